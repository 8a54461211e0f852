//! From a broken text to a tree: find edits that mend the tokens, then parse the mended tokens.

mod certainty;
mod doubts;
mod edit;
mod habits;
mod input;
mod misfits;
mod misnamed;
mod neighbourhood;
mod outline;
mod panic;
mod repair;
mod replay;
mod roles;
mod stops;
mod usual;

use std::collections::BTreeMap;

use minic_ast::Guesses;
use minic_lexer::{LexError, Lexer, Token};

use crate::builder::{Builder, Checkpoint};
use crate::moves::Sink;
use crate::statements::Parser;
use crate::{Mistake, Parsed, Piece, Recovery, Rival, SyntaxError};
use certainty::Rules;
pub use certainty::Voucher;
use doubts::Doubts;
use edit::Edit;
use input::Input;
pub(crate) use panic::synchronizing_set;
use replay::Mend;
use roles::Roles;

/// A sink that also hears of each edit, before the moves that it causes.
pub(crate) trait Observer: Sink {
    const WANTS_RIVALS: bool = false;
    /// The text is only a beginning, so repair pays nothing for what it leaves open.
    const IS_OPEN_ENDED: bool = false;

    /// Before all else: the readings for each edit, by the offset of its first token.
    fn rivals(&mut self, _readings: BTreeMap<u32, Vec<Rival>>) {}

    /// `parser` stands before the edit.
    fn edit(
        &mut self,
        _found: Token,
        _mistake: Mistake,
        _removed: &[Token],
        _inserted: &[Piece],
        _parser: &Parser,
    ) {
    }
}

impl Observer for () {}

/// Parses the whole text as one neighbourhood, so that `observer` sees no move twice.
pub(crate) fn observe(text: &str, recovery: Recovery, observer: &mut impl Observer) -> Parsed {
    let (mut lexer, mut builder) = (Lexer::new(text), Builder::default());
    let mut mender = Mender::new(text, recovery);
    mender.mend(Checkpoint::default(), u32::MAX, &mut lexer, &mut builder, observer);
    mender.finish(lexer, builder)
}

/// What recovery carries from one broken part of a text to the next.
pub(crate) struct Mender<'text> {
    text: &'text str,
    recovery: Recovery,
    roles: Roles,
    memory: repair::Memory,
    /// The steps that the rules of certainty have left.
    credit: usize,
    lex_errors: Vec<LexError>,
    errors: Vec<SyntaxError>,
    vouchers: Vec<Voucher>,
    guesses: Guesses,
}

impl<'text> Mender<'text> {
    pub(crate) fn new(text: &'text str, recovery: Recovery) -> Self {
        let (roles, memory, lex_errors, errors, vouchers, guesses) = Default::default();
        let credit = certainty::FIRST_CREDIT;
        Mender { text, recovery, roles, memory, credit, lex_errors, errors, vouchers, guesses }
    }

    /// Builds the neighbourhood of a mistake again, with edits. The lexer is left at its end, which
    /// is given unless it is the end of the text.
    pub(crate) fn mend<O: Observer>(
        &mut self,
        checkpoint: Checkpoint,
        mistake: u32,
        lexer: &mut Lexer,
        builder: &mut Builder,
        observer: &mut O,
    ) -> Option<Checkpoint> {
        let (start, mut beyond) = neighbourhood::of(checkpoint, mistake, self.text, self.recovery);
        builder.go_back(start);
        self.take_back_from(start.offset);
        self.roles.learn_from_tree(&builder.nodes, &lexer.names);
        self.memory.rivalry = O::WANTS_RIVALS.then(Default::default);
        self.memory.is_open_ended = O::IS_OPEN_ENDED;
        let (input, edits) = loop {
            let input = neighbourhood::read(self.text, start.offset, beyond, lexer);
            if let Some(found) = self.edits(input, lexer, &mut beyond) {
                break found;
            }
        };
        self.memory.rivalry.take().inspect(|it| observer.rivals(it.readings(&edits, &input)));
        let (outline, mends) = replay::run(&input, edits, builder, observer);
        self.roles.skip_tree(&builder.nodes);
        self.report(&input, &outline, &mends, lexer);
        (!input.is_last() && builder.too_deep().is_none()).then(|| builder.checkpoint(input.end()))
    }

