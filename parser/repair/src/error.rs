//! Syntax errors, as plain data. The driver words them.

use minic_ast::{Name, Span};
use minic_lexer::{Token, TokenKind};
use minic_textbook::Within;
use minic_textbook::parts::Parser;

/// A mistake, and the edit by which the parser got past it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SyntaxError {
    pub mistake: Mistake,
    pub previous: Option<Token>,
    /// The token at the place of the mistake.
    pub found: Token,
    /// The text that was taken out. If empty, it still says where `inserted` goes.
    pub removed: Span,
    pub inserted: Vec<Piece>,
    /// A token that has the right type for the first invented piece.
    pub example: Option<TokenKind>,
    /// The construct that the inserted tokens belong to, or that the removed ones stood in.
    pub within: Option<Within>,
    /// The innermost `(` that was open.
    pub parenthesis: Option<Span>,
    /// Whether it has an [`Applicability`](crate::Applicability).
    pub is_certain: bool,
    /// Another single-token edit explains the text as well, and gives another program.
    pub is_ambiguous: bool,
    /// For a word that cannot be a name: where else it stands.
    pub other_uses: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mistake {
    /// Panic mode: the parser wanted this, and could not use the token that it found.
    Panic(Wanted),
    /// Something was left out.
    Missing,
    /// Something is one too many.
    Surplus,
    /// One token stands in the place of another.
    Wrong,
    Misspelt,
    /// Two tokens stand the wrong way round.
    Swapped,
    /// A space is missing between two tokens, or cuts one in two.
    Spacing,
    /// An error production matched. The text leads up to the right form.
    Habit(&'static str),
    /// An error production for what the language lacks matched. The text says so.
    Unsupported(&'static str),
    ChainedComparison,
    KeywordAsName,
    /// Such as `2nd`, `my-age` or `my number`.
    MalformedName,
    /// A statement before `begin`, or a routine among statements.
    Misplaced,
    /// No repair of the rest of a phrase is convincing. The parser wanted this there.
    Unclear(Wanted),
    /// A whole line is no part of a program.
    Unreadable,
    /// More than [`MAX_NESTING`](minic_textbook::MAX_NESTING) levels.
    TooDeep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    Statement,
    /// A declaration or a routine's `begin`.
    Declaration,
    /// An operator, or else this token.
    OperatorOr(TokenKind),
    Piece(Piece),
}

/// A token that recovery supplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piece {
    /// A keyword or sign.
    Word(TokenKind),
    /// A name that is written elsewhere, such as a routine's after its `end`.
    Echo(Name),
    /// One of the removed tokens, put back.
    Kept(Token),
    /// The literal `1`.
    One,
    /// The rest stand for something that only the author knows.
    SomeOperand,
    SomeOperator,
    SomeName,
    SomeType,
}

/// One of the ways to repair a broken place, as a trace shows them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alternative {
    pub cost: u64,
    pub changes: Vec<Change>,
}

/// Like [`SyntaxError::removed`] and [`SyntaxError::inserted`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    pub removed: Span,
    pub inserted: Vec<Piece>,
}

impl Wanted {
    pub(crate) fn of(wanted: minic_textbook::Wanted) -> Wanted {
        use minic_textbook::Wanted as Plain;
        match wanted {
            Plain::Declaration => Wanted::Declaration,
            Plain::OperatorOr(kind) => Wanted::OperatorOr(kind),
            Plain::Token(kind) => Wanted::Piece(Piece::of(kind)),
            _ => Wanted::Statement,
        }
    }

    pub(crate) fn by(parser: &Parser) -> Wanted {
        Wanted::of(minic_textbook::Wanted::by(parser))
    }
}

impl Piece {
    /// The piece that stands for a token of this kind when nothing more is known.
    pub(crate) fn of(kind: TokenKind) -> Piece {
        match kind {
            TokenKind::IntLiteral => Piece::SomeOperand,
            TokenKind::Or => Piece::SomeOperator,
            TokenKind::Name => Piece::SomeName,
            TokenKind::Int => Piece::SomeType,
            _ => Piece::Word(kind),
        }
    }

    pub fn is_invented(self) -> bool {
        matches!(self, Piece::SomeOperand | Piece::SomeOperator | Piece::SomeName | Piece::SomeType)
    }

    pub fn kind(self) -> TokenKind {
        match self {
            Piece::Word(kind) => kind,
            Piece::Echo(_) | Piece::SomeName => TokenKind::Name,
            Piece::Kept(token) => token.kind,
            Piece::SomeOperand | Piece::One => TokenKind::IntLiteral,
            // The loosest operator fits wherever any would.
            Piece::SomeOperator => TokenKind::Or,
            Piece::SomeType => TokenKind::Int,
        }
    }
}

impl SyntaxError {
    /// An error that comes with no edit.
    pub(crate) fn at(found: Token, mistake: Mistake) -> Self {
        SyntaxError {
            mistake,
            previous: None,
            found,
            removed: found.span,
            inserted: Vec::new(),
            example: None,
            within: None,
            parenthesis: None,
            is_certain: false,
            is_ambiguous: false,
            other_uses: Vec::new(),
        }
    }
}
