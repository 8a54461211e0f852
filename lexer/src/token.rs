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
    // logos reads a keyword as a name, and the table of spellings tells the two apart.
    And, Begin, Bool, Const, Else, Elsif, End, Exit, False, Float, For, Function, If, In, Int, Is,
    Loop, Mod, Not, Or, Out, Procedure, Return, String, Then, True, While,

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

    #[regex("(?&start)(?&rest)*")] Name,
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

    /// The keyword that this word is, if logos took it for a name. Only ASCII case is ignored.
    pub(crate) fn or_keyword(self, word: &str) -> TokenKind {
        if word.len() > "procedure".len() {
            return self;
        }
        let mut keywords = Self::ALL.iter().take_while(|(kind, _)| kind.is_keyword());
        keywords.find(|(_, name)| name.eq_ignore_ascii_case(word)).map_or(self, |&(kind, _)| kind)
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
