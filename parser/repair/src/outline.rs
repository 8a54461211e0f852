//! The repaired program as a list of phrases, each with its place in the blocks.

use std::ops::Range;

use minic_lexer::Token;
use minic_lexer::TokenKind::{self, EndOfFile};
use minic_textbook::parts::{Part, Phrases};
use minic_textbook::syntax::{ARMS, BEFORE_BODY, ENDS_HEADER};

#[derive(Default)]
pub(crate) struct Outline {
    /// A sentence of the grammar.
    pub(crate) tokens: Vec<Token>,
    pub(crate) phrases: Phrases,
    /// One for each phrase.
    pub(crate) entries: Vec<Entry>,
    /// The openers whose closers are still to come.
    open: Vec<usize>,
}

pub(crate) struct Entry {
    pub(crate) part: Part,
    /// Where the phrase starts among the typed tokens. `None` if repair has supplied all of it.
    pub(crate) typed_at: Option<usize>,
    /// The first phrase of its statement: for an arm or a closer, the opener.
    pub(crate) statement: usize,
    /// The first phrase of the routine or statement at the top level that holds it.
    pub(crate) item: usize,
}

impl Outline {
    pub(crate) fn with_room_for(tokens: usize) -> Outline {
        let (entries, tokens) = (Vec::with_capacity(tokens / 4), Vec::with_capacity(tokens));
        Outline { tokens, entries, ..Outline::default() }
    }

    /// `starts` is the part of the phrase that the token starts, if it starts one.
    #[inline]
    pub(crate) fn add(&mut self, token: Token, starts: Option<Part>, typed_at: Option<usize>) {
        if let Some(part) = starts {
            let own = self.entries.len();
            let item = self.open.first().copied().unwrap_or(own);
            let opener = match part {
                Part::Opener | Part::Statement => None,
                Part::Arm => self.open.last().copied(),
                Part::Closer => self.open.pop(),
            };
            self.open.extend((part == Part::Opener).then_some(own));
            self.entries.push(Entry { part, typed_at, statement: opener.unwrap_or(own), item });
        } else if let Some(place) = self.entries.last_mut().filter(|_| token.kind != EndOfFile) {
            place.typed_at = place.typed_at.or(typed_at);
        }
        self.phrases.add(token, starts.is_some());
        self.tokens.push(token);
    }

    /// The phrases of the top-level item that starts with this one.
    pub(crate) fn phrases_of(&self, item: usize) -> Range<usize> {
        item..self.entries.partition_point(|it| it.item <= item)
    }
}

/// Whether `word` starts an arm that follows its opener with no body between, as in `case n is when`.
pub(crate) fn is_first_arm(previous: TokenKind, word: TokenKind) -> bool {
    ARMS.contains(word) && (ENDS_HEADER - BEFORE_BODY).contains(previous)
}
