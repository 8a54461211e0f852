//! From a broken text to a tree: find edits that mend the tokens, then parse the mended tokens.

mod certainty;
mod doubts;
mod input;
mod keywords;
mod misfits;
mod outline;
mod panic;
mod repair;
mod replay;
mod roles;

use minic_lexer::{Lexer, Token, TokenKind};

use crate::moves::Sink;
use crate::{Mistake, Parsed, Piece, Recovery, SyntaxError};
use certainty::Rules;
pub use certainty::Voucher;
use doubts::Doubts;
use input::{ENDS_PHRASE, Input};
use replay::Mend;
use roles::Roles;

/// Replaces `removed` tokens, from the one at `at`, with `inserted`.
#[derive(Clone, Debug)]
struct Edit {
    at: usize,
    removed: usize,
    inserted: Vec<Piece>,
    mistake: Mistake,
    /// It respells a habit as its exact equal.
    is_exact: bool,
}

/// A sink that also hears of each edit, before the moves that it causes.
pub(crate) trait Observer: Sink {
    fn edit(&mut self, _found: Token, _mistake: Mistake, _removed: &[Token], _inserted: &[Piece]) {}
}

impl Observer for () {}

pub(crate) fn parse(text: &str, recovery: Recovery, observer: &mut impl Observer) -> Parsed {
    let mut lexer = Lexer::new(text);
    let mut input = Input::new(text, lexer.tokens());
    let renamed =
        (recovery == Recovery::Repair).then(|| keywords::rename(&mut input, &mut lexer.names));
    let roles = Roles::of(&input, &lexer.names);
    let edits = match recovery {
        Recovery::Repair => repair::edits(&input, &roles),
        Recovery::Panic => panic::edits(&input, false),
        Recovery::None => panic::edits(&input, true),
    };
    let mut parsed = report(&input, &roles, edits, lexer, observer);
    parsed.errors.extend(renamed.into_iter().flatten());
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
    let echoes = doubts.echoes(&mends);
    // An echo has no diagnostic that could carry its fix.
    let verdicts = rules.vouch_for(&mends).into_iter().zip(&echoes);
    let verdicts: Vec<bool> = verdicts.map(|(verdict, is_echo)| verdict && !is_echo).collect();
    let unless = |flags: &[bool]| -> Vec<&Mend> {
        mends.iter().zip(flags).filter(|it| !it.1).map(|it| it.0).collect()
    };
    let (reported, guessed) = (unless(&echoes), unless(&verdicts));
    lexer.errors.retain(|error| !doubts.supersedes(error, &reported));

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

impl Edit {
    fn new(mistake: Mistake, at: usize, removed: usize, inserted: impl Into<Vec<Piece>>) -> Edit {
        Edit { at, removed, inserted: inserted.into(), mistake, is_exact: false }
    }

    /// Each missing closer is a mistake of its own, though one edit supplies several.
    fn into_mistakes(self) -> Vec<Edit> {
        if self.mistake != Mistake::Missing {
            return vec![self];
        }
        let phrases = self.inserted.chunk_by(|_, next| next.kind() != TokenKind::End);
        phrases.map(|phrase| Edit { inserted: phrase.to_vec(), ..self }).collect()
    }

    /// Whether `later` comes within two tokens, in one phrase, and neither is a known kind of slip.
    fn is_entangled_with(&self, later: &Edit, input: &Input) -> bool {
        let is_plain = |edit: &Edit| {
            matches!(
                edit.mistake,
                Mistake::Missing
                    | Mistake::Surplus
                    | Mistake::Wrong
                    | Mistake::Swapped
                    | Mistake::Panic(_)
            )
        };
        let mut between = self
            .inserted
            .iter()
            .map(|it| it.kind())
            .chain((self.end()..later.at).map(|at| input.kind(at)));
        let is_own_line = self.inserted.is_empty() && input.starts_line(self.end());
        is_plain(self)
            && is_plain(later)
            && later.at < self.end() + 3
            && !is_own_line
            && !between.any(|kind| ENDS_PHRASE.contains(kind))
    }

    fn does_the_same(&self, other: &Edit) -> bool {
        (self.at, self.removed, &self.inserted) == (other.at, other.removed, &other.inserted)
    }

    /// The first token after the edit.
    fn end(&self) -> usize {
        self.at + self.removed
    }
}
