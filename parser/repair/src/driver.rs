//! Drives the parser, and repairs the text around each error.
//!
//! Correct text goes from the lexer through the parser into the tree in one pass. At an error, what
//! was built of its neighbourhood is dropped. The search then finds edits that make those tokens a
//! sentence of the grammar, and the same parser builds the tree from the edited tokens.

use minic_ast::Guesses;
use minic_lexer::Lexer;
use minic_lexer::TokenKind::{EndOfFile, Function, Procedure};
use minic_textbook::parts::{Builder, Parser, Savepoint};

use crate::certainty::{self, Rules};
use crate::doubts::Doubts;
use crate::edit::Edit;
use crate::input::Input;
use crate::outline::Outline;
use crate::replay::{self, Mend};
use crate::roles::Roles;
use crate::{Parsed, Region, SyntaxError, misnamed, neighbourhood, search};

pub(crate) struct Mender<'text> {
    text: &'text str,
    lexer: Lexer<'text>,
    builder: Builder,
    roles: Roles,
    memory: search::Memory,
    /// The steps that the rules of certainty have left.
    credit: usize,
    /// All but the tree.
    parsed: Parsed,
    guesses: Guesses,
    history: Option<Vec<Region>>,
}

impl<'text> Mender<'text> {
    pub(crate) fn new(text: &'text str) -> Self {
        let (builder, roles, memory, parsed, guesses, history) = Default::default();
        let (lexer, credit) = (Lexer::new(text), certainty::FIRST_CREDIT);
        Mender { text, lexer, builder, roles, memory, credit, parsed, guesses, history }
    }

    pub(crate) fn with_history(self) -> Self {
        Mender { history: Some(Vec::new()), ..self }
    }

    pub(crate) fn parse(mut self) -> (Parsed, Vec<Region>) {
        let (mut savepoint, mut is_long) = (Savepoint::default(), None);
        while let Some(error) = read_correct(&mut self.lexer, &mut self.builder, &mut savepoint) {
            let end = if *is_long.get_or_insert_with(|| neighbourhood::is_long(self.text)) {
                self.mend(savepoint, error)
            } else {
                self.mend(Savepoint::default(), u32::MAX)
            };
            if end as usize == self.text.len() || self.builder.too_deep().is_some() {
                break;
            }
            savepoint = self.builder.savepoint(end);
        }
        let history = self.history.unwrap_or_default();
        if let Some(token) = self.builder.too_deep() {
            return (Parsed::too_deep(token), history);
        }
        let mut tree = self.builder.into_tree(self.lexer.names);
        tree.guesses = self.guesses;
        (Parsed { tree, ..self.parsed }, history)
    }

    /// Repairs a text that is only the beginning of a program: what it leaves open costs nothing.
    pub(crate) fn mend_beginning(mut self) -> Option<Region> {
        self.memory.is_open_ended = true;
        self.mend(Savepoint::default(), u32::MAX);
        self.history?.pop()
    }

    /// Builds the tree again, with edits, from `start` to some place `beyond`. Gives that place,
    /// and leaves the lexer there.
    fn mend(&mut self, start: Savepoint, mut beyond: u32) -> u32 {
        self.builder.go_back(start);
        self.roles.learn_from_tree(&self.builder.nodes, &self.lexer.names);
        let (input, edits) = loop {
            let wants_rivals = self.history.is_some() && !self.memory.is_open_ended;
            self.memory.rivalry = wants_rivals.then(Default::default);
            let input = neighbourhood::read(self.text, start.offset, beyond, &mut self.lexer);
            match self.edits(input) {
                Ok(found) => break found,
                Err(further) => beyond = further,
            }
        };
        let rivals = self.memory.rivalry.take().map(|it| it.readings(&edits, &input));
        let (outline, mends) = replay::run(&input, edits, &mut self.builder);
        self.roles.skip_tree(&self.builder.nodes);
        self.report(&input, &outline, &mends);
        if let Some(history) = &mut self.history {
            history.push(Region::new(&input, outline, &mends, &rivals.unwrap_or_default()));
        }
        input.end()
    }

    /// If the neighbourhood is too small, the error is an offset that it has to reach beyond.
    fn edits(&mut self, mut input: Input<'text>) -> Result<(Input<'text>, Vec<Edit>), u32> {
        if misnamed::is_any(&input) {
            // Such a name may be used anywhere below.
            if !input.is_last() {
                return Err(u32::MAX);
            }
            let (tokens, errors) = misnamed::rename(&input, &mut self.lexer.names);
            input = Input::new(self.text, tokens);
            self.parsed.errors.extend(errors);
        }
        self.roles.learn_from_tokens(&input, &mut self.lexer);
        let edits = search::edits(&input, &self.roles, &self.lexer.names, &mut self.memory);
        if !neighbourhood::is_cut_at_top_level(&input, &edits) {
            return Err(neighbourhood::doubled_end(&input));
        }
        Ok((input, edits))
    }

    /// Works out which errors to report, and how far each edit can be trusted.
    fn report(&mut self, input: &Input, outline: &Outline, mends: &[Mend]) {
        let mut lex_errors = std::mem::take(&mut self.lexer.errors);
        let (doubts, rules) = (Doubts::new(input, &lex_errors), Rules { input, outline });
        let echoes = doubts.echoes(mends, outline);
        // An echo has no diagnostic that could carry its fix.
        let verdicts =
            rules.vouch_for(mends, &self.roles, &mut self.credit).into_iter().zip(&echoes);
        let verdicts: Vec<bool> = verdicts.map(|(verdict, is_echo)| verdict && !is_echo).collect();
        lex_errors.retain(|error| !doubts.supersedes(error, mends, &echoes));

        doubts.add_guesses(mends, &verdicts, outline, &self.lexer.names, &mut self.guesses);
        let vouchers = certainty::vouchers(&rules, &lex_errors, mends, &verdicts);
        for (Mend { error, .. }, _) in mends.iter().zip(echoes).filter(|(_, is_echo)| !is_echo) {
            let is_certain = vouchers.binary_search_by_key(&error.removed, |it| it.place).is_ok();
            self.parsed.errors.push(SyntaxError { is_certain, ..error.clone() });
        }
        self.parsed.vouchers.extend(vouchers);
        self.parsed.lex_errors.append(&mut lex_errors);
    }
}

/// Reads on to the end, or else gives the offset of an error. The savepoint is the last before it.
fn read_correct(
    lexer: &mut Lexer,
    builder: &mut Builder,
    savepoint: &mut Savepoint,
) -> Option<u32> {
    let mut parser = Parser::new();
    loop {
        let token = lexer.next_token();
        if !parser.feed(token, builder) {
            return Some(token.span.start);
        }
        // Lexical errors are looked for only here, before the savepoint can move past them.
        if matches!(token.kind, Procedure | Function | EndOfFile) || builder.too_deep().is_some() {
            if builder.too_deep().is_some() {
                return None;
            } else if let Some(error) = lexer.errors.first() {
                return Some(error.span.start);
            } else if token.kind == EndOfFile {
                return None;
            } else if builder.nesting() == 1 {
                *savepoint = builder.savepoint(token.span.start);
            }
        }
    }
}
