//! Turns a change of tokens into a change of text that keeps the layout and the comments.

use minic_ast::Span;
use minic_lexer::{Lexer, TokenKind};
use minic_parser::{Node, Piece, SyntaxError};
use minic_text::{line_end, line_start, quote};
use minic_textbook::syntax::CLOSERS;

use super::words::supplied_opener;
use crate::Edit;

/// How much of a line is looked at, so that many mistakes on one line cost linear time.
const LONGEST_LINE: usize = 400;

/// The rest of the line on each side of a span.
pub(super) struct Surroundings<'a> {
    text: &'a str,
    span: Span,
    pub(super) before: &'a str,
    pub(super) after: &'a str,
}

impl<'a> Surroundings<'a> {
    pub(super) fn of(text: &'a str, span: Span) -> Self {
        let (before, after) = (&text[..span.start as usize], &text[span.end as usize..]);
        let before =
            &before[before.ceil_char_boundary(before.len().saturating_sub(LONGEST_LINE))..];
        let after = &after[..after.floor_char_boundary(LONGEST_LINE)];
        let (before, after) =
            (&before[line_start(before, before.len())..], &after[..line_end(after, 0)]);
        Surroundings { text, span, before, after }
    }

    pub(super) fn line_end(&self) -> Span {
        let end = self.span.end as usize + self.after.len();
        Span::new(end, end)
    }

    fn indentation(&self) -> &'a str {
        &self.before[..self.before.len() - self.before.trim_start().len()]
    }

    /// The LF, CRLF or CR that ends this line, or else the one before it.
    fn line_break(&self) -> &'static str {
        let before = &self.text[..self.span.start as usize - self.before.len()];
        let after = &self.text[self.line_end().end as usize..];
        let breaks = ["\r\n", "\n", "\r"];
        let own = breaks.into_iter().find(|it| after.starts_with(it));
        own.or_else(|| breaks.into_iter().find(|it| before.ends_with(it))).unwrap_or("\n")
    }
}

/// Puts `words` in the place of `span`, with the spaces that a person would type.
pub(super) fn replace(text: &str, span: Span, words: &str) -> Edit {
    if words.is_empty() {
        return remove(text, span);
    }
    let line = Surroundings::of(text, span);
    let after = line.after.trim_start();
    let spaces_after = span.end as usize + (line.after.len() - after.len());
    // A sign in the place of another is spaced as that was. A keyword stands apart.
    let space = |left, right, is_wordy: bool| {
        let stands_apart = (span.is_empty() || is_wordy) && wants_space(left, right);
        if stands_apart || would_join(left, right) { " " } else { "" }
    };
    let starts_word = words.starts_with(is_in_word) && line.before.ends_with([')', '"', '=']);
    let is_tight =
        span.is_empty() && !after.is_empty() && !wants_space(words, after) && !is_comment(after);
    let end = if is_tight { spaces_after } else { span.end as usize };
    let spaced = format!(
        "{}{words}{}",
        space(line.before, words, starts_word),
        space(words, line.after, words.ends_with(is_in_word))
    );
    // A comma in the place of a word follows what stands before it, with no space.
    let gap = line.before.len() - line.before.trim_end().len();
    let is_comma = words == "," && !span.is_empty() && gap < line.before.len();
    Edit::new(Span::new(span.start as usize - if is_comma { gap } else { 0 }, end), spaced)
}

/// Puts a statement before another: on a line of its own, if that one starts a line.
pub(super) fn line_above(text: &str, statement: Span, words: &str) -> Edit {
    let line = Surroundings::of(text, statement.before());
    let starts_line = line.before == line.indentation();
    let gap = if starts_line { [line.line_break(), line.before].concat() } else { " ".into() };
    Edit::new(statement.before(), format!("{words}{gap}"))
}

/// Takes `span` away, with the spaces that it would leave over, or with its line if it is alone.
fn remove(text: &str, span: Span) -> Edit {
    let line = Surroundings::of(text, span);
    let (before, after) = (line.before.trim_end(), line.after.trim_start());
    let spaces_before = span.start as usize - (line.before.len() - before.len());
    let spaces_after = span.end as usize + (line.after.len() - after.len());
    if before.is_empty() && after.is_empty() {
        let has_break = text[spaces_after..].starts_with(line.line_break());
        let end = spaces_after + if has_break { line.line_break().len() } else { 0 };
        Edit::new(Span::new(spaces_before, end), "")
    } else if after.is_empty() || (!before.is_empty() && !wants_space(before, after)) {
        Edit::new(Span::new(spaces_before, spaces_after), "")
    } else if before.is_empty() || before != line.before {
        Edit::new(Span::new(span.start as usize, spaces_after), "")
    } else {
        Edit::new(span, if after == line.after { " " } else { "" })
    }
}

