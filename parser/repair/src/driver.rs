//! Drives the parser, and repairs the text around each error.
//!
//! Correct text goes from the lexer through the parser into the tree in one pass. At an error, what
//! was built of its window is dropped. The search then finds edits that make those tokens a
//! sentence of the grammar, and the same parser builds the tree from the edited tokens.

use minic_ast::Guesses;
use minic_lexer::TokenKind::{EndOfFile, Function, Procedure};
use minic_lexer::{Ahead, Lexer};
use minic_textbook::parts::{Builder, Parser, Savepoint};

use crate::cascades::Cascades;
use crate::certainty::{self, Rules, Verdict};
use crate::edit::Edit;
use crate::input::Input;
use crate::outline::Outline;
use crate::replay::{self, Repair};
use crate::roles::Roles;
use crate::{Parsed, Region, SyntaxError, misnamed, search, window};

pub(crate) struct Driver<'text> {
    text: &'text str,
    lexer: Lexer<'text>,
    builder: Builder,
    roles: Roles,
    memory: search::Memory,
    /// The steps that the rules of certainty have left.
    budget: usize,
    /// All but the tree.
    parsed: Parsed,
    guesses: Guesses,
    history: Option<Vec<Region>>,
}

impl<'text> Driver<'text> {
    pub(crate) fn new(text: &'text str) -> Self {
        let (builder, roles, memory, parsed, guesses, history) = Default::default();
        let (lexer, budget) = (Lexer::new(text), certainty::FIRST_BUDGET);
        Driver { text, lexer, builder, roles, memory, budget, parsed, guesses, history }
    }

    pub(crate) fn with_history(self) -> Self {
        Driver { history: Some(Vec::new()), ..self }
    }

    /// The tokens that are `ahead` serve up to the first error.
    pub(crate) fn parse(mut self, mut ahead: Ahead) -> (Parsed, Vec<Region>) {
        let (mut savepoint, mut is_long) = (Savepoint::default(), None);
        while let Some(error) = read_correct(
            std::mem::take(&mut ahead),
            &mut self.lexer,
            &mut self.builder,
            &mut savepoint,
        ) {
            let end = if *is_long.get_or_insert_with(|| window::is_long(self.text)) {
                self.repair_window(savepoint, error)
            } else {
                self.repair_window(Savepoint::default(), u32::MAX)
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
    pub(crate) fn repair_beginning(mut self) -> Option<Region> {
        self.memory.is_open_ended = true;
        self.repair_window(Savepoint::default(), u32::MAX);
        self.history?.pop()
    }

    /// Builds the tree again, with edits, for a window from `start` to at least `beyond`. Gives the
    /// end of that window, and leaves the lexer there.
    fn repair_window(&mut self, start: Savepoint, mut beyond: u32) -> u32 {
        self.builder.go_back(start);
        self.roles.learn_from_tree(&self.builder.nodes, &self.lexer.names);
        let (input, edits) = loop {
            let wants_alternatives = self.history.is_some() && !self.memory.is_open_ended;
            self.memory.log = wants_alternatives.then(Default::default);
            let input = window::read(self.text, start.offset, beyond, &mut self.lexer);
            match self.edits(input) {
                Ok(found) => break found,
                Err(further) => beyond = further,
            }
        };
        let alternatives = self.memory.log.take().map(|it| it.by_edit(&edits, &input));
        let (outline, repairs) = replay::run(&input, edits, &mut self.builder);
        self.roles.skip_tree(&self.builder.nodes);
        self.report(&input, &outline, &repairs);
        if let Some(history) = &mut self.history {
            history.push(Region::new(&input, outline, &repairs, &alternatives.unwrap_or_default()));
        }
        input.end()
    }

    /// If the window is too small, `Err` holds an offset that a larger one has to include.
    fn edits(&mut self, mut input: Input<'text>) -> Result<(Input<'text>, Vec<Edit>), u32> {
        let words = misnamed::find(&input);
        if !words.is_empty() {
            // Such a name may be used anywhere below.
            if !input.is_last() {
                return Err(u32::MAX);
            }
            let (tokens, errors) = misnamed::rename(&input, &words, &mut self.lexer.names);
            input = Input::new(self.text, tokens);
            // The `$` of `price$` is now a part of that mistake.
            self.lexer.errors.retain(|it| !misnamed::is_inside_name(&input, it));
            self.parsed.errors.extend(errors);
        }
        self.roles.learn_from_tokens(&input, &mut self.lexer);
        let edits = search::edits(&input, &self.roles, &self.lexer.names, &mut self.memory);
        if !window::is_cut_at_top_level(&input, &edits) {
            return Err(window::doubled_end(&input));
        }
        Ok((input, edits))
    }

    /// Works out which errors to report, and how far each edit can be trusted.
    fn report(&mut self, input: &Input, outline: &Outline, repairs: &[Repair]) {
        let mut lex_errors = std::mem::take(&mut self.lexer.errors);
        let (cascades, rules) = (Cascades::new(input, &lex_errors), Rules { input, outline });
        let cascading = cascades.which_cascade(repairs, outline);
        // A cascading error has no diagnostic that could carry its fix.
        let verdicts = rules.judge(repairs, &self.roles, &mut self.budget);
        let applies =
            |(&verdict, is_cascading): (_, &bool)| verdict == Verdict::Certain && !is_cascading;
        let applicable = Vec::from_iter(verdicts.iter().zip(&cascading).map(applies));
        lex_errors.retain(|error| !cascades.supersedes(error, repairs, &cascading));

        cascades.add_guesses(repairs, &applicable, outline, &self.lexer.names, &mut self.guesses);
        let applicabilities = certainty::applicabilities(&rules, &lex_errors, repairs, &applicable);
        for ((Repair { error, .. }, verdict), _) in
            repairs.iter().zip(verdicts).zip(cascading).filter(|(_, is_cascading)| !is_cascading)
        {
            let is_certain =
                applicabilities.binary_search_by_key(&error.removed, |it| it.place).is_ok();
            let is_ambiguous = verdict == Verdict::Ambiguous;
            self.parsed.errors.push(SyntaxError { is_certain, is_ambiguous, ..error.clone() });
        }
        self.parsed.vouchers.extend(applicabilities);
        self.parsed.lex_errors.append(&mut lex_errors);
    }
}

/// Reads on to the end, or else gives the offset of an error. The savepoint is the last before it.
fn read_correct(
    mut ahead: Ahead,
    lexer: &mut Lexer,
    builder: &mut Builder,
    savepoint: &mut Savepoint,
) -> Option<u32> {
    let mut parser = Parser::new();
    loop {
        let token = ahead.next_token(lexer);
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
