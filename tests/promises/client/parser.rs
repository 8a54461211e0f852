//! `minic-parser`

use std::fmt::Debug;

use minic_ast::{Name, Span, Tree};
use minic_lexer::{LexError, Token, TokenKind};
use minic_parser::{
    Action, Comparison, GRAMMAR, MAX_NESTING, Mistake, Node, Parsed, Piece, Recovery, Step,
    SyntaxError, Wanted, Within, parse, trace,
};

traits!([Copy, Debug, Eq] for Mistake, Node, Piece, Wanted);
traits!([Copy, Debug, Default, Eq] for Recovery);
traits!([Copy, Debug] for Within);
traits!([Copy] for Comparison);
traits!([Clone, Debug] for SyntaxError);
traits!([Debug, Default] for Parsed);
traits!([] for Action, Step);

fields!(Parsed { tree: Tree, lex_errors: Vec<LexError>, errors: Vec<SyntaxError> });
fields!(SyntaxError {
    mistake: Mistake, previous: Option<Token>, found: Token, removed: Span, inserted: Vec<Piece>,
    within: Option<Within>, parenthesis: Option<Span>, is_certain: bool
});
fields!(Within { node: Node, first: Token, name: Option<Name> });
fields!(Step { stack: &[&'static str], lookahead: Token, action: Action });
fields!(closed Comparison { f: (TokenKind, u8), g: (TokenKind, u8) });

variants!(Recovery { Repair, Panic, None });
variants!(Mistake {
    Panic(Wanted), Missing, Surplus, Wrong, Misspelt, Swapped, Spacing, Habit(&'static str),
    Unsupported(&'static str), ChainedComparison, KeywordAsName, Misplaced, Unreadable, TooDeep
});
variants!(Wanted { Statement, Declaration, OperatorOr(TokenKind), Piece(Piece) });
variants!(Piece {
    Word(TokenKind), Echo(Name), Kept(Token), One, SomeOperand, SomeOperator, SomeName, SomeType
});
variants!(Node {
    Routine,
    Heading,
    Body,
    Parameter,
    Declaration,
    Variable,
    Sequence,
    Assignment,
    Call,
    Block,
    If,
    Then,
    Elsif,
    Else,
    While,
    For,
    Exit,
    Return
});
variants!(Action {
    Expand(&'static str), Match, EnterExpression, Shift(Comparison),
    Reduce(Comparison, &[&'static str]), LeaveExpression,
    Recover { mistake: Mistake, removed: &[Token], inserted: &[Piece] }
});

items! {
    GRAMMAR => &str;
    MAX_NESTING => usize;
    parse => fn(&str, Recovery) -> Parsed;
    Piece::is_invented => fn(Piece) -> bool;
    Piece::kind => fn(Piece) -> TokenKind;
}

const _: () = assert!(MAX_NESTING >= 10_000);

#[test]
fn a_missing_semicolon_is_supplied() {
    assert_eq!(Recovery::default(), Recovery::Repair);
    let errors = parse("print(1)\nprint(2);", Recovery::Repair).errors;
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert_eq!((error.mistake, error.is_certain), (Mistake::Missing, true));
    assert_eq!(error.inserted, [Piece::Word(TokenKind::Semicolon)]);
    assert_eq!(error.inserted[0].kind(), TokenKind::Semicolon);
    assert!(Piece::SomeOperand.is_invented() && !error.inserted[0].is_invented());
}

#[test]
fn a_parse_is_traced() {
    let mut matched = Vec::new();
    let parsed: Parsed = trace("exit;", Recovery::None, |step: Step| {
        if let Action::Match = step.action {
            matched.push(step.lookahead.kind);
        }
    });
    assert!(parsed.errors.is_empty());
    assert_eq!(matched[..2], [TokenKind::Exit, TokenKind::Semicolon]);
    assert!(minic_grammar::read(GRAMMAR, Default::default()).grammar.is_some());
}
