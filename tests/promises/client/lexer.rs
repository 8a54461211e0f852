//! `minic-lexer`

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::Hash;

use minic_ast::{Names, Span, Symbol};
use minic_lexer::{
    LexError, LexErrorKind, Lexer, Token, TokenKind, is_invisible, kind_of, name_key,
};

traits!([Copy, Debug, Eq] for LexError, LexErrorKind, Token);
traits!([Copy, Debug, Eq, Hash, logos::Logos<'static, Source = str>] for TokenKind);
traits!([] for Lexer);

fields!(Lexer { names: Names, errors: Vec<LexError> });
fields!(closed LexError { kind: LexErrorKind, span: Span });
fields!(closed Token { kind: TokenKind, span: Span, symbol: Symbol });

variants!(LexErrorKind {
    Stray, Invisible, LookAlike(TokenKind), WrongQuotes, OpenString, UnknownEscape, OpenComment,
    ForeignComment { opener: u8, closer: u8 }, IntTooLarge, FloatTooLarge, MalformedNumber
});
variants!(TokenKind {
    And,
    Begin,
    Bool,
    Const,
    Else,
    Elsif,
    End,
    Exit,
    False,
    Float,
    For,
    Function,
    If,
    In,
    Int,
    Is,
    Loop,
    Mod,
    Not,
    Or,
    Out,
    Procedure,
    Return,
    String,
    Then,
    True,
    While,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Assign,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    LeftParen,
    RightParen,
    Comma,
    Semicolon,
    Range,
    Name,
    IntLiteral,
    FloatLiteral,
    StringLiteral,
    Stray,
    Negate,
    Error,
    EndOfFile
});

items! {
    is_invisible => fn(char) -> bool;
    kind_of => fn(&str) -> Option<TokenKind>;
    name_key => fn(&str) -> Cow<str>;
    Lexer::new => fn(&'static str) -> Lexer<'static>;
    Lexer::next_token => fn(&mut Lexer<'static>) -> Token;
    Lexer::tokens => fn(&mut Lexer<'static>) -> Vec<Token>;
    Token::new => fn(TokenKind, Span) -> Token;
    // Without its length, since kinds may be added.
    &TokenKind::ALL => &[(TokenKind, &str)];
    TokenKind::name => fn(TokenKind) -> &'static str;
    TokenKind::is_keyword => fn(TokenKind) -> bool;
}

#[test]
fn a_text_is_cut_into_tokens() {
    use TokenKind::*;
    let text = "IF Total 1.5 @".to_owned();
    let mut lexer = Lexer::new(&text);
    assert_eq!(lexer.next_token(), Token::new(If, Span::new(0, 2)));
    let rest = lexer.tokens();
    assert_eq!(
        Vec::from_iter(rest.iter().map(|it| it.kind)),
        [Name, FloatLiteral, Stray, EndOfFile]
    );
    assert_eq!(lexer.names.key(rest[0].symbol), name_key("TOTAL"));
    assert_eq!(lexer.errors, [LexError { kind: LexErrorKind::Stray, span: Span::new(13, 14) }]);
    assert_eq!((kind_of("<="), LessOrEqual.name()), (Some(LessOrEqual), "<="));
    assert_eq!(TokenKind::ALL[While as usize], (While, "while"));
    assert!(While.is_keyword() && !Name.is_keyword() && is_invisible('\u{200b}'));
}