/// The edits that make the text read as the parser repaired it. What it has kept is not touched.
pub(super) fn text_edits(error: &SyntaxError, text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    // The end of the last token that stays, and the first piece after it.
    let (mut kept_end, mut unwritten) = (None, 0);
    for (at, piece) in error.inserted.iter().enumerate() {
        let Piece::Kept(token) = piece else { continue };
        // Of two that are swapped, the second stays, and the first is written again after it.
        if kept_end.is_some_and(|end| token.span.start < end) {
            continue;
        }
        let gap = Span { start: kept_end.unwrap_or(error.removed.start), end: token.span.start };
        let words = spell_out(&error.inserted[unwritten..at], error, text);
        edits.extend(fill(text, gap, &words, [kept_end.is_some(), true]));
        (kept_end, unwritten) = (Some(token.span.end), at + 1);
    }
    let Some(start) = kept_end else { return vec![rewrite(error, text)] };
    let words = spell_out(&error.inserted[unwritten..], error, text);
    edits.extend(fill(text, Span { start, ..error.removed }, &words, [true, false]));
    edits
}

/// Puts `words` into a gap. It has its own spaces on each side where it `borders` on a kept token.
fn fill(text: &str, gap: Span, words: &str, borders: [bool; 2]) -> Option<Edit> {
    let [kept_before, kept_after] = borders;
    let is_blank =
        |it: &str| it.trim().is_empty() || Lexer::new(it).next_token().kind == TokenKind::EndOfFile;
    if words.is_empty() && is_blank(&text[gap.range()]) {
        return None;
    }
    let line = Surroundings::of(text, gap);
    let space = |left, right, is_own: bool| {
        if would_join(left, right) || is_own && wants_space(left, right) { " " } else { "" }
    };
    if words.is_empty() {
        return Some(Edit::new(gap, space(line.before, line.after, kept_before && kept_after)));
    }
    let left = space(line.before, words, kept_before);
    let right = space(words, line.after, kept_after);
    Some(Edit::new(gap, format!("{left}{words}{right}")))
}

/// Puts all that is inserted in the place of all that is removed, or on a line of its own.
fn rewrite(error: &SyntaxError, text: &str) -> Edit {
    let words = spell(error, text);
    let kinds: Vec<TokenKind> = error.inserted.iter().map(|piece| piece.kind()).collect();
    let in_routine = error.within.is_some_and(|within| within.node == Node::Routine);
    let own_line = match kinds[..] {
        _ if !error.removed.is_empty() => None,
        [first, _, ..] if CLOSERS.contains(first) => line_after(error, text, &words),
        [TokenKind::Begin] if in_routine => line_after(error, text, &words),
        _ if supplied_opener(error).is_some() => line_before(error, text, &words),
        _ => None,
    };
    own_line.unwrap_or_else(|| replace(text, error.removed, &words))
}

/// The inserted pieces as text.
pub(super) fn spell(error: &SyntaxError, text: &str) -> String {
    spell_out(&error.inserted, error, text)
}

/// The inserted pieces in backticks, with `…` for what only the author knows.
pub(super) fn outline(error: &SyntaxError, text: &str) -> String {
    quote(&spell(error, text))
}

