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

/// Those of POSIX, each with the first and the last character of its ranges.
const NAMED_CLASSES: [(&str, &str); 12] = [
    ("alnum", "09AZaz"),
    ("alpha", "AZaz"),
    ("blank", "\t\t  "),
    ("cntrl", "\0\x1f\x7f\x7f"),
    ("digit", "09"),
    ("graph", "!~"),
    ("lower", "az"),
    ("print", " ~"),
    ("punct", "!/:@[`{~"),
    ("space", "\t\r  "),
    ("upper", "AZ"),
    ("xdigit", "09AFaf"),
];

type Parsed<T> = Result<T, PatternError>;

/// In the textbook's notation `+` is a choice, `λ` is empty, `∅` matches nothing, and spaces are idle.
pub(crate) fn parse(text: &str, is_textbook: bool) -> Parsed<Pattern> {
    if let Some((at, c)) = text.char_indices().nth(MAX_LENGTH) {
        return Err(PatternError { kind: PatternErrorKind::TooLarge, span: at..at + c.len_utf8() });
    }
    let mut parser = Parser { text, at: 0, depth: 0, is_textbook };
    let pattern = parser.choice()?;
    let start = parser.at;
    parser.next().map_or(Ok(pattern), |_| parser.fail(PatternErrorKind::Unopened, start))
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    is_textbook: bool,
}

impl Parser<'_> {
    fn choice(&mut self) -> Parsed<Pattern> {
        let mut pattern = self.sequence()?;
        while self.is_at_choice() && self.next().is_some() {
            pattern = Pattern::Choice(Box::new(pattern), Box::new(self.sequence()?));
        }
        Ok(pattern)
    }

    fn sequence(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        while self.skip_idle().is_some_and(|c| c != ')') && !self.is_at_choice() {
            let mut part = self.atom()?;
            while let Some(sign @ ('*' | '∗' | '+' | '?' | '⁺')) = self.skip_idle()
                && !self.is_at_choice()
                && (sign != '⁺' || self.is_textbook)
            {
                self.next();
                let may_skip = !matches!(sign, '+' | '⁺');
                part = Pattern::Repeat { inner: Box::new(part), may_skip, may_loop: sign != '?' };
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
            Some('λ' | 'Λ') if self.is_textbook => return Ok(Pattern::Empty),
            Some('∅') if self.is_textbook => CharSet::new([]),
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
            let from = self.at;
            let first = self.member(start)?;
            if self.text[self.at..].starts_with("-]") || !self.take('-') {
                ranges.extend(first);
                continue;
            }
            match (&first[..], &self.member(start)?[..]) {
                ([low], [high]) if low.start() == low.end() && high.start() == high.end() => {
                    if low.start() > high.end() {
                        return self.fail(PatternErrorKind::BackwardRange, from);
                    }
                    ranges.push(*low.start()..=*high.end());
                }
                // Beside a class such as `\d`, a `-` stands for itself.
                (first, last) => ranges.extend_from_slice(&[first, &['-'..='-'], last].concat()),
            }
        }
        let set = if is_negated { CharSet::new(ranges).complement() } else { CharSet::new(ranges) };
        if set.is_empty() { self.fail(PatternErrorKind::EmptyClass, start) } else { Ok(set) }
    }

    fn member(&mut self, class: usize) -> Parsed<Vec<RangeInclusive<char>>> {
        let inside = self.text[self.at..].strip_prefix("[:").and_then(|it| it.split_once(":]"));
        if let Some((typed, _)) = inside
            && let Some((name, ends)) = NAMED_CLASSES.iter().find(|&&(name, _)| name == typed)
        {
            self.at += name.len() + "[::]".len();
            let range = |pair: &[u8]| char::from(pair[0])..=char::from(pair[1]);
            return Ok(ends.as_bytes().chunks(2).map(range).collect());
        }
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

    fn is_at_choice(&self) -> bool {
        self.peek().is_some_and(|c| c == '|' || self.is_textbook && matches!(c, '+' | '∪'))
    }

    /// Passes the spaces and the dots for a sequence that a textbook has, and gives what comes next.
    fn skip_idle(&mut self) -> Option<char> {
        while self.is_textbook && self.peek().is_some_and(|c| c.is_whitespace() || "·∘".contains(c))
        {
            self.next();
        }
        self.peek()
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
