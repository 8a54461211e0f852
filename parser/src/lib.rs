//! Tokens to tree, with the method of error recovery that is asked for.
//!
//! This crate only chooses. `minic-textbook` has the parsers and panic mode, and `minic-repair` has
//! least-cost repair. Either way, every text gives a well-formed tree.

mod trace;

pub use minic_repair::{
    Alternative, Applicability, Change, Mistake, Outlook, Parsed, Piece, SyntaxError, Wanted,
    outlook, parse_on_two_threads,
};
pub use minic_textbook::{GRAMMAR, MAX_NESTING, Node, Within};
pub use trace::{Action, Comparison, Step};

/// Another name for [`Alternative`].
pub type Rival = Alternative;
/// Another name for [`Applicability`].
pub type Voucher = Applicability;

/// What to do after a syntax error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// Make the least costly small change, and fall back on panic mode where none fits.
    #[default]
    Repair,
    /// Skip to a synchronizing token.
    Panic,
    /// Stop at the first error.
    None,
}

pub fn parse(text: &str, recovery: Recovery) -> Parsed {
    match recovery {
        Recovery::Repair => minic_repair::parse(text),
        _ => errors_of(textbook(text, recovery), text, recovery),
    }
}

/// Parses as [`parse`] does, and tells `report` of every step.
pub fn trace(text: &str, recovery: Recovery, report: impl FnMut(Step)) -> Parsed {
    let (parsed, history) = if recovery == Recovery::Repair {
        minic_repair::parse_with_history(text)
    } else {
        let parsed = textbook(text, recovery);
        let history = minic_repair::history_of_panic_mode(&parsed);
        (errors_of(parsed, text, recovery), history)
    };
    trace::replay(text, &parsed.tree.names, &history, report);
    parsed
}

fn textbook(text: &str, recovery: Recovery) -> minic_textbook::Parsed {
    match recovery {
        Recovery::None => minic_textbook::parse_to_first_error(text),
        _ => minic_textbook::parse(text),
    }
}

/// With no recovery, only the first error is kept, be it lexical or of syntax.
fn errors_of(parsed: minic_textbook::Parsed, text: &str, recovery: Recovery) -> Parsed {
    let mut parsed = minic_repair::from_panic_mode(text, parsed);
    if recovery == Recovery::None {
        let first_syntax = parsed.errors.first().map_or(u32::MAX, |error| error.found.span.start);
        let lexical_is_first =
            parsed.lex_errors.first().is_some_and(|it| it.span.start <= first_syntax);
        parsed.lex_errors.truncate(usize::from(lexical_is_first));
        parsed.errors.truncate(usize::from(!lexical_is_first));
    }
    parsed
}
