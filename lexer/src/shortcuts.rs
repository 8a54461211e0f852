//! Tricks for speed, which spare the lexer work on the usual token.

use logos::Lexer;

use crate::TokenKind;

/// Skips one space, or a line break and its indentation. logos would skip these too, but only
/// after a dispatch that is hard to predict.
#[inline]
pub(crate) fn skip_usual_blanks(logos: &mut Lexer<TokenKind>) {
    match logos.remainder().as_bytes() {
        [b' ', ..] => logos.bump(1),
        [b'\n', line @ ..] => logos.bump(1 + indentation(line)),
        _ => {}
    }
}

/// A quick test that lets nearly every token of a correct program pass.
#[inline]
pub(crate) fn may_be_mistake(kind: TokenKind, logos: &Lexer<TokenKind>) -> bool {
    let (text, span) = (logos.source().as_bytes(), logos.span());
    let next = text.get(span.end).map_or(b' ', |&it| it);
    let is_number = matches!(kind, TokenKind::IntLiteral | TokenKind::FloatLiteral);
    let may_be_huge = || span.len() > 18 || text[span].iter().any(|it| it | 0x20 == b'e');
    SUSPECT_BEFORE[usize::from(next)] >> kind as u32 & 1 == 1 || (is_number && may_be_huge())
}

/// For each byte, the kinds of token that may be a mistake right before it, one bit each.
static SUSPECT_BEFORE: [u64; 256] = {
    use TokenKind::{FloatLiteral, IntLiteral, LeftParen, Slash, StringLiteral};
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < table.len() {
        table[byte] = match byte as u8 {
            b'.' | b'_' | b'x' | b'X' => 1 << IntLiteral as u32 | 1 << FloatLiteral as u32,
            b'/' => 1 << Slash as u32,
            b'"' => 1 << StringLiteral as u32,
            b'*' => 1 << LeftParen as u32,
            b' '..=b'~' | b'\t' | b'\n' | b'\r' => 0,
            _ => u64::MAX,
        };
        byte += 1;
    }
    table
};

/// Counts sixteen spaces at a time. It may stop short near the end of the text.
#[inline]
fn indentation(line: &[u8]) -> usize {
    let mut count = 0;
    for &chunk in line.as_chunks().0 {
        let others = u128::from_le_bytes(chunk) ^ u128::from_le_bytes([b' '; 16]);
        if others != 0 {
            return count + others.trailing_zeros() as usize / 8;
        }
        count += chunk.len();
    }
    count
}
