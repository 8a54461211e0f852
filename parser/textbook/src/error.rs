//! A syntax error, as plain data.

use minic_ast::{Name, Span};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, Const, Exit, Star};

use crate::Node;
use crate::statements::Parser;

/// A token that the parser could not use, and what panic mode did about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SyntaxError {
    pub wanted: Wanted,
    pub found: Token,
    pub previous: Option<Token>,
    /// The skipped text, or else the empty span where something is missing.
    pub span: Span,
    pub skipped: Vec<Token>,
    /// What the popped symbols stand for. A routine's closing name is the token from its heading.
    pub assumed: Vec<Token>,
    /// The construct that the assumed tokens belong to.
    pub within: Option<Within>,
    /// The innermost `(` that was open.
    pub parenthesis: Option<Span>,
    /// Whether it only follows from an error that is reported anyway.
    pub is_cascading: bool,
}

/// What the parser was looking for, in few enough words for a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    Statement,
    /// A declaration or a routine's `begin`.
    Declaration,
    /// An operator, or else this token.
    OperatorOr(TokenKind),
    /// An integer stands for any operand here, and `int` for any type.
    Token(TokenKind),
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Within {
    pub node: Node,
    pub first: Token,
    /// A routine's name.
    pub name: Option<Name>,
}

impl Wanted {
    /// Where `exit` may stand, any statement may. So it is with `const` and declarations, and with
    /// `*` and operators.
    pub fn by(parser: &Parser) -> Wanted {
        let expected = parser.expected();
        if expected.contains(Exit) {
            Wanted::Statement
        } else if expected.contains(Const) {
            Wanted::Declaration
        } else if expected.contains(Star) {
            Wanted::OperatorOr(parser.completion())
        } else {
            Wanted::Token(parser.completion())
        }
    }
}
