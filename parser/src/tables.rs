//! The shapes of the tables that `build.rs` derives from `minic.grammar`.

use minic_lexer::TokenKind;

use crate::token_set::TokenSet;

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// An entry on the LL(1) stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(2))]
pub(crate) enum Goal {
    Terminal(TokenKind),
    Nonterminal(Nonterminal),
    /// Lies under the body of a node's production, and so surfaces when the node is whole.
    Finish,
}

pub(crate) struct Production {
    pub(crate) body: &'static [Goal],
    pub(crate) text: &'static str,
}

/// A cell of the LL(1) table. Expanding leaves the lookahead as it is, so the cell settles the
/// expansion of its body's first symbol too, and so on. The parser makes all of them in one move.
pub(crate) struct Expansion {
    productions: &'static [u8],
    /// The nodes that start here, the outermost first, and then padding.
    nodes: [Option<Node>; 4],
    /// Whether it brings the lookahead to the top of the stack. `goals` leaves that out.
    pub(crate) matches: bool,
    /// Whether a statement, a declaration or a routine starts here.
    pub(crate) starts_statement: bool,
    /// What replaces the nonterminal, reversed and so ready to push, and then padding.
    goals: [Goal; 16],
    length: usize,
}

/// All that is known of one nonterminal.
pub(crate) struct Row {
    pub(crate) name: &'static str,
    pub(crate) first: TokenSet,
    pub(crate) follow: TokenSet,
    /// The first token of its shortest phrase.
    pub(crate) shortest: Option<TokenKind>,
    /// Its row of the LL(1) table.
    cells: [Option<&'static Expansion>; TokenKind::ALL.len()],
}

impl Expansion {
    /// In the order of a leftmost derivation.
    #[inline]
    pub(crate) fn productions(&self) -> impl Iterator<Item = &'static Production> {
        self.productions.iter().map(|&number| &PRODUCTIONS[number as usize])
    }

    #[inline]
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node> {
        self.nodes.iter().map_while(|&node| node)
    }

    /// A copy of fixed size needs no loop, so the padding is pushed too, and then cut off.
    #[inline]
    pub(crate) fn push_onto(&self, stack: &mut Vec<Goal>) {
        let height = stack.len() + self.length;
        stack.extend_from_slice(&self.goals);
        stack.truncate(height);
    }
}

impl Nonterminal {
    #[inline]
    pub(crate) fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// M\[self, lookahead\].
    #[inline]
    pub(crate) fn predict(self, lookahead: TokenKind) -> Option<&'static Expansion> {
        self.row().cells[lookahead as usize]
    }
}

impl Goal {
    pub(crate) fn first(self) -> TokenSet {
        match self {
            Goal::Terminal(kind) => TokenSet::of(&[kind]),
            Goal::Nonterminal(nonterminal) => nonterminal.row().first,
            Goal::Finish => TokenSet::default(),
        }
    }

    /// The first token of its shortest phrase; `None` if that is empty.
    pub(crate) fn shortest(self) -> Option<TokenKind> {
        match self {
            Goal::Terminal(kind) => Some(kind),
            Goal::Nonterminal(nonterminal) => nonterminal.row().shortest,
            Goal::Finish => None,
        }
    }
}

#[inline]
pub(crate) fn f(on_stack: TokenKind) -> u8 {
    F[on_stack as usize]
}

#[inline]
pub(crate) fn g(lookahead: TokenKind) -> u8 {
    G[lookahead as usize]
}