/// Keywords are in capitals if the ones nearby are.
fn spell_out(pieces: &[Piece], error: &SyntaxError, text: &str) -> String {
    let nearby =
        error.within.map(|it| it.first).into_iter().chain([error.found]).chain(error.previous);
    let model = nearby
        .filter(|it| it.kind.is_keyword())
        .map(|it| &text[it.span.range()])
        .find(|it| it.contains(char::is_alphabetic));
    let shouts = model.is_some_and(|word| !word.contains(char::is_lowercase));
    let (mut words, mut last_kept) = (String::new(), None);
    for piece in pieces {
        let word = match *piece {
            Piece::Word(kind) if shouts => &kind.name().to_uppercase(),
            Piece::Echo(name) => &text[name.span.range()],
            Piece::Kept(token) => &text[token.span.range()],
            Piece::One => "1",
            Piece::SomeType if let Some(known) = error.example => known.name(),
            _ if piece.is_invented() => "…",
            _ => piece.kind().name(),
        };
        // Tokens that were neighbours keep what stood between them.
        let kept = if let Piece::Kept(token) = piece { Some(token.span) } else { None };
        let gap = last_kept.zip(kept).and_then(|(last, next): (Span, Span)| {
            text.get(last.end as usize..next.start as usize)
        });
        words += gap.unwrap_or(if wants_space(&words, word) { " " } else { "" });
        words += word;
        last_kept = kept;
    }
    // The `;` after a routine's closing name is optional, but usual.
    let closes_routine = matches!(pieces, [Piece::Word(TokenKind::End), Piece::Echo(_)]);
    let has_one = Surroundings::of(text, error.removed).after.trim_start().starts_with(';');
    words + if closes_routine && !has_one { ";" } else { "" }
}

/// Puts an `end if;` or a `begin` under the line that it belongs to, unless all is on one line.
fn line_after(error: &SyntaxError, text: &str, words: &str) -> Option<Edit> {
    let (opener, line) = (error.within?.first.span, Surroundings::of(text, error.previous?.span));
    let rest = line.after.trim_start();
    let is_one_line_block = line.span.start as usize - line.before.len() <= opener.start as usize
        && opener.end < line.span.start
        && line.span.end - line.span.start == 1;
    // `LONGEST_LINE` may have cut the line short, up to a character before its limit.
    let is_cut = line.after.len() + char::MAX_LEN_UTF8 > LONGEST_LINE;
    if is_one_line_block || is_cut || !(rest.is_empty() || rest.starts_with("--")) {
        return None;
    }
    let indentation = Surroundings::of(text, opener).indentation();
    // Comments that are indented deeper still belong to the block.
    let mut last = line;
    while let Some(rest) = text[last.line_end().end as usize..].strip_prefix(last.line_break()) {
        let start = text.len() - rest.len();
        let next = Surroundings::of(text, Span::new(start, start));
        let comment = next.after.trim_start();
        if !comment.starts_with("--") || next.after.len() - comment.len() <= indentation.len() {
            break;
        }
        last = next;
    }
    let end = line_end(text, last.line_end().end as usize);
    Some(Edit::new(Span::new(end, end), format!("{}{indentation}{words}", last.line_break())))
}

/// Puts the line that opens a block above its body, as far in as the next line that is less so.
fn line_before(error: &SyntaxError, text: &str, words: &str) -> Option<Edit> {
    let line = Surroundings::of(text, error.found.span);
    if line.before != line.indentation() {
        return None;
    }
    let start = line.span.start as usize - line.before.len();
    let lines =
        text[start..text.floor_char_boundary(start + 50 * LONGEST_LINE)].split(['\n', '\r']);
    let mut indentations =
        lines.filter(|it| !it.trim().is_empty()).map(|it| &it[..it.len() - it.trim_start().len()]);
    let indentation = indentations.find(|it| it.len() < line.before.len()).unwrap_or(line.before);
    Some(Edit::new(Span::new(start, start), format!("{indentation}{words}{}", line.line_break())))
}

fn wants_space(left: &str, right: &str) -> bool {
    let is_call = right.starts_with('(') && left.ends_with(is_in_word) && {
        let word = left.rsplit(|c| !is_in_word(c)).next().unwrap_or(left);
        minic_lexer::kind_of(word) == Some(TokenKind::Name)
    };
    let is_spaced = left.ends_with(char::is_whitespace) || right.starts_with(char::is_whitespace);
    let is_tight = left.ends_with('(') || right.starts_with([')', ',', ';']) || is_call;
    !(left.is_empty() || right.is_empty() || is_spaced || is_tight)
}

/// Whether the two would be read as one word, or as the start of a comment.
fn would_join(left: &str, right: &str) -> bool {
    let is_sign = |c| "-/*<>=!.".contains(c);
    (left.ends_with(is_in_word) && right.starts_with(is_in_word))
        || (left.ends_with(is_sign) && right.starts_with(is_sign))
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_comment(text: &str) -> bool {
    text.starts_with("--") || text.starts_with("/*")
}
