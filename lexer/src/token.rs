//! The words of the language, as patterns for logos.
//!
//! logos takes the longest match. Of two that are equally long, a keyword beats a name.

use logos::{FilterResult, Logos};
use minic_ast::{Span, Symbol};

use crate::declare::declare_tokens;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// [`Symbol::MISSING`] unless the token is a name.
    pub symbol: Symbol,
}

declare_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[logos(subpattern digits = r"[0-9](_?[0-9])*")]
    #[logos(subpattern exponent = r"[eE][+-]?[0-9]+")]
    #[logos(subpattern start = r"[\p{XID_Start}_--\p{Default_Ignorable_Code_Point}]")]
    #[logos(subpattern rest = r"[\p{XID_Continue}--\p{Default_Ignorable_Code_Point}]")]
    #[logos(skip r"\s+")]
    #[logos(skip(r"--[^\n\r]*", allow_greedy = true))]
    #[non_exhaustive]
    pub enum TokenKind {
        keywords {
            And = b"and", Begin = b"begin", Bool = b"bool", Const = b"const", Else = b"else",
            Elsif = b"elsif", End = b"end", Exit = b"exit", False = b"false", Float = b"float",
            For = b"for", Function = b"function", If = b"if", In = b"in", Int = b"int", Is = b"is",
            Loop = b"loop", Mod = b"mod", Not = b"not", Or = b"or", Out = b"out",
            Procedure = b"procedure", Return = b"return", String = b"string", Then = b"then",
            True = b"true", While = b"while",
        }
        signs {
            Plus = "+", Minus = "-", Star = "*", Slash = "/", Caret = "^", Assign = "=",
            Equal = "==", NotEqual = "!=", Less = "<", LessOrEqual = "<=", Greater = ">",
            GreaterOrEqual = ">=", LeftParen = "(", RightParen = ")", Comma = ",", Semicolon = ";",
            Range = "..",
        }
        others {
            #[regex("(?&start)(?&rest)*")]
            Name = "NAME",
            #[regex("(?&digits)")]
            IntLiteral = "INT",
            #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))")]
            FloatLiteral = "FLOAT",
            #[regex(r#""([^"\\\n\r]|\\["\\nt])*""#)]
            StringLiteral = "STRING",

            /// Characters that are no word of the language. The callback skips a closed comment.
            #[token("/*", block_comment)]
            Stray = "STRAY",
            /// Never lexed: the parser's name for a `-` that stands where an operand is due.
            Negate = "NEGATE",
            /// Never lexed: recovery puts it where the grammar's error productions expect it.
            Error = "ERROR",
            EndOfFile = "$",
        }
    }
}

impl TokenKind {
    /// The text of a keyword or sign, or a name such as `NAME`.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn is_keyword(self) -> bool {
        (self as usize) < Self::KEYWORDS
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
