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
#[derive(Default)]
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
        Mender { text, recovery, credit: certainty::FIRST_CREDIT, ..Mender::default() }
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
        self.roles.learn_from_tree(&builder.nodes, &lexer.names);
        self.memory.rivalry = O::WANTS_RIVALS.then(Default::default);
        self.memory.is_open_ended = O::IS_OPEN_ENDED;
        let (input, edits) = loop {
            let input = neighbourhood::read(self.text, start.offset, beyond, lexer);
            match self.edits(input, lexer) {
                Ok(found) => break found,
                Err(further) => beyond = further,
            }
        };
        if let Some(rivalry) = self.memory.rivalry.take() {
            observer.rivals(rivalry.readings(&edits, &input));
        }
        let (outline, mends) = replay::run(&input, edits, builder, observer);
        self.roles.skip_tree(&builder.nodes);
        self.report(&input, &outline, &mends, lexer);
        (!input.is_last() && builder.too_deep().is_none()).then(|| builder.checkpoint(input.end()))
    }

    /// If the neighbourhood is too small, the error is an offset that it has to reach beyond.
    fn edits(
        &mut self,
        mut input: Input<'text>,
        lexer: &mut Lexer,
    ) -> Result<(Input<'text>, Vec<Edit>), u32> {
        let edits = if self.recovery == Recovery::Repair {
            if misnamed::is_any(&input) {
                // Such a name may be used anywhere below.
                if !input.is_last() {
                    return Err(u32::MAX);
                }
                let (tokens, errors) = misnamed::rename(&input, &mut lexer.names);
                input = Input::new(self.text, tokens);
                self.errors.extend(errors);
            }
            self.roles.learn_from_tokens(&input, lexer);
            repair::edits(&input, &self.roles, &lexer.names, &mut self.memory)
        } else {
            panic::edits(&input, self.recovery == Recovery::None)
        };
        if !neighbourhood::is_cut_at_top_level(&input, &edits) {
            return Err(neighbourhood::doubled_end(&input));
        }
        Ok((input, edits))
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

        doubts.add_guesses(mends, &verdicts, outline, &lexer.names, &mut self.guesses);
        let vouchers = certainty::vouchers(&rules, &lex_errors, mends, &verdicts);
        for (Mend { error, .. }, _) in mends.iter().zip(echoes).filter(|(_, is_echo)| !is_echo) {
            let is_certain = vouchers.binary_search_by_key(&error.removed, |it| it.place).is_ok();
            self.errors.push(SyntaxError { is_certain, ..error.clone() });
        }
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
