//! The sink that builds the tree. It only ever sees sentences of the grammar.

mod expressions;
mod nodes;
mod statements;

use minic_ast::{Arm, ExprId, Name, Names, Routine, Sequence, Span, Stmt, Tree};
use minic_lexer::{Token, TokenKind};

pub(crate) use self::expressions::operator;
pub(crate) use self::nodes::Nodes;
pub(crate) use self::statements::type_of;
use crate::moves::{Move, Sink};
use crate::tables::Production;
use crate::{MAX_NESTING, Node, Within};

/// Finished pieces wait on stacks until the node that owns them finishes.
#[derive(Default)]
pub(crate) struct Builder {
    pub(crate) nodes: Nodes,
    frames: Vec<Frame>,
    /// The names and types that the statement parser has matched.
    words: Vec<Token>,
    operators: Vec<Span>,
    /// Each open `(`, or the name before it if it is a call's, with the height of `operands`.
    openers: Vec<(Token, usize)>,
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
pub(crate) struct Checkpoint {
    pub(crate) offset: u32,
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

impl Sink for Builder {
    #[inline(always)]
    fn step(&mut self, action: Move, token: Token) {
        match action {
            Move::Expand(&Production { node: Some(node), .. }) => self.start(node, token),
            Move::Match => self.matched(token),
            Move::Finish => self.finish(),
            Move::Shift { top, .. } => self.shift(top, token),
            Move::Reduce { first, top, .. } => self.reduce(first, top),
            Move::Expand(_) | Move::EnterExpression | Move::LeaveExpression => {}
        }
    }
}

impl Builder {
    pub(crate) fn into_tree(self, names: Names) -> Tree {
        self.nodes.into_tree(self.statements, names)
    }

    /// `offset` is where a routine starts at the top level.
    pub(crate) fn checkpoint(&self, offset: u32) -> Checkpoint {
        Checkpoint { offset, nodes: self.nodes.heights(), items: self.statements.len() }
    }

    /// How many blocks and parentheses are open.
    pub(crate) fn nesting(&self) -> usize {
        self.nesting
    }

    pub(crate) fn go_back(&mut self, checkpoint: Checkpoint) {
        let Builder { mut nodes, mut statements, .. } = std::mem::take(self);
        nodes.cut_back(checkpoint.nodes);
        statements.truncate(checkpoint.items);
        *self = Builder { nodes, statements, end: checkpoint.offset, ..Builder::default() };
    }

    /// The token that opened one level more than [`MAX_NESTING`].
    #[inline]
    pub(crate) fn too_deep(&self) -> Option<Token> {
        self.too_deep
    }

    /// The innermost statement, heading or arm that is still open.
    pub(crate) fn within(&self) -> Option<Within> {
        let is_part = |node| matches!(node, Node::Sequence | Node::Body | Node::Variable);
        let frame = self.frames.iter().rev().find(|frame| !is_part(frame.node))?;
        let routine = self.routines.last().filter(|_| frame.node == Node::Routine);
        Some(Within { node: frame.node, first: frame.first, name: routine.map(|it| it.name) })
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
        use TokenKind::{Bool, Float, Int, Name, String};
        self.consume(token);
        if matches!(token.kind, Name | Int | Float | Bool | String) {
            self.words.push(token);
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
