//! The whole text as tokens, which recovery may read in any order.

use minic_ast::Span;
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use super::Edit;
use crate::Piece;
use crate::token_set::TokenSet;

/// A phrase is a simple statement, a heading, or the line that opens or closes a block.
pub(super) const ENDS_PHRASE: TokenSet = TokenSet::of(&[Semicolon, Then, Loop, Is, Begin, Else]);

pub(super) struct Input<'text> {
    pub(super) text: &'text str,
    /// The last is the end of the file.
    pub(super) tokens: Vec<Token>,
}

impl<'text> Input<'text> {
    pub(super) fn new(text: &'text str, tokens: Vec<Token>) -> Self {
        Input { text, tokens }
    }

    pub(super) fn kind(&self, at: usize) -> TokenKind {
        self.tokens.get(at).map_or(EndOfFile, |token| token.kind)
    }

    pub(super) fn previous(&self, at: usize) -> Option<Token> {
        Some(self.tokens[at.checked_sub(1)?])
    }

    pub(super) fn starts_line(&self, at: usize) -> bool {
        let Some(previous) = self.previous(at) else { return true };
        let gap =
            &self.text.as_bytes()[previous.span.end as usize..self.tokens[at].span.start as usize];
        self.kind(at) == EndOfFile || gap.iter().any(|&byte| byte == b'\n' || byte == b'\r')
    }

    /// Whether this is the word after `end`, which starts nothing even if it is `if` or `while`.
    pub(super) fn follows_end(&self, at: usize) -> bool {
        self.previous(at).is_some_and(|previous| previous.kind == End) && !self.starts_line(at)
    }

    pub(super) fn starts_phrase(&self, at: usize) -> bool {
        self.previous(at).is_none_or(|previous| ENDS_PHRASE.contains(previous.kind))
    }

    /// The text that `edit` removes, or else the place where it inserts.
    pub(super) fn span_of(&self, edit: &Edit) -> Span {
        let found = self.tokens[edit.at].span;
        if edit.removed > 0 {
            return found.to(self.tokens[edit.end() - 1].span);
        }
        // A missing `while` belongs to what follows it; a missing `;` to what it follows.
        let is_whole = edit.inserted.iter().any(|piece| ENDS_PHRASE.contains(piece.kind()));
        match self.previous(edit.at) {
            Some(previous) if is_whole || !self.starts_phrase(edit.at) => previous.span.after(),
            _ => found.before(),
        }
    }
}

/// The token for a piece that takes the place of `span`. What is invented has an empty span.
pub(super) fn token_for(piece: Piece, span: Span) -> Token {
    match piece {
        Piece::Word(kind) => Token::new(kind, span),
        Piece::Echo(name) => Token { kind: Name, span: span.after(), symbol: name.symbol },
        _ => Token::new(piece.kind(), span.after()),
    }
}
