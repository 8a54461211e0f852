//! The syntax of patterns, by recursive descent.

use std::ops::{Range, RangeInclusive};

use crate::alphabet::CharSet;

/// In characters.
pub const MAX_LENGTH: usize = 1000;
/// Of parentheses. The two limits bound the depth of recursion.
pub const MAX_DEPTH: usize = 100;

pub(crate) enum Pattern {
    Empty,
    /// With its text.
    OneOf(CharSet, String),
    Sequence(Vec<Pattern>),
    Choice(Box<Pattern>, Box<Pattern>),
    Repeat {
        inner: Box<Pattern>,
        may_skip: bool,
        may_loop: bool,
    },
}

#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternError {
    pub kind: PatternErrorKind,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatternErrorKind {
    Unclosed,
    Unopened,
    NothingToRepeat,
    BackwardRange,
    EmptyClass,
    UnknownEscape,
    TooLarge,
}

type Parsed<T> = Result<T, PatternError>;

pub(crate) fn parse(text: &str) -> Parsed<Pattern> {
    if let Some((at, c)) = text.char_indices().nth(MAX_LENGTH) {
        return Err(PatternError { kind: PatternErrorKind::TooLarge, span: at..at + c.len_utf8() });
    }
    let mut parser = Parser { text, at: 0, depth: 0 };
    let (pattern, start) = (parser.choice()?, parser.at);
    parser.next().map_or(Ok(pattern), |_| parser.fail(PatternErrorKind::Unopened, start))
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
}

impl Parser<'_> {
    fn choice(&mut self) -> Parsed<Pattern> {
        let mut pattern = self.sequence()?;
        while self.take('|') {
            pattern = Pattern::Choice(Box::new(pattern), Box::new(self.sequence()?));
        }
        Ok(pattern)
    }

    fn sequence(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        while self.peek().is_some_and(|c| c != '|' && c != ')') {
            let mut part = self.atom()?;
            while let Some(sign) = ['*', '∗', '+', '?'].into_iter().find(|&sign| self.take(sign))
            {
                part = Pattern::Repeat {
                    inner: Box::new(part),
                    may_skip: sign != '+',
                    may_loop: sign != '?',
                };
            }
            parts.push(part);
        }
        Ok(if parts.is_empty() { Pattern::Empty } else { Pattern::Sequence(parts) })
    }

    fn atom(&mut self) -> Parsed<Pattern> {
        let start = self.at;
        let set = match self.next() {
            Some('(') if self.depth == MAX_DEPTH => {
                return self.fail(PatternErrorKind::TooLarge, start);
            }
            Some('(') => {
                self.depth += 1;
                let inner = self.choice()?;
                self.depth -= 1;
                return if self.take(')') { Ok(inner) } else { unclosed(start) };
            }
            Some('*' | '∗' | '+' | '?') => {
                return self.fail(PatternErrorKind::NothingToRepeat, start);
            }
            Some('ε' | 'ϵ') | None => return Ok(Pattern::Empty),
            Some('[') => self.class(start)?,
            Some('.') => CharSet::new(['\n'..='\n']).complement(),
            Some('\\') => CharSet::new(self.escape(start)?),
            Some(c) => CharSet::new([c..=c]),
        };
        Ok(Pattern::OneOf(set, self.text[start..self.at].into()))
    }

    fn class(&mut self, start: usize) -> Parsed<CharSet> {
        let (is_negated, mut ranges) = (self.take('^'), Vec::new());
        while !self.take(']') {
            let (from, mut members) = (self.at, self.member(start)?);
            if !self.text[self.at..].starts_with("-]") && self.take('-') {
                members = vec![*members[0].start()..=*self.member(start)?[0].end()];
                if members[0].is_empty() {
                    return self.fail(PatternErrorKind::BackwardRange, from);
                }
            }
            ranges.extend(members);
        }
        let set = if is_negated { CharSet::new(ranges).complement() } else { CharSet::new(ranges) };
        if set.is_empty() { self.fail(PatternErrorKind::EmptyClass, start) } else { Ok(set) }
    }

    fn member(&mut self, class: usize) -> Parsed<Vec<RangeInclusive<char>>> {
        match self.next() {
            Some('\\') => self.escape(self.at - 1),
            Some(c) => Ok(vec![c..=c]),
            None => unclosed(class),
        }
    }

    fn escape(&mut self, start: usize) -> Parsed<Vec<RangeInclusive<char>>> {
        Ok(match self.next() {
            Some('n') => vec!['\n'..='\n'],
            Some('r') => vec!['\r'..='\r'],
            Some('t') => vec!['\t'..='\t'],
            Some('d') => vec!['0'..='9'],
            Some('s') => vec!['\t'..='\r', ' '..=' '],
            Some('w') => vec!['0'..='9', 'A'..='Z', '_'..='_', 'a'..='z'],
            Some(c) if !c.is_ascii_alphanumeric() => vec![c..=c],
            _ => return self.fail(PatternErrorKind::UnknownEscape, start),
        })
    }

    fn peek(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    fn next(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    fn take(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.next().is_some()
    }

    fn fail<T>(&self, kind: PatternErrorKind, start: usize) -> Parsed<T> {
        Err(PatternError { kind, span: start..self.at })
    }
}

fn unclosed<T>(opener: usize) -> Parsed<T> {
    Err(PatternError { kind: PatternErrorKind::Unclosed, span: opener..opener + 1 })
}
