//! What a text without indentation shows of its blocks. A clue makes one edit a little cheaper.

use minic_lexer::TokenKind::*;
use minic_textbook::syntax::ENDS_BODY;

use super::Context;

const LONGEST_LINE: usize = 40;
/// How many tokens back an earlier use of a name is looked for.
const LOOKBACK: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Clue {
    /// An empty line, an `if` with its body on one line, or a statement that nothing can follow.
    Break,
    /// The same closer again.
    Repetition,
    /// The line uses a counter, and no loop has brought that in.
    Counter,
}

/// The clue before this token.
#[inline]
pub(super) fn before(at: usize, context: &Context) -> Option<Clue> {
    let input = context.input;
    if context.style.is_indented() || !input.starts_line(at) || !input.starts_phrase(at) {
        return None;
    }
    let above = (at.saturating_sub(LONGEST_LINE)..at).rfind(|&it| input.starts_line(it))?;
    let mut between = input.gap_before(at).split_inclusive('\n').skip(1);
    let repeats = || input.text_of(above + 1).eq_ignore_ascii_case(input.text_of(at + 1));
    let is_break = match (input.kind(above), input.kind(at)) {
        (_, Procedure | Function | EndOfFile) => false,
        _ if between.any(|line| line.ends_with('\n') && line.trim().is_empty()) => true,
        (End, End) => return repeats().then_some(Clue::Repetition),
        (If, _) => input.kind(at - 1) == Semicolon && input.kind(at.wrapping_sub(3)) != End,
        (Return | Exit, next) => !ENDS_BODY.contains(next),
        _ => false,
    };
    if is_break {
        return Some(Clue::Break);
    }
    let mut line = (at..at + LONGEST_LINE).take_while(|&it| it == at || !input.starts_line(it));
    line.any(|it| is_stray_counter(it, context)).then_some(Clue::Counter)
}

fn is_stray_counter(at: usize, Context { input, roles, .. }: &Context) -> bool {
    let symbol = input.tokens[at].symbol;
    let may_count = roles.at(at).role(symbol).is_counter || !roles.at(at).is_known(symbol);
    let ends_search = |it: usize| {
        matches!((input.kind(it), input.kind(it + 1)), (End, Loop) | (Procedure | Function, _))
    };
    let mut earlier = (at.saturating_sub(LOOKBACK)..at).rev().take_while(|&it| !ends_search(it));
    input.kind(at) == Name
        && may_count
        && input.kind(at - 1) != For
        && !earlier.any(|it| input.tokens[it].symbol == symbol)
}
