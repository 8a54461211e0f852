//! The neighbourhood of a mistake as tokens, which recovery may read in any order.

use std::collections::HashSet;

use minic_ast::{Names, Span};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use super::Edit;
use crate::Piece;
use crate::token_set::TokenSet;

/// A phrase is a simple statement, or the words that open, go on with or close a block.
pub(super) const ENDS_PHRASE: TokenSet = TokenSet::of(&[Semicolon, Then, Loop, Is, Begin, Else]);

/// A span for a token that is only tried out. An empty one would mark it as invented.
pub(super) const SOMEWHERE: Span = Span { start: 0, end: 1 };

pub(super) struct Input<'text> {
    pub(super) text: &'text str,
    /// The last is the end of the file, or stands in for it.
    pub(super) tokens: Vec<Token>,
    /// For each token that starts a line, how far that line is indented.
    indents: Vec<Option<u8>>,
}

impl<'text> Input<'text> {
    pub(super) fn new(text: &'text str, tokens: Vec<Token>) -> Self {
        let mut input = Input { text, indents: Vec::with_capacity(tokens.len()), tokens };
        let mut has_tabs = false;
        for at in 0..input.tokens.len() {
            let margin = if input.is_plainly_inside_line(at) { None } else { input.margin(at) };
            has_tabs |= margin.is_some_and(|it| it.as_bytes().contains(&b'\t'));
            input.indents.push(margin.map(|it| width(it, 4)));
        }
        if has_tabs {
            let margins = || (0..input.tokens.len()).map(|at| input.margin(at));
            let tab = tab_width(margins().flatten());
            input.indents = margins().map(|margin| Some(width(margin?, tab))).collect();
        }
        input
    }

    /// A shortcut past `margin`: most tokens follow the one before with one space or none.
    fn is_plainly_inside_line(&self, at: usize) -> bool {
        let Some(previous) = self.previous(at) else { return false };
        let gap = previous.span.end as usize..self.tokens[at].span.start as usize;
        matches!(self.text.as_bytes().get(gap), Some([] | [b' '])) && self.kind(at) != EndOfFile
    }

    pub(super) fn end(&self) -> u32 {
        self.tokens.last().map_or(0, |it| it.span.start)
    }

    /// Whether its end is that of the text.
    pub(super) fn is_last(&self) -> bool {
        self.end() as usize == self.text.len()
    }

    #[inline]
    pub(super) fn kind(&self, at: usize) -> TokenKind {
        self.tokens.get(at).map_or(EndOfFile, |token| token.kind)
    }

    pub(super) fn previous(&self, at: usize) -> Option<Token> {
        self.tokens.get(at.checked_sub(1)?).copied()
    }

    pub(super) fn text_of(&self, at: usize) -> &'text str {
        self.tokens.get(at).map_or("", |token| &self.text[token.span.range()])
    }

    /// `None` unless the token starts a line.
    #[inline]
    pub(super) fn indent(&self, at: usize) -> Option<u8> {
        self.indents.get(at).copied().unwrap_or(Some(0))
    }

    /// The blanks before a token that starts a line.
    pub(super) fn margin(&self, at: usize) -> Option<&'text str> {
        let gap = self.gap_before(at);
        let line = match gap.bytes().rposition(|byte| byte == b'\n' || byte == b'\r') {
            Some(line_break) => &gap[line_break + 1..],
            None if at == 0 || at + 1 == self.tokens.len() => gap.trim_start_matches('\u{feff}'),
            None => return None,
        };
        Some(&line[..line.len() - line.trim_start().len()])
    }

    /// The blanks and comments between a token and the one before it.
    pub(super) fn gap_before(&self, at: usize) -> &'text str {
        let start = self.previous(at).map_or(0, |it| it.span.end);
        &self.text[start as usize..self.tokens[at].span.start as usize]
    }

    /// Whether nothing stands between a token and the one before it.
    pub(super) fn touches(&self, at: usize) -> bool {
        let pair = self.previous(at).zip(self.tokens.get(at));
        pair.is_some_and(|(before, own)| before.span.end == own.span.start)
    }

    /// How many tokens the word at `at` has: signs that touch, such as `%=`, are one. `None` in the
    /// middle of such a word.
    pub(super) fn signs_from(&self, at: usize) -> Option<usize> {
        const LONGEST: usize = 8;
        let is_sign = |it| self.text_of(it).starts_with(|c| "!%&*+-./:<=>?^|~".contains(c));
        // In `a*-b` and `a&&!b`, the last sign belongs to the operand.
        let is_prefix = |it| ["-", "!"].contains(&self.text_of(it));
        let joins = |it| self.touches(it) && is_sign(it) && is_sign(it - 1) && !is_prefix(it);
        (at + 1..at + LONGEST).find(|&it| !joins(it)).filter(|_| !joins(at)).map(|end| end - at)
    }

    /// 1 if the token opens a bracket of any shape, and -1 if it closes one.
    pub(super) fn nesting_of(&self, at: usize) -> i32 {
        match self.text_of(at) {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }

    /// The keyword, number or name of this text that is left of a word without its first bytes.
    pub(super) fn rest_of_word(&self, at: usize, skipped: usize, names: &Names) -> Option<Token> {
        let span =
            Span { start: self.tokens[at].span.start + skipped as u32, ..self.tokens[at].span };
        let word = self.text.get(span.range())?;
        match minic_lexer::kind_of(word)? {
            Name => {
                Some(Token { kind: Name, span, symbol: names.get(&minic_lexer::name_key(word))? })
            }
            kind => Some(Token::new(kind, span)),
        }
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

/// Where tabs and spaces are mixed, the right width of a tab gives the fewest different margins.
fn tab_width<'a>(margins: impl Iterator<Item = &'a str>) -> u8 {
    let margins: HashSet<&str> = margins.collect();
    let levels = |tab| margins.iter().map(|it| width(it, tab)).collect::<HashSet<u8>>().len();
    [4, 8, 3, 2].into_iter().min_by_key(|&tab| levels(tab)).unwrap_or(4)
}

/// Lines that are indented beyond 255 columns all look alike.
fn width(margin: &str, tab: u8) -> u8 {
    margin
        .chars()
        .fold(0, |width: u8, c| width.saturating_add(if c == '\t' { tab - width % tab } else { 1 }))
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
