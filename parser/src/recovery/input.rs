//! The whole text as tokens, which recovery may read in any order.

use minic_ast::{Span, Type};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use super::Edit;
use crate::Piece;
use crate::builder::type_of;
use crate::tables::Nonterminal;
use crate::token_set::TokenSet;

/// A phrase is a simple statement, a heading, or the line that opens or closes a block.
pub(super) const ENDS_PHRASE: TokenSet = TokenSet::of(&[Semicolon, Then, Loop, Is, Begin, Else]);

pub(super) struct Input<'text> {
    pub(super) text: &'text str,
    /// The last is the end of the file.
    pub(super) tokens: Vec<Token>,
    /// For each token that starts a line, how far that line is indented.
    indents: Vec<Option<u8>>,
}

impl<'text> Input<'text> {
    pub(super) fn new(text: &'text str, tokens: Vec<Token>) -> Self {
        let mut end = None;
        let indent = |token: &Token| {
            let gap = &text.as_bytes()[end.unwrap_or(0)..token.span.start as usize];
            let line_break = gap.iter().rposition(|&byte| byte == b'\n' || byte == b'\r');
            let is_first = end.replace(token.span.end as usize).is_none();
            let line = line_break
                .map(|at| at + 1)
                .or((is_first || token.kind == EndOfFile).then_some(0))?;
            Some(width_of_blanks(
                &text[token.span.start as usize - gap.len() + line..token.span.start as usize],
            ))
        };
        let indents = tokens.iter().map(indent).collect();
        Input { text, tokens, indents }
    }

    pub(super) fn kind(&self, at: usize) -> TokenKind {
        self.tokens.get(at).map_or(EndOfFile, |token| token.kind)
    }

    pub(super) fn previous(&self, at: usize) -> Option<Token> {
        Some(self.tokens[at.checked_sub(1)?])
    }

    pub(super) fn text_of(&self, at: usize) -> &'text str {
        &self.text[self.tokens[at].span.range()]
    }

    /// `None` unless the token starts a line.
    #[inline]
    pub(super) fn indent(&self, at: usize) -> Option<u8> {
        self.indents.get(at).copied().unwrap_or(Some(0))
    }

    /// The blanks before a token that starts a line.
    pub(super) fn margin(&self, at: usize) -> Option<&'text str> {
        let line =
            self.gap_before(at).rsplit(['\n', '\r']).next().filter(|_| self.starts_line(at))?;
        let line = line.trim_start_matches('\u{feff}');
        Some(&line[..line.len() - line.trim_start().len()])
    }

    /// The blanks and comments between a token and the one before it.
    pub(super) fn gap_before(&self, at: usize) -> &'text str {
        let start = self.previous(at).map_or(0, |it| it.span.end);
        &self.text[start as usize..self.tokens[at].span.start as usize]
    }

    pub(super) fn type_at(&self, at: usize) -> Option<Type> {
        Nonterminal::Type.row().first.contains(self.kind(at)).then(|| type_of(self.tokens[at]))
    }

    pub(super) fn starts_line(&self, at: usize) -> bool {
        self.indent(at).is_some()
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
        let is_whole = edit.inserted.iter().any(|piece| ENDS_PHRASE.contains(piece.kind()))
            || matches!(edit.inserted[..], [Piece::Word(End), _])
            || self.kind(edit.at) == EndOfFile;
        match self.previous(edit.at) {
            Some(previous) if is_whole || !self.starts_phrase(edit.at) => previous.span.after(),
            _ => found.before(),
        }
    }
}

/// Lines that are indented beyond 255 columns all look alike.
fn width_of_blanks(line: &str) -> u8 {
    let blanks = line.chars().take_while(|c| c.is_whitespace());
    blanks.fold(0, |width: u8, c| width.saturating_add(if c == '\t' { 4 - width % 4 } else { 1 }))
}

/// The token for a piece that takes the place of `span`. What is invented has an empty span.
pub(super) fn token_for(piece: Piece, span: Span) -> Token {
    match piece {
        Piece::Word(_) | Piece::One => Token::new(piece.kind(), span),
        Piece::Kept(token) => token,
        Piece::Echo(name) => Token { kind: Name, span: span.before(), symbol: name.symbol },
        _ => Token::new(piece.kind(), span.after()),
    }
}
