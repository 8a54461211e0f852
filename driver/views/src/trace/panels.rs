//! A program's lines, with what recovery has done to its tokens.

use minic_frontend::{Analysis, Diagnostic, Severity};
use minic_lexer::{Token, TokenKind};
use minic_parser::{Action, Piece, Step};
use minic_text::{Lines, count};
use minic_viewer::{Line, Mark, Part};

use super::words::pieces;

pub(super) struct Marks<'a> {
    text: &'a str,
    /// The last is the end of the file.
    tokens: &'a [Token],
    marks: Vec<Mark>,
    /// What is supplied before each token, and after it.
    supplied: Vec<[Vec<String>; 2]>,
}

impl<'a> Marks<'a> {
    pub(super) fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        let (marks, supplied) =
            (vec![Mark::Plain; tokens.len()], vec![Default::default(); tokens.len()]);
        Marks { text, tokens, marks, supplied }
    }

    /// The number of the typed token that `token` is, or stands before.
    pub(super) fn number_of(&self, token: Token) -> usize {
        self.tokens
            .partition_point(|it| it.span.start < token.span.start)
            .min(self.tokens.len() - 1)
    }

    pub(super) fn follow(&mut self, step: &Step) {
        use TokenKind::{Begin, Else, End, Is, Loop, Semicolon, Then};
        let Action::Recover { removed, inserted, .. } = step.action else { return };
        let (first, end) =
            (self.number_of(step.lookahead), removed.last().map(|&it| self.number_of(it) + 1));
        self.marks[first..end.unwrap_or(first)].fill(Mark::Skipped);
        // What is supplied stands after the token before it, unless it starts a new phrase.
        let before = first.checked_sub(1).map(|it| self.tokens[it].kind);
        let opens_phrase = before.is_none_or(|it| {
            [Semicolon, Then, Loop, Else, Begin, Is].contains(&it)
                && inserted.first() != Some(&Piece::Word(End))
        });
        let (token, side) = match end {
            None if opens_phrase => (first, 0),
            _ => (end.unwrap_or(first) - 1, 1),
        };
        let words = inserted
            .iter()
            .any(|it| it.kind() != TokenKind::Error)
            .then(|| pieces(inserted, self.text));
        self.supplied[token][side].extend(words);
    }

    /// Marks the tokens of each error, and those after the parser has `stopped`. Gives a verdict.
    pub(super) fn finish(&mut self, analysis: &Analysis, stopped: Option<usize>) -> String {
        for error in errors(analysis) {
            let [start, end] = [error.span.start, error.span.end]
                .map(|at| self.tokens.partition_point(|it| it.span.start < at));
            self.marks[start..end]
                .iter_mut()
                .filter(|it| **it == Mark::Plain)
                .for_each(|it| *it = Mark::Faulty);
        }
        let typed = &mut self.marks[..self.tokens.len() - 1];
        if let Some(next) = stopped {
            typed[next..]
                .iter_mut()
                .filter(|it| **it == Mark::Plain)
                .for_each(|it| *it = Mark::Unchecked);
        }
        let lost =
            [(Mark::Skipped, "skipped"), (Mark::Unchecked, "unchecked")].map(|(mark, how)| {
                match typed.iter().filter(|&&it| it == mark).count() {
                    0 => String::new(),
                    tokens => format!("; {} {how}", count(tokens, "token")),
                }
            });
        count(analysis.error_count, "error") + &lost.concat()
    }

    /// With each error under its line. `end` is shown for the end of the file.
    pub(super) fn lines(&self, analysis: &Analysis, end: &str) -> Vec<Line> {
        let (mut lines, mut done) = (vec![Line::default()], 0);
        for ((token, &mark), [before, after]) in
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
