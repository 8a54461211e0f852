//! The shapes of the tables that `build/tables.rs` derives from `minic.grammar`.

use minic_lexer::TokenKind;

use crate::phrases::Part;
use crate::token_set::TokenSet;

include!(concat!(env!("OUT_DIR"), "/ll1.rs"));
include!(concat!(env!("OUT_DIR"), "/precedence.rs"));

/// An entry on the LL(1) stack: what the parser still has to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Terminal(TokenKind),
    Nonterminal(Nonterminal),
    Action(Action),
}

/// An action symbol. It matches no token, and only has the sink told something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It ends the body of a node's production, so it comes to the top when that node is whole.
    Finish,
    /// It stands before the first word of an arm or a closer, such as `else`.
    Phrase(Part),
}

#[non_exhaustive]
pub struct Production {
    pub head: Nonterminal,
    pub body: &'static [Goal],
    /// The piece of the tree that it builds, if its head has a capital.
    pub node: Option<Node>,
    /// Whether it starts a block or a simple statement. Declarations and routines count too.
    pub starts: Option<Part>,
    /// As the grammar file has it.
    pub text: &'static str,
}

/// All that is known of one nonterminal.
pub struct Row {
    pub name: &'static str,
    pub first: TokenSet,
    pub follow: TokenSet,
    /// The first token of its shortest string.
    pub shortest: Option<TokenKind>,
    /// Its row of the LL(1) table.
    cells: [Option<&'static Production>; TokenKind::ALL.len()],
}

impl Nonterminal {
    #[inline]
    pub fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// M\[self, lookahead\].
    #[inline]
    pub fn predict(self, lookahead: TokenKind) -> Option<&'static Production> {
        self.row().cells[lookahead as usize]
    }
}

impl Goal {
    pub fn first(self) -> TokenSet {
        match self {
            Goal::Terminal(kind) => TokenSet::of(&[kind]),
            Goal::Nonterminal(nonterminal) => nonterminal.row().first,
            Goal::Action(_) => TokenSet::default(),
        }
    }

    /// Whether it can derive the empty string.
    pub fn is_nullable(self) -> bool {
        self.shortest().is_none()
    }

    /// The first token of its shortest string; `None` if that is empty.
    pub fn shortest(self) -> Option<TokenKind> {
        match self {
            Goal::Terminal(kind) => Some(kind),
            Goal::Nonterminal(nonterminal) => nonterminal.row().shortest,
            Goal::Action(_) => None,
        }
    }
}

#[inline]
pub fn f(on_stack: TokenKind) -> u8 {
    F[on_stack as usize]
}

#[inline]
pub fn g(lookahead: TokenKind) -> u8 {
    G[lookahead as usize]
}
