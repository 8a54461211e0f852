//! One way to read the text so far: the real parser, with a sink that builds nothing.

use minic_ast::Span;
use minic_lexer::Token;
use minic_lexer::TokenKind::*;

use super::Context;
use super::costs::{self, Cost};
use super::history::EditId;
use super::layout::{Layout, Verdict};
use super::roles::Use;
use crate::Piece;
use crate::moves::{Move, Sink};
use crate::recovery::input::token_for;
use crate::recovery::{Edit, panic};
use crate::statements::Parser;
use crate::tables::{Nonterminal, OPERANDS};

#[derive(Default)]
pub(super) struct Reading {
    pub(super) parser: Parser,
    layout: Layout,
    pub(super) progress: Progress,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// The next token to read.
    pub(super) at: usize,
    pub(super) cost: Cost,
    pub(super) last_edit: Option<EditId>,
    /// A hash of the tree that would be built. Parentheses that change nothing do not change it.
    pub(super) meaning: u64,
    /// The first token, since this was last cleared, whose place casts doubt on the blocks.
    pub(super) doubt: Option<usize>,
    last_use: Option<Use>,
    /// The last handle needs no parentheses around it.
    reduced_operand: bool,
}

impl Reading {
    pub(super) fn new(context: &Context) -> Self {
        Reading {
            parser: Parser::new(),
            layout: Layout::new(&context.style),
            progress: Progress::default(),
        }
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.parser.copy_from(&other.parser);
        self.layout.copy_from(&other.layout);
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
        let mut seen =
            Seen { progress: &mut self.progress, starts_statement: false, is_operand: false };
        if !self.parser.feed(token, &mut seen) {
            return false;
        }
        let Seen { starts_statement, is_operand, .. } = seen;
        let verdict = self.layout.follow(token, starts_statement, &context.style);
        self.charge(verdict);
        if has_place {
            let verdict = self.layout.place(token.kind, in_parentheses, &context.style);
            self.charge(verdict);
        }
        if let Some(used) = self.progress.last_use.take() {
            let cost = context.roles.cost(used, token.kind);
            // `endif;` is the call of a procedure, as far as the grammar knows.
            self.charge((cost, cost > 0 && used.starts_statement && token.kind == Semicolon));
        }
        if token.kind == Name && (starts_statement || is_operand) {
            self.progress.last_use = Some(Use { symbol: token.symbol, starts_statement });
        }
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

/// The sink: it notes what the moves for one token show.
struct Seen<'a> {
    progress: &'a mut Progress,
    starts_statement: bool,
    is_operand: bool,
}

impl Sink for Seen<'_> {
    #[inline(always)]
    fn step(&mut self, action: Move, token: Token) {
        use Nonterminal::{Declaration, Routine, Statement};
        let word = (token.symbol.index() as u64) << 8 | token.kind as u64;
        match action {
            Move::Expand(expansion) => {
                let mut heads = expansion.productions().map(|it| it.head);
                self.starts_statement |=
                    heads.any(|it| matches!(it, Statement | Declaration | Routine));
            }
            // These only say where something else ends.
            Move::Match
                if matches!(token.kind, Semicolon | Is | Begin) && !self.starts_statement => {}
            Move::Match => self.mix(word),
            Move::Shift { next, .. } if OPERANDS.contains(next) => {
                self.mix(if next == Name { word } else { u64::from(token.span.start) });
                self.is_operand = true;
            }
            Move::Reduce { first: LeftParen, .. } => {
                let is_idle = std::mem::replace(&mut self.progress.reduced_operand, true);
                self.progress.cost += Cost::from(is_idle) * costs::IDLE_PARENTHESES;
            }
            Move::Reduce { first, length, .. } => {
                self.mix((length as u64) << 8 | first as u64);
                self.progress.reduced_operand = OPERANDS.contains(first);
            }
            _ => {}
        }
    }
}

impl Seen<'_> {
    #[inline]
    fn mix(&mut self, value: u64) {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        self.progress.meaning = (self.progress.meaning.rotate_left(7) ^ value).wrapping_mul(ODD);
    }
}
