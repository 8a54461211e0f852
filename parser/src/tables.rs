//! The shapes of the tables that `build.rs` derives from `minic.grammar`.

use minic_lexer::TokenKind;

use crate::token_set::TokenSet;

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// An entry on the LL(1) stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Terminal(TokenKind),
    Nonterminal(Nonterminal),
    /// Lies under the body of a node's production, and so surfaces when the node is whole.
    Finish,
}

pub(crate) struct Production {
    /// The body, reversed: ready to push.
    pub(crate) goals: &'static [Goal],
    pub(crate) node: Option<Node>,
    pub(crate) text: &'static str,
}

/// All that is known of one nonterminal.
pub(crate) struct Row {
    pub(crate) name: &'static str,
    pub(crate) first: TokenSet,
    pub(crate) follow: TokenSet,
    /// The first token of its shortest phrase.
    pub(crate) shortest: Option<TokenKind>,
    /// Its row of the LL(1) table.
    cells: [Option<u8>; TokenKind::ALL.len()],
}

impl Nonterminal {
    #[inline]
    pub(crate) fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// M\[self, lookahead\].
    #[inline]
    pub(crate) fn predict(self, lookahead: TokenKind) -> Option<&'static Production> {
        self.row().cells[lookahead as usize].map(|number| &PRODUCTIONS[number as usize])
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
