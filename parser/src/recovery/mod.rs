//! From a broken text to a tree: find edits that mend the tokens, then parse the mended tokens.

mod doubts;
mod input;
mod panic;
mod replay;

use minic_lexer::{Lexer, Token};

use crate::moves::Sink;
use crate::{Mistake, Parsed, Piece, Recovery};
use input::Input;

/// Replaces `removed` tokens, from the one at `at`, with `inserted`.
#[derive(Clone, Debug, PartialEq)]
struct Edit {
    at: usize,
    removed: usize,
    inserted: Vec<Piece>,
    mistake: Mistake,
}

/// A sink that also hears of each edit, before the moves that it causes.
pub(crate) trait Observer: Sink {
    fn edit(&mut self, _found: Token, _mistake: Mistake, _removed: &[Token], _inserted: &[Piece]) {}
}

impl Observer for () {}

pub(crate) fn parse(text: &str, recovery: Recovery, observer: &mut impl Observer) -> Parsed {
    let mut lexer = Lexer::new(text);
    let input = Input::new(text, lexer.tokens());
    let edits = panic::edits(&input, recovery == Recovery::None);
    let mut parsed = replay::run(&input, edits, lexer, observer);
    if recovery == Recovery::None {
        keep_first_error(&mut parsed);
    }
    parsed
}

fn keep_first_error(parsed: &mut Parsed) {
    let first_syntax = parsed.errors.first().map_or(u32::MAX, |error| error.found.span.start);
    let lexical_is_first =
        parsed.lex_errors.first().is_some_and(|it| it.span.start <= first_syntax);
    parsed.lex_errors.truncate(usize::from(lexical_is_first));
    parsed.errors.truncate(usize::from(!lexical_is_first));
}

impl Edit {
    /// The first token after the edit.
    fn end(&self) -> usize {
        self.at + self.removed
    }
}
