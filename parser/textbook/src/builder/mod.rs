//! The sink that builds the tree, on semantic stacks (Fischer and LeBlanc, chapter 7).
//!
//! Each finished piece waits on a stack until the node that owns it finishes. For
//! `while c loop p; end loop;`, the moves of the parsers come to this:
//!
//! | move | the builder |
//! |---|---|
//! | expand `While -> …` | starts a node: it pushes a frame |
//! | shift `c` | pushes a leaf onto `operands` |
//! | finish `Call` | pushes a statement onto `statements` |
//! | finish `Sequence` | moves those statements into the tree, and pushes them onto `sequences` |
//! | finish `While` | pops a condition and a body, and pushes a statement |
//!
//! Recovery supplies what is missing, so the builder only ever sees sentences of the grammar.

mod expressions;
mod nodes;
mod statements;

use minic_ast::{Arm, ExprId, Name, Names, Routine, Sequence, Span, Stmt, Tree};
use minic_lexer::{Token, TokenKind};

pub use self::nodes::Nodes;
use crate::moves::{Move, Sink};
use crate::phrases::Part;
use crate::syntax::TYPES;
use crate::tables::{Action, Production};
use crate::{MAX_NESTING, Node, Within};

#[derive(Default)]
pub struct Builder {
    pub nodes: Nodes,
    frames: Vec<Frame>,
    /// Those that the statement parser has matched.
    names_and_types: Vec<Token>,
    operators: Vec<Span>,
    openers: Vec<Opener>,
    operands: Vec<ExprId>,
    statements: Vec<Stmt>,
    sequences: Vec<Sequence>,
    arms: Vec<Arm>,
    /// Routines with a heading and no body yet.
    routines: Vec<Routine>,
    /// Where the last token ended.
    end: u32,
    nesting: usize,
    too_deep: Option<Token>,
}

/// The start of a routine at the top level, or of the text. The builder can go back to it.
#[derive(Clone, Copy, Default)]
pub struct Savepoint {
    pub offset: u32,
    nodes: nodes::Heights,
    items: usize,
}

/// A node that has started.
struct Frame {
    node: Node,
    first: Token,
    /// How high the stack was that collects its list of children.
    height: usize,
}

/// A `(` that is open.
struct Opener {
    span: Span,
    /// The name before it, if it is a call's.
    callee: Option<Name>,
    /// How high `operands` was.
    height: usize,
}

impl Sink for Builder {
    #[inline(always)]
    fn step(&mut self, made: Move, token: Token) {
        match made {
            Move::Expand(production) => self.expanded(production, token),
            Move::Match => self.matched(token),
            Move::Act(Action::Finish) => self.finish(),
            Move::Shift { top, .. } => self.shift(top, token),
            Move::Reduce { first, top, .. } => self.reduce(first, top),
            Move::Act(Action::Phrase(Part::Closer)) => self.nesting -= 1,
            Move::Act(_) | Move::EnterExpression | Move::LeaveExpression => {}
        }
    }
}

impl Builder {
    pub fn into_tree(self, names: Names) -> Tree {
        self.nodes.into_tree(self.statements, names)
    }

    /// `offset` is where a routine starts at the top level.
    pub fn savepoint(&self, offset: u32) -> Savepoint {
        Savepoint { offset, nodes: self.nodes.heights(), items: self.statements.len() }
    }

    /// How many blocks and parentheses are open.
    pub fn nesting(&self) -> usize {
        self.nesting
    }

    pub fn go_back(&mut self, savepoint: Savepoint) {
        let Builder { mut nodes, mut statements, .. } = std::mem::take(self);
        nodes.cut_back(savepoint.nodes);
        statements.truncate(savepoint.items);
        *self = Builder { nodes, statements, end: savepoint.offset, ..Builder::default() };
    }

    /// The token that opened one level more than [`MAX_NESTING`].
    #[inline]
    pub fn too_deep(&self) -> Option<Token> {
        self.too_deep
    }

    /// The innermost statement, heading or arm that is still open.
    pub fn within(&self) -> Option<Within> {
        let is_part = |node| matches!(node, Node::Sequence | Node::Body | Node::Variable);
        let frame = self.frames.iter().rev().find(|frame| !is_part(frame.node))?;
        let routine = self.routines.last().filter(|_| frame.node == Node::Routine);
        Some(Within { node: frame.node, first: frame.first, name: routine.map(|it| it.name) })
    }

    #[inline(always)]
    fn expanded(&mut self, production: &Production, lookahead: Token) {
        if production.starts == Some(Part::Opener) {
            self.enter_level(lookahead);
        }
        if let Some(node) = production.node {
            self.start(node, lookahead);
        }
    }

    #[inline(always)]
    fn enter_level(&mut self, opener: Token) {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            self.too_deep.get_or_insert(opener);
        }
    }

    #[inline]
    fn consume(&mut self, token: Token) {
        self.end = self.end.max(token.span.end);
    }

    #[inline]
    fn span_from(&self, first: Span) -> Span {
        Span { start: first.start, end: self.end.max(first.start) }
    }

    #[inline]
    fn matched(&mut self, token: Token) {
        self.consume(token);
        if token.kind == TokenKind::Name || TYPES.contains(token.kind) {
            self.names_and_types.push(token);
        }
    }
}

#[inline]
fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("the grammar puts each child on its stack before its parent finishes")
}

fn name_of(token: Token) -> Name {
    Name { symbol: token.symbol, span: token.span }
}
