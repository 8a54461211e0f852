//! A program's lines, with what recovery has done to its tokens.

use minic_frontend::{Analysis, Recovery, Severity};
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
    pub(super) fn new(text: &'a str, tokens: &'a [Token], mark: Mark) -> Self {
        Marks {
            text,
            tokens,
            marks: vec![mark; tokens.len()],
            supplied: vec![Default::default(); tokens.len()],
        }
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

    /// A verdict, and the lines with each error under its own.
    pub(super) fn with_errors(
        mut self,
        analysis: &Analysis,
        recovery: Recovery,
    ) -> (String, Vec<Line>) {
        let errors = || analysis.diagnostics.iter().filter(|it| it.severity() == Severity::Error);
        let mut lost = (Mark::Skipped, "skipped");
        if let (Recovery::None, Some(first)) = (recovery, errors().next()) {
            let checked = self.tokens.partition_point(|it| it.span.start < first.span.end);
            self.marks[checked..].fill(Mark::Unchecked);
            lost = (Mark::Unchecked, "unchecked");
        }
        let typed = &self.marks[..self.tokens.len() - 1];
        let tokens = count(typed.iter().filter(|&&it| it == lost.0).count(), "token");
        let (mut lines, index) = (self.lines(), Lines::new(self.text));
        for error in errors() {
            let line = index.index(error.span.start as usize).min(lines.len() - 1);
            lines[line].errors.push(error.message.clone());
        }
        (format!("{}; {tokens} {}", count(analysis.error_count, "error"), lost.1), lines)
    }

    pub(super) fn lines(&self) -> Vec<Line> {
        let (mut lines, mut done) = (vec![Line::default()], 0);
        let mut add = |text: &str, mark: Mark| {
            for (number, part) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
                lines.extend((number > 0).then(Line::default));
                // A token that spans lines is still one token.
                let mark = if number > 0 && mark == Mark::Token { Mark::Plain } else { mark };
                if let Some(line) = lines.last_mut().filter(|_| !part.is_empty()) {
                    line.parts.push(Part::new(part, mark));
                }
            }
        };
        for ((token, &mark), [before, after]) in
            self.tokens.iter().zip(&self.marks).zip(&self.supplied)
        {
            let range = token.span.range();
            add(
                &self.text[done..range.start],
                if mark == Mark::Unchecked { mark } else { Mark::Plain },
            );
            before.iter().for_each(|words| add(words, Mark::Supplied));
            add(
                if range.is_empty() && mark == Mark::Token {
                    "$"
                } else {
                    &self.text[range.clone()]
                },
                mark,
            );
            after.iter().for_each(|words| add(words, Mark::Supplied));
            done = range.end;
        }
        lines.pop_if(|last| last.parts.is_empty() && done > 0);
        lines
    }
}
