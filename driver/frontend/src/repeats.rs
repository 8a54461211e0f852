//! The same habit many times over is shown twice, and then only counted.

use std::collections::HashMap;

use minic_lexer::{LexErrorKind, TokenKind};
use minic_parser::{Mistake, Piece, SyntaxError};
use minic_text::{Lines, count};

const SHOWN: usize = 2;
/// How many lines, or runs of lines, a note lists.
const MOST_RUNS: usize = 12;
/// How many repeats a note finds the line of.
const MOST_LOOKED_UP: usize = 200;

/// What makes two errors the same habit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Habit {
    Production(&'static str, Option<TokenKind>),
    LeftOut(TokenKind),
    /// A closer that is left out or spelt otherwise, with the word after its `end`.
    Closer(Option<&'static str>, TokenKind),
    Quotes,
    Comment,
}

impl Habit {
    pub(crate) fn of_syntax(error: &SyntaxError) -> Option<Habit> {
        match (error.mistake, &error.inserted[..]) {
            (Mistake::Habit(message), [Piece::Word(TokenKind::End), next, ..]) => {
                Some(Habit::Closer(Some(message), next.kind()))
            }
            (Mistake::Missing, [Piece::Word(TokenKind::End), next, ..]) if !next.is_invented() => {
                Some(Habit::Closer(None, next.kind()))
            }
            // One message may serve several signs, and `&&` teaches nothing about `!`.
            (Mistake::Habit(message), &[Piece::Word(word)]) => {
                Some(Habit::Production(message, Some(word)))
            }
            (Mistake::Habit(message) | Mistake::Unsupported(message), _) => {
                Some(Habit::Production(message, None))
            }
            (Mistake::Missing, &[Piece::Word(word), ..])
                if word.is_keyword() || word == TokenKind::Semicolon =>
            {
                (!error.inserted.iter().any(|it| it.is_invented())).then_some(Habit::LeftOut(word))
            }
            _ => None,
        }
    }

    pub(crate) fn of_word(kind: LexErrorKind) -> Option<Habit> {
        match kind {
            LexErrorKind::WrongQuotes => Some(Habit::Quotes),
            LexErrorKind::ForeignComment { .. } => Some(Habit::Comment),
            _ => None,
        }
    }
}

/// An error that is shown.
pub(crate) struct Folded<E> {
    pub(crate) error: E,
    /// The offsets of the later errors that it stands for.
    pub(crate) repeats: Vec<u32>,
}

/// `habit_of` gives the habit and the offset of an error. They are in order.
pub(crate) fn fold<E>(
    errors: Vec<E>,
    habit_of: impl Fn(&E) -> Option<(Habit, u32)>,
) -> Vec<Folded<E>> {
    let mut shown: Vec<Folded<E>> = Vec::new();
    // Where in `shown` each habit stands.
    let mut places: HashMap<Habit, Vec<usize>> = HashMap::new();
    for error in errors {
        if let Some((habit, offset)) = habit_of(&error) {
            let places = places.entry(habit).or_default();
            if let Some(&last) = places.get(SHOWN - 1) {
                shown[last].repeats.push(offset);
                continue;
            }
            places.push(shown.len());
        }
        shown.push(Folded { error, repeats: Vec::new() });
    }
    shown
}

/// Such as "the same mistake is made 4 more times, on lines 3, 5-7".
pub(crate) fn note(offsets: &[u32], text: &str) -> Option<String> {
    let (first, others) = offsets.split_at(offsets.len().min(MOST_LOOKED_UP));
    let lines = Lines::up_to(text, *first.last()? as usize);
    let mut numbers: Vec<usize> = first.iter().map(|&it| lines.index(it as usize) + 1).collect();
    numbers.dedup();
    let mut runs = numbers.chunk_by(|one, next| one + 1 == *next).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
    });
    let listed = runs.by_ref().take(MOST_RUNS).collect::<Vec<_>>().join(", ");
    let line = if numbers.len() == 1 { "line" } else { "lines" };
    let more = if runs.next().is_some() || !others.is_empty() { ", …" } else { "" };
    let times = count(offsets.len(), "more time");
    Some(format!("note: the same mistake is made {times}, on {line} {listed}{more}"))
}
