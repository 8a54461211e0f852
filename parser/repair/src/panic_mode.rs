//! The result of the textbook parser in this crate's types, so that a caller needs only one set.

use minic_ast::{Name, Span, Symbol};
use minic_lexer::{LexError, Lexer, Token};
use minic_textbook::parts::Builder;

use crate::certainty::{self, Applicability, Rules};
use crate::edit::Edit;
use crate::input::{Input, token_for};
use crate::{Correction, Mistake, Parsed, Piece, Region, SyntaxError, Wanted, replay};

type PanicError = minic_textbook::SyntaxError;

/// The cascading errors are left out.
pub fn from_panic_mode(text: &str, parsed: minic_textbook::Parsed) -> Parsed {
    let minic_textbook::Parsed { tree, lex_errors, errors, too_deep, .. } = parsed;
    let vouchers = of_lexical_errors(text, &lex_errors, &errors);
    let errors = errors.iter().filter(|it| !it.is_cascading).map(|error| SyntaxError {
        previous: error.previous,
        removed: error.span,
        inserted: error.assumed.iter().map(piece).collect(),
        within: error.within,
        parenthesis: error.parenthesis,
        ..SyntaxError::at(error.found, mistake(error))
    });
    too_deep
        .map_or(Parsed { tree, lex_errors, errors: errors.collect(), vouchers }, Parsed::too_deep)
}

/// One region for each error.
pub fn history_of_panic_mode(parsed: &minic_textbook::Parsed) -> Vec<Region> {
    let region = |error: &PanicError| Region {
        span: Span { start: error.found.span.start, ..error.span },
        tokens: error.assumed.iter().map(|it| token_for(piece(it), error.span)).collect(),
        corrections: vec![Correction {
            at: 0,
            found: error.found,
            mistake: mistake(error),
            removed: error.skipped.clone(),
            inserted: error.assumed.iter().map(|it| Piece::of(it.kind)).collect(),
            alternatives: Vec::new(),
        }],
    };
    parsed.errors.iter().map(region).collect()
}

/// What panic mode does is never certain. The fix for a lexical error may be, as with repair,
/// unless its statement or its line has a syntax error too.
fn of_lexical_errors(
    text: &str,
    lex_errors: &[LexError],
    errors: &[PanicError],
) -> Vec<Applicability> {
    if lex_errors.is_empty() {
        return Vec::new();
    }
    let input = Input::new(text, Lexer::new(text).tokens());
    let edit = |error: &PanicError| {
        let at = input.tokens.partition_point(|it| it.span.start < error.found.span.start);
        let assumed = Vec::from_iter(error.assumed.iter().map(piece));
        Edit::new(mistake(error), at, error.skipped.len(), assumed)
    };
    let edits = errors.iter().map(edit).collect();
    let (outline, repairs) = replay::run(&input, edits, &mut Builder::default());
    let rules = Rules { input: &input, outline: &outline };
    certainty::applicabilities(&rules, lex_errors, &repairs, &vec![false; repairs.len()])
}

fn mistake(error: &PanicError) -> Mistake {
    Mistake::Panic(Wanted::of(error.wanted))
}

fn piece(&Token { kind, span, symbol }: &Token) -> Piece {
    if symbol == Symbol::MISSING { Piece::of(kind) } else { Piece::Echo(Name { symbol, span }) }
}
