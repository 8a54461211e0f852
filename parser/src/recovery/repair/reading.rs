//! One way to read the text so far: the real parser, with a sink that builds nothing.

use minic_ast::Span;
use minic_lexer::Token;
use minic_lexer::TokenKind::*;

use super::Context;
use super::costs::{self, Cost};
use super::history::EditId;
use super::layout::{Layout, Verdict};
use crate::Piece;
use crate::recovery::input::token_for;
use crate::recovery::misfits::Misfits;
use crate::recovery::outline::Part;
use crate::recovery::{Edit, panic};
use crate::statements::Parser;

#[derive(Default)]
pub(super) struct Reading {
    pub(super) parser: Parser,
    layout: Layout,
    misfits: Misfits,
    pub(super) progress: Progress,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// The next token to read.
    pub(super) at: usize,
    pub(super) cost: Cost,
    pub(super) last_edit: Option<EditId>,
    /// The first token, since this was last cleared, whose place casts doubt on the blocks.
    pub(super) doubt: Option<usize>,
}

impl Reading {
    pub(super) fn new(context: &Context) -> Self {
        Reading { parser: Parser::new(), layout: Layout::new(&context.style), ..Reading::default() }
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.parser.copy_from(&other.parser);
        self.layout.copy_from(&other.layout);
        self.misfits.copy_from(&other.misfits);
        self.progress = other.progress;
    }

    /// Readings are boxed, because the search moves them about at every statement.
    pub(super) fn copy(&self) -> Box<Self> {
        let mut copy = Box::<Reading>::default();
        copy.copy_from(self);
        copy
    }

    /// Whether the two will do the same from here on.
    pub(super) fn has_met(&self, other: &Self) -> bool {
        self.progress.at == other.progress.at
            && self.parser == other.parser
            && self.layout.agrees_with(&other.layout)
    }

    /// Reads the tokens before `goal`. False at a syntax error, after which only `progress` holds.
    pub(super) fn read_to(&mut self, goal: usize, context: &Context) -> bool {
        while self.progress.at < goal {
            let at = self.progress.at;
            self.pass(at, context);
            if !self.take(context.input.tokens[at], true, context) {
                return false;
            }
            self.progress.at += 1;
        }
        true
    }

    /// Makes `edit`, which starts at the next token. False if the parser rejects what it inserts.
    pub(super) fn apply(&mut self, edit: &Edit, cost: Cost, context: &Context) -> bool {
        self.remove(edit, cost, context);
        // What replaces typed text has that text's place. Words after the first stay on its line.
        let mut pieces = edit.inserted.iter().enumerate();
        pieces.all(|(place, &piece)| {
            self.take(token_for(piece, Span::default()), place == 0 && edit.removed > 0, context)
        })
    }

    /// Gets past a syntax error in panic mode.
    pub(super) fn panic(&mut self, context: &Context) -> Edit {
        let at = self.progress.at;
        let edit = panic::recover(&mut (&mut *self, context), context.input, at);
        self.remove(&edit, costs::PANIC + (edit.removed + edit.inserted.len()) as Cost, context);
        edit
    }

    fn remove(&mut self, edit: &Edit, cost: Cost, context: &Context) {
        self.progress.cost += cost;
        self.progress.at = edit.end();
        (edit.at..edit.end()).for_each(|at| self.pass(at, context));
    }

    #[inline]
    fn pass(&mut self, at: usize, context: &Context) {
        if let Some(indent) = context.input.indent(at) {
            self.layout.start_line(at, indent);
        }
    }

    #[inline]
    fn take(&mut self, token: Token, has_place: bool, context: &Context) -> bool {
        let in_parentheses = self.parser.expression.open_parentheses() > 0;
        let (mut part, before) = (None, self.misfits.found);
        if !self.parser.feed(token, &mut (&mut part, &mut self.misfits.with(context.roles))) {
            return false;
        }
        let starts_statement = matches!(part, Some(Part::Statement | Part::Opener));
        let verdict = self.layout.follow(token, starts_statement, &context.style);
        self.charge(verdict);
        if has_place {
            let verdict = self.layout.place(token.kind, in_parentheses, &context.style);
            self.charge(verdict);
        }
        let cost = costs::misfits(self.misfits.found) - costs::misfits(before);
        // `endif;` is the call of a procedure, as far as the grammar knows.
        let is_unknown = self.misfits.found.unknown_names > before.unknown_names;
        self.charge((cost, is_unknown && token.kind == Semicolon));
        true
    }

    #[inline]
    fn charge(&mut self, (cost, casts_doubt): Verdict) {
        self.progress.cost += cost;
        if casts_doubt {
            self.progress.doubt.get_or_insert(self.progress.at);
        }
    }
}

impl panic::Machine for (&mut Reading, &Context<'_>) {
    fn parser(&self) -> &Parser {
        &self.0.parser
    }

    fn assume(&mut self, piece: Piece) {
        self.0.take(token_for(piece, Span::default()), false, self.1);
    }
}
