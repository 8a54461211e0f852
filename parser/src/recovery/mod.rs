//! From a broken text to a tree: find edits that mend the tokens, then parse the mended tokens.

mod certainty;
mod doubts;
mod edit;
mod habits;
mod input;
mod misfits;
mod misnamed;
mod outline;
mod panic;
mod repair;
mod replay;
mod roles;
mod stops;

use minic_lexer::{Lexer, Token};

use crate::moves::Sink;
use crate::{Mistake, Parsed, Piece, Recovery, SyntaxError};
use certainty::Rules;
pub use certainty::Voucher;
use doubts::Doubts;
use edit::Edit;
use input::Input;
use replay::Mend;
use roles::Roles;

/// A sink that also hears of each edit, before the moves that it causes.
pub(crate) trait Observer: Sink {
    fn edit(&mut self, _found: Token, _mistake: Mistake, _removed: &[Token], _inserted: &[Piece]) {}
}

impl Observer for () {}

pub(crate) fn parse(text: &str, recovery: Recovery, observer: &mut impl Observer) -> Parsed {
    let mut lexer = Lexer::new(text);
    let mut input = Input::new(text, lexer.tokens());
    let (tokens, misnamed) = misnamed::rename(&input, &mut lexer.names);
    let misnamed = if recovery == Recovery::Repair && !misnamed.is_empty() {
        input = Input::new(text, tokens);
        misnamed
    } else {
        Vec::new()
    };
    let roles = Roles::of(&input, &lexer.names);
    let edits = match recovery {
        Recovery::Repair => repair::edits(&input, &roles, &lexer.names),
        Recovery::Panic => panic::edits(&input, false),
        Recovery::None => panic::edits(&input, true),
    };
    let mut parsed = report(&input, &roles, edits, lexer, observer);
    parsed.errors.extend(misnamed);
    if recovery == Recovery::None {
        keep_first_error(&mut parsed);
    }
    parsed
}

/// Builds the tree, and works out which errors to report and how far each edit can be trusted.
fn report(
    input: &Input,
    roles: &Roles,
    edits: Vec<Edit>,
    mut lexer: Lexer,
    observer: &mut impl Observer,
) -> Parsed {
    let (builder, outline, mends) = replay::run(input, edits, observer);
    let (doubts, mut rules) =
        (Doubts::new(input, &lexer.errors), Rules::new(input, &outline, roles));
    let echoes = doubts.echoes(&mends, &outline);
    // An echo has no diagnostic that could carry its fix.
    let verdicts = rules.vouch_for(&mends).into_iter().zip(&echoes);
    let verdicts: Vec<bool> = verdicts.map(|(verdict, is_echo)| verdict && !is_echo).collect();
    let unless = |flags: &[bool]| -> Vec<&Mend> {
        mends.iter().zip(flags).filter(|it| !it.1).map(|it| it.0).collect()
    };
    let (reported, guessed) = (unless(&echoes), unless(&verdicts));
    lexer.errors.retain(|error| !doubts.supersedes(error, &mends, &echoes));

    let guesses = doubts.guesses(&guessed, &outline, &lexer.names);
    let vouchers = certainty::vouchers(&rules, &lexer.errors, &mends, &verdicts);
    let errors = reported.iter().map(|Mend { error, .. }| SyntaxError {
        is_certain: vouchers.binary_search_by_key(&error.removed, |it| it.place).is_ok(),
        ..error.clone()
    });
    let mut parsed = Parsed::of(builder, lexer, errors.collect());
    (parsed.tree.guesses, parsed.vouchers) = (guesses, vouchers);
    parsed
}

fn keep_first_error(parsed: &mut Parsed) {
    let first_syntax = parsed.errors.first().map_or(u32::MAX, |error| error.found.span.start);
    let lexical_is_first =
        parsed.lex_errors.first().is_some_and(|it| it.span.start <= first_syntax);
    parsed.lex_errors.truncate(usize::from(lexical_is_first));
    parsed.errors.truncate(usize::from(!lexical_is_first));
}
