//! `minic-ast`, `minic-automata`, `minic-lexer`, `minic-parser` and `minic-sema`

use std::fmt::Debug;

use minic_ast::{Guesses, Operator, Span, Type};
use minic_automata::{Dfa, Nfa, PatternError};
use minic_lexer::{Lexer, TokenKind, is_prose, respelt_number};
use minic_parser::{
    Change, Mistake, Outlook, Parsed, Piece, Recovery, Rival, Step, SyntaxError, Voucher, Wanted,
    outlook, trace,
};
use minic_sema::{Hint, Problem};

traits!([Clone, Debug, PartialEq] for Change);
traits!([Clone, Debug] for Rival);
traits!([Copy, Debug] for Voucher);
traits!([Debug, Default] for Outlook);

fields!(Change { removed: Span, inserted: Vec<Piece> });
fields!(Outlook { expected: Vec<TokenKind>, completion: Vec<TokenKind> });
fields!(Parsed { vouchers: Vec<Voucher> });
fields!(Rival { cost: u64, changes: Vec<Change> });
fields!(Step { synchronizing: &[TokenKind], readings: &[Rival] });
fields!(SyntaxError { example: Option<TokenKind> });
fields!(Voucher { place: Span, group: usize, reach: Span, routine: Option<Span> });

variants!(Mistake { MalformedName, Unclear(Wanted) });
variants!(Hint { Type(Type) });
variants!(Problem { MisspeltDeclaration { uses: Vec<Span> } });

items! {
    Guesses::covers => fn(&Guesses, Span) -> bool;
    Operator::result => fn(Operator, Type, Type) -> Option<Type>;
    Nfa::in_textbook_notation => fn(&str) -> Result<Nfa, PatternError>;
    Lexer::restart_at => fn(&mut Lexer<'static>, u32);
    is_prose => fn(&str) -> bool;
    respelt_number => fn(&str) -> Option<String>;
    outlook => fn(&str) -> Outlook;
}

#[test]
fn operators_have_results() {
    assert_eq!(Operator::Add.result(Type::Int, Type::Float), Some(Type::Float));
    assert_eq!(Operator::And.result(Type::Int, Type::Int), None);
}

#[test]
fn a_plus_is_a_choice_in_textbook_notation() {
    let dfa = Dfa::by_subsets(&Nfa::in_textbook_notation("a + b").unwrap()).unwrap();
    assert_eq!(dfa.longest_match("ba"), Some("b"));
}

#[test]
fn the_lexer_restarts_and_respells() {
    let mut lexer = Lexer::new("exit; return @");
    lexer.tokens();
    lexer.restart_at(6);
    assert_eq!((lexer.errors.len(), lexer.next_token().kind), (0, TokenKind::Return));
    assert_eq!(respelt_number("0x1F").as_deref(), Some("31"));
    assert!(is_prose("add the two numbers") && !is_prose("n = n + 1;"));
}

#[test]
fn the_parser_looks_ahead() {
    let Outlook { expected, completion, .. } = outlook("print(1");
    assert!(expected.contains(&TokenKind::Comma) && !expected.contains(&TokenKind::Then));
    assert_eq!(completion, [TokenKind::RightParen, TokenKind::Semicolon]);
}

#[test]
fn recovery_gives_its_grounds() {
    let (mut taken, mut stops) = (Vec::new(), Vec::new());
    trace("print(1)\nprint(2);", Recovery::Repair, |it| taken.extend(it.readings.first().cloned()));
    assert_eq!(taken[0].changes[0].inserted, [Piece::Word(TokenKind::Semicolon)]);
    trace("int = 1;", Recovery::Panic, |it| stops.extend_from_slice(it.synchronizing));
    assert!(stops.contains(&TokenKind::Semicolon));
}
