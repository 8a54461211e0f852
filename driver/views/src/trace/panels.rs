//! A program's lines, with what recovery has done to its tokens.

use minic_frontend::{Analysis, Diagnostic, Severity};
use minic_lexer::{Token, TokenKind};
use minic_parser::{Action, Step};
use minic_text::{Lines, count};
use minic_textbook::syntax::{CLOSERS, ENDS_PHRASE};
use minic_viewer::{Line, Mark, Part};

use super::words::pieces;

pub(super) struct Marks<'a> {
    text: &'a str,
    /// The last is the end of the file.
    tokens: &'a [Token],
    marks: Vec<Mark>,
    supplied: Vec<Supplied>,
}

/// The words that recovery has put on each side of a token.
#[derive(Clone, Default)]
struct Supplied {
    before: Vec<String>,
    after: Vec<String>,
}

impl<'a> Marks<'a> {
    pub(super) fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        let marks = vec![Mark::Plain; tokens.len()];
        let supplied = vec![Supplied::default(); tokens.len()];
        Marks { text, tokens, marks, supplied }
    }

    /// The number of the typed token that `token` is, or stands before.
    pub(super) fn number_of(&self, token: Token) -> usize {
        self.tokens
            .partition_point(|it| it.span.start < token.span.start)
            .min(self.tokens.len() - 1)
    }

    pub(super) fn follow(&mut self, step: &Step) {
        let Action::Recover { removed, inserted, .. } = step.action else { return };
        let first = self.number_of(step.lookahead);
        let end = removed.last().map_or(first, |&it| self.number_of(it) + 1);
        self.marks[first..end].fill(Mark::Skipped);
        // What is supplied stands after the token before it, unless it starts a new phrase.
        let before = first.checked_sub(1).map(|it| self.tokens[it].kind);
        let opens_phrase = before.is_none_or(|it| {
            ENDS_PHRASE.contains(it)
                && !inserted.first().is_some_and(|it| CLOSERS.contains(it.kind()))
        });
        let side = if removed.is_empty() && opens_phrase {
            &mut self.supplied[first].before
        } else {
            &mut self.supplied[end - 1].after
        };
        if inserted.iter().any(|it| it.kind() != TokenKind::Error) {
            side.push(pieces(inserted, self.text));
        }
    }

    /// Marks the tokens of each error, and those after the parser has `stopped`. Gives a verdict.
    pub(super) fn finish(&mut self, analysis: &Analysis, stopped: Option<usize>) -> String {
        for error in errors(analysis) {
            let [start, end] = [error.span.start, error.span.end]
                .map(|at| self.tokens.partition_point(|it| it.span.start < at));
            mark_plain(&mut self.marks[start..end], Mark::Faulty);
        }
        let typed = &mut self.marks[..self.tokens.len() - 1];
        if let Some(next) = stopped {
            mark_plain(&mut typed[next..], Mark::Unchecked);
        }
        let mut verdict = count(analysis.error_count, "error");
        for (mark, how) in [(Mark::Skipped, "skipped"), (Mark::Unchecked, "unchecked")] {
            let tokens = typed.iter().filter(|&&it| it == mark).count();
            if tokens > 0 {
                verdict += &format!("; {} {how}", count(tokens, "token"));
            }
        }
        verdict
    }

    /// With each error under its line. `end` is shown for the end of the file.
    pub(super) fn lines(&self, analysis: &Analysis, end: &str) -> Vec<Line> {
        let (mut lines, mut done) = (vec![Line::default()], 0);
        for ((token, &mark), Supplied { before, after }) in
            self.tokens.iter().zip(&self.marks).zip(&self.supplied)
        {
            let range = token.span.range();
            let gap = if mark == Mark::Unchecked { mark } else { Mark::Plain };
            append(&mut lines, &self.text[done..range.start], gap, Part::new);
            before.iter().for_each(|words| append(&mut lines, words, Mark::Supplied, Part::new));
            done = range.end;
            append(
                &mut lines,
                if range.is_empty() { end } else { &self.text[range] },
                mark,
                Part::token,
            );
            after.iter().for_each(|words| append(&mut lines, words, Mark::Supplied, Part::new));
        }
        lines.pop_if(|last| last.parts.is_empty() && done > 0);
        let index = Lines::new(self.text);
        for error in errors(analysis) {
            let line = index.index(error.span.start as usize).min(lines.len() - 1);
            lines[line].errors.push(error.message.clone());
        }
        lines
    }
}

/// Gives `mark` to the tokens that have none yet.
fn mark_plain(marks: &mut [Mark], mark: Mark) {
    marks.iter_mut().filter(|it| **it == Mark::Plain).for_each(|it| *it = mark);
}

fn errors<'a>(analysis: &'a Analysis) -> impl Iterator<Item = &'a Diagnostic> {
    analysis.diagnostics.iter().filter(|it| it.severity() == Severity::Error)
}

/// `first` makes the part on the first line: a token that spans lines is still one token.
fn append(lines: &mut Vec<Line>, text: &str, mark: Mark, first: fn(&str, Mark) -> Part) {
    for (number, text) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        lines.extend((number > 0).then(Line::default));
        if let Some(line) = lines.last_mut().filter(|_| !text.is_empty()) {
            line.parts.push(if number == 0 { first(text, mark) } else { Part::new(text, mark) });
        }
    }
}
