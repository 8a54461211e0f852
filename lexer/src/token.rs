//! The words of the language.

use logos::{FilterResult, Logos};
use minic_ast::{Span, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// [`Symbol::MISSING`] unless the token is a name.
    pub symbol: Symbol,
}

// `(?i-u)` ignores the case of ASCII letters only: `ignore(case)` would make `elſe` a keyword.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[logos(subpattern digits = r"[0-9](_?[0-9])*")]
#[logos(subpattern exponent = r"[eE][+-]?[0-9]+")]
#[logos(subpattern start = r"[\p{XID_Start}_--\p{Default_Ignorable_Code_Point}]")]
#[logos(subpattern rest = r"[\p{XID_Continue}--\p{Default_Ignorable_Code_Point}]")]
#[logos(skip r"\s+")]
#[logos(skip(r"--[^\n\r]*", allow_greedy = true))]
#[non_exhaustive]
#[rustfmt::skip]
pub enum TokenKind {
    #[regex("(?i-u)and", priority = 3)] And,
    #[regex("(?i-u)begin", priority = 3)] Begin,
    #[regex("(?i-u)bool", priority = 3)] Bool,
    #[regex("(?i-u)const", priority = 3)] Const,
    #[regex("(?i-u)else", priority = 3)] Else,
    #[regex("(?i-u)elsif", priority = 3)] Elsif,
    #[regex("(?i-u)end", priority = 3)] End,
    #[regex("(?i-u)exit", priority = 3)] Exit,
    #[regex("(?i-u)false", priority = 3)] False,
    #[regex("(?i-u)float", priority = 3)] Float,
    #[regex("(?i-u)for", priority = 3)] For,
    #[regex("(?i-u)function", priority = 3)] Function,
    #[regex("(?i-u)if", priority = 3)] If,
    #[regex("(?i-u)in", priority = 3)] In,
    #[regex("(?i-u)int", priority = 3)] Int,
    #[regex("(?i-u)is", priority = 3)] Is,
    #[regex("(?i-u)loop", priority = 3)] Loop,
    #[regex("(?i-u)mod", priority = 3)] Mod,
    #[regex("(?i-u)not", priority = 3)] Not,
    #[regex("(?i-u)or", priority = 3)] Or,
    #[regex("(?i-u)out", priority = 3)] Out,
    #[regex("(?i-u)procedure", priority = 3)] Procedure,
    #[regex("(?i-u)return", priority = 3)] Return,
    #[regex("(?i-u)string", priority = 3)] String,
    #[regex("(?i-u)then", priority = 3)] Then,
    #[regex("(?i-u)true", priority = 3)] True,
    #[regex("(?i-u)while", priority = 3)] While,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("=")] Assign,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessOrEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterOrEqual,
    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("..")] Range,

    #[regex("(?&start)(?&rest)*", priority = 2)] Name,
    #[regex("(?&digits)")] IntLiteral,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))")] FloatLiteral,
    #[regex(r#""([^"\\\n\r]|\\["\\nt])*""#)] StringLiteral,

    /// Characters that are no word of the language. The callback skips a comment that is closed.
    #[token("/*", block_comment)] Stray,
    /// Never lexed: the parser's name for a `-` that stands where an operand is due.
    Negate,
    /// Never lexed: recovery puts it where the grammar's error productions expect it.
    Error,
    EndOfFile,
}

impl TokenKind {
    /// Every kind, in order, with its name in the grammar file.
    #[rustfmt::skip]
    pub const ALL: [(TokenKind, &'static str); 52] = {
        use TokenKind::*;
        [
            (And, "and"), (Begin, "begin"), (Bool, "bool"), (Const, "const"), (Else, "else"),
            (Elsif, "elsif"), (End, "end"), (Exit, "exit"), (False, "false"), (Float, "float"),
            (For, "for"), (Function, "function"), (If, "if"), (In, "in"), (Int, "int"), (Is, "is"),
            (Loop, "loop"), (Mod, "mod"), (Not, "not"), (Or, "or"), (Out, "out"),
            (Procedure, "procedure"), (Return, "return"), (String, "string"), (Then, "then"),
            (True, "true"), (While, "while"), (Plus, "+"), (Minus, "-"), (Star, "*"), (Slash, "/"),
            (Caret, "^"), (Assign, "="), (Equal, "=="), (NotEqual, "!="), (Less, "<"),
            (LessOrEqual, "<="), (Greater, ">"), (GreaterOrEqual, ">="), (LeftParen, "("),
            (RightParen, ")"), (Comma, ","), (Semicolon, ";"), (Range, ".."), (Name, "NAME"),
            (IntLiteral, "INT"), (FloatLiteral, "FLOAT"), (StringLiteral, "STRING"),
            (Stray, "STRAY"), (Negate, "NEGATE"), (Error, "ERROR"), (EndOfFile, "$"),
        ]
    };

    /// The text of a keyword or sign, or a name such as `NAME`.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn is_keyword(self) -> bool {
        self as u8 <= TokenKind::While as u8
    }
}

impl Token {
    /// A token that is not a name.
    pub fn new(kind: TokenKind, span: Span) -> Token {
        Token { kind, span, symbol: Symbol::MISSING }
    }
}

fn block_comment(lexer: &mut logos::Lexer<TokenKind>) -> FilterResult<(), ()> {
    let Some(length) = lexer.remainder().find("*/") else { return FilterResult::Error(()) };
    lexer.bump(length + "*/".len());
    FilterResult::Skip
}