    /// `None` if the neighbourhood is too small. It then has to reach further than `beyond`.
    fn edits(
        &mut self,
        mut input: Input<'text>,
        lexer: &mut Lexer,
        beyond: &mut u32,
    ) -> Option<(Input<'text>, Vec<Edit>)> {
        if self.recovery != Recovery::Repair {
            let edits = panic::edits(&input, self.recovery == Recovery::None);
            return neighbourhood::holds(&input, &edits, beyond).then_some((input, edits));
        }
        if misnamed::is_any(&input) {
            // Such a name may be used anywhere below.
            if !input.is_last() {
                *beyond = u32::MAX;
                return None;
            }
            let (tokens, errors) = misnamed::rename(&input, &mut lexer.names);
            input = Input::new(self.text, tokens);
            self.errors.extend(errors);
        }
        self.roles.learn_from_tokens(&input, lexer);
        let edits = repair::edits(&input, &self.roles, &lexer.names, &mut self.memory);
        neighbourhood::holds(&input, &edits, beyond).then_some((input, edits))
    }

    /// Works out which errors to report, and how far each edit can be trusted.
    fn report(
        &mut self,
        input: &Input,
        outline: &outline::Outline,
        mends: &[Mend],
        lexer: &mut Lexer,
    ) {
        let mut lex_errors = std::mem::take(&mut lexer.errors);
        let doubts = Doubts::new(input, &lex_errors);
        let mut rules = Rules::new(input, outline, &self.roles, &mut self.credit);
        let echoes = doubts.echoes(mends, outline);
        // An echo has no diagnostic that could carry its fix.
        let verdicts = rules.vouch_for(mends).into_iter().zip(&echoes);
        let verdicts: Vec<bool> = verdicts.map(|(verdict, is_echo)| verdict && !is_echo).collect();
        lex_errors.retain(|error| !doubts.supersedes(error, mends, &echoes));

        let guessed = mends.iter().zip(&verdicts).filter(|it| !it.1).map(|it| it.0);
        doubts.add_guesses(guessed, outline, &lexer.names, &mut self.guesses);
        let vouchers = certainty::vouchers(&rules, &lex_errors, mends, &verdicts);
        let reported = mends.iter().zip(&echoes).filter(|it| !it.1).map(|it| &it.0.error);
        self.errors.extend(reported.map(|error| SyntaxError {
            is_certain: vouchers.binary_search_by_key(&error.removed, |it| it.place).is_ok(),
            ..error.clone()
        }));
        self.vouchers.extend(vouchers);
        self.lex_errors.append(&mut lex_errors);
    }

    pub(crate) fn finish(self, lexer: Lexer, builder: Builder) -> Parsed {
        if let Some(token) = builder.too_deep() {
            let errors = vec![SyntaxError::at(token, Mistake::TooDeep)];
            return Parsed { errors, ..Parsed::default() };
        }
        let Mender { recovery, lex_errors, errors, vouchers, guesses, .. } = self;
        let mut parsed =
            Parsed { tree: builder.into_tree(lexer.names), lex_errors, errors, vouchers };
        parsed.tree.guesses = guesses;
        if recovery == Recovery::None {
            keep_first_error(&mut parsed);
        }
        parsed
    }
}

fn keep_first_error(parsed: &mut Parsed) {
    let first_syntax = parsed.errors.first().map_or(u32::MAX, |error| error.found.span.start);
    let lexical_is_first =
        parsed.lex_errors.first().is_some_and(|it| it.span.start <= first_syntax);
    parsed.lex_errors.truncate(usize::from(lexical_is_first));
    parsed.errors.truncate(usize::from(!lexical_is_first));
}
