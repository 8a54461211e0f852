//! The tokens of a window, with their lines and indentation.

use std::collections::HashSet;
use std::ops::Deref;

use minic_ast::{Names, Span};
use minic_lexer::Token;
use minic_lexer::TokenKind::*;
use minic_textbook::parts::{self};
use minic_textbook::syntax::ENDS_PHRASE;

use crate::Piece;
use crate::edit::Edit;

/// A span for a token that is only tried out. An empty one would mark it as invented.
pub(crate) const SOMEWHERE: Span = Span { start: 0, end: 1 };

/// The textbook parser's input, with the indentation of its lines.
pub(crate) struct Input<'text> {
    /// Its last token is the end of the file, or stands in for that.
    plain: parts::Input<'text>,
    /// For each token that starts a line, how far that line is indented.
    indents: Vec<Option<u8>>,
}

impl<'text> Deref for Input<'text> {
    type Target = parts::Input<'text>;

    fn deref(&self) -> &Self::Target {
        &self.plain
    }
}

impl<'text> Input<'text> {
    pub(crate) fn new(text: &'text str, tokens: Vec<Token>) -> Self {
        let mut input = Input { plain: parts::Input { text, tokens }, indents: Vec::new() };
        let margins = || (0..input.tokens.len()).map(|at| input.margin(at));
        let has_tabs = text[input.tokens[0].span.start as usize..input.end() as usize]
            .contains('\t')
            || input.margin(0).is_some_and(|it| it.contains('\t'));
        let tab = if has_tabs { tab_width(margins().flatten()) } else { 4 };
        input.indents = margins().map(|margin| Some(width(margin?, tab))).collect();
        input
    }

    pub(crate) fn end(&self) -> u32 {
        self.tokens.last().map_or(0, |it| it.span.start)
    }

    /// Whether its end is that of the text.
    pub(crate) fn is_last(&self) -> bool {
        self.end() as usize == self.text.len()
    }

    pub(crate) fn text_of(&self, at: usize) -> &'text str {
        self.tokens.get(at).map_or("", |token| &self.text[token.span.range()])
    }

    /// `None` unless the token starts a line.
    #[inline]
    pub(crate) fn indent(&self, at: usize) -> Option<u8> {
        self.indents.get(at).copied().unwrap_or(Some(0))
    }

    /// The blanks before a token that starts a line.
    #[inline(always)]
    pub(crate) fn margin(&self, at: usize) -> Option<&'text str> {
        let gap = self.gap_before(at);
        let line = match gap.bytes().rposition(|byte| byte == b'\n' || byte == b'\r') {
            Some(line_break) => &gap[line_break + 1..],
            None if at == 0 || at + 1 == self.tokens.len() => gap.trim_start_matches('\u{feff}'),
            None => return None,
        };
        Some(&line[..line.len() - line.trim_start().len()])
    }

    /// The first byte of a token, in lower case.
    #[inline]
    pub(crate) fn initial(&self, at: usize) -> usize {
        let first = self.tokens.get(at).filter(|it| !it.span.is_empty()).map(|it| it.span.start);
        first.map_or(0, |it| self.text.as_bytes()[it as usize].to_ascii_lowercase().into())
    }

    /// If the tokens from `at` spell `word` with no space between them, the token after them.
    pub(crate) fn spells(&self, at: usize, word: &str) -> Option<usize> {
        let start = self.tokens.get(at)?.span.start as usize;
        let end = start + word.len();
        self.text
            .as_bytes()
            .get(start..end)
            .filter(|it| it.eq_ignore_ascii_case(word.as_bytes()))?;
        let last = (at..self.tokens.len()).find(|&it| self.tokens[it].span.end as usize >= end)?;
        (self.tokens[last].span.end as usize == end).then_some(last + 1)
    }

    /// Whether nothing stands between a token and the one before it.
    pub(crate) fn touches(&self, at: usize) -> bool {
        let pair = self.previous(at).zip(self.tokens.get(at));
        pair.is_some_and(|(before, own)| before.span.end == own.span.start)
    }

    /// How many tokens the word at `at` has: signs that touch, such as `%=`, are one. `None` in the
    /// middle of such a word.
    pub(crate) fn signs_from(&self, at: usize) -> Option<usize> {
        const LONGEST: usize = 8;
        let is_sign = |it| self.text_of(it).starts_with(|c| "!%&*+-./:<=>?^|~".contains(c));
        // In `a*-b` and `a&&!b`, the last sign belongs to the operand.
        let is_prefix = |it| ["-", "!"].contains(&self.text_of(it));
        let joins = |it| self.touches(it) && is_sign(it) && is_sign(it - 1) && !is_prefix(it);
        let is_inside = joins(at) || self.is_percent(at);
        (at + 1..at + LONGEST).find(|&it| !joins(it)).filter(|_| !is_inside).map(|end| end - at)
    }

    /// The `%` of `20% - b` belongs to its number. Those of `20 % b`, `20%b` and `20% 3` do not.
    fn is_percent(&self, at: usize) -> bool {
        let is_number = |it| matches!(self.kind(it), IntLiteral | FloatLiteral);
        let has_operand = is_number(at + 1)
            || self.touches(at + 1) && matches!(self.kind(at + 1), Name | LeftParen);
        self.text_of(at) == "%" && self.touches(at) && is_number(at - 1) && !has_operand
    }

    /// Whether this is the second factor of `2a`, `2(a + b)` or `(a + 1)(a - 1)`.
    pub(crate) fn follows_factor(&self, at: usize) -> bool {
        self.touches(at)
            && matches!(
                (self.kind(at - 1), self.kind(at)),
                (IntLiteral | FloatLiteral, Name | LeftParen) | (RightParen, LeftParen)
            )
    }

    /// 1 if the token opens a bracket of any shape, and -1 if it closes one.
    pub(crate) fn nesting_of(&self, at: usize) -> i32 {
        match self.text_of(at) {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }

    /// The keyword, number or name of this text that is left of a word without its first bytes.
    pub(crate) fn rest_of_word(&self, at: usize, skipped: usize, names: &Names) -> Option<Token> {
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

    pub(crate) fn starts_line(&self, at: usize) -> bool {
        self.indent(at).is_some()
    }

    /// The text that `edit` removes, or else the place where it inserts.
    pub(crate) fn span_of(&self, edit: &Edit) -> Span {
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
pub(crate) fn token_for(piece: Piece, span: Span) -> Token {
    match piece {
        Piece::Word(_) | Piece::One => Token::new(piece.kind(), span),
        Piece::Kept(token) => token,
        Piece::Echo(name) => Token { kind: Name, span: span.before(), symbol: name.symbol },
        _ => Token::new(piece.kind(), span.after()),
    }
}
