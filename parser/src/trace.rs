//! Each move of the parsers, for people to read.

use minic_ast::Names;
use minic_lexer::{Lexer, Token, TokenKind};
use minic_repair::{Correction, Region};
use minic_textbook::parts::panic::synchronizing_set;
use minic_textbook::parts::{Goal, Move, Nonterminal, Parser, Sink, TokenSet, f, g};
use minic_textbook::syntax::BINARY_OPERATORS;

use crate::{Alternative, Mistake, Piece};

/// One move, and the state in which it was made.
#[non_exhaustive]
pub struct Step<'a> {
    /// From the bottom up. During an expression, its stack lies on top, from its own `$`.
    pub stack: &'a [&'static str],
    pub lookahead: Token,
    pub action: Action<'a>,
    /// At an error in panic mode: the tokens at which skipping stops.
    pub synchronizing: &'a [TokenKind],
    /// At a repair: the one that was made, and then the cheapest others.
    pub readings: &'a [Alternative],
}

#[non_exhaustive]
pub enum Action<'a> {
    /// By this production.
    Expand(&'static str),
    Match,
    EnterExpression,
    Shift(Comparison),
    /// With the handle.
    Reduce(Comparison, &'a [&'static str]),
    LeaveExpression,
    /// The moves that follow are on the repaired tokens.
    Recover {
        mistake: Mistake,
        removed: &'a [Token],
        inserted: &'a [Piece],
    },
}

/// f of the topmost terminal, and g of the lookahead.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub f: (TokenKind, u8),
    pub g: (TokenKind, u8),
}

/// Parses the text once more, with the changes that recovery has made.
pub(crate) fn replay(text: &str, names: &Names, history: &[Region], report: impl FnMut(Step)) {
    let (mut lexer, mut parser) = (Lexer::new(text), Parser::new());
    lexer.names = names.clone();
    let mut tracer = Tracer { stack: vec![END, Nonterminal::Program.row().name], report };
    let mut next = lexer.next_token();
    for Region { span, tokens, corrections, .. } in history {
        while next.span.start < span.start {
            parser.feed(std::mem::replace(&mut next, lexer.next_token()), &mut tracer);
        }
        let mut corrections = corrections.iter().peekable();
        for at in 0..=tokens.len() {
            while let Some(correction) = corrections.next_if(|it| it.at == at) {
                tracer.correct(correction, &parser);
            }
            if let Some(&token) = tokens.get(at) {
                parser.feed(token, &mut tracer);
            }
        }
        while next.span.start < span.end {
            next = lexer.next_token();
        }
    }
    while parser.feed(next, &mut tracer) && next.kind != TokenKind::EndOfFile {
        next = lexer.next_token();
    }
}

const END: &str = "$";
/// The expression parser keeps no nonterminals, but a reader wants to see where they stand.
const OPERAND: &str = "E";

struct Tracer<F> {
    stack: Vec<&'static str>,
    report: F,
}

impl<F: FnMut(Step)> Sink for Tracer<F> {
    fn step(&mut self, action: Move, lookahead: Token) {
        let Tracer { stack, report, .. } = self;
        let mut report = |stack: &[_], action: Action| {
            report(Step { stack, lookahead, action, synchronizing: &[], readings: &[] })
        };
        let compare = |top, next| Comparison { f: (top, f(top)), g: (next, g(next)) };
        match action {
            Move::Expand(production) => {
                report(stack, Action::Expand(production.text));
                stack.pop();
                stack.extend(production.body.iter().rev().filter_map(|&goal| name(goal)));
            }
            Move::Match => {
                report(stack, Action::Match);
                stack.pop();
            }
            Move::EnterExpression => {
                report(stack, Action::EnterExpression);
                stack.pop();
                stack.push(END);
            }
            Move::Shift { top, next } => {
                report(stack, Action::Shift(compare(top, next)));
                stack.push(next.name());
            }
            Move::Reduce { top, next, first, length } => {
                let terminals = (0..stack.len()).rev().filter(|&at| stack[at] != OPERAND);
                let has_left_operand =
                    BINARY_OPERATORS.contains(first) || first == TokenKind::Comma;
                let start =
                    terminals.take(length).last().unwrap_or(1) - usize::from(has_left_operand);
                report(stack, Action::Reduce(compare(top, next), &stack[start..]));
                stack.truncate(start);
                stack.push(OPERAND);
            }
            Move::LeaveExpression => {
                report(stack, Action::LeaveExpression);
                stack.truncate(stack.len() - [END, OPERAND].len());
            }
            _ => {}
        }
    }
}

impl<F: FnMut(Step)> Tracer<F> {
    /// `parser` stands before the correction.
    fn correct(&mut self, correction: &Correction, parser: &Parser) {
        let Correction { found, mistake, ref removed, ref inserted, .. } = *correction;
        let synchronizing = match mistake {
            Mistake::Panic(_) => synchronizing_set(parser) - TokenSet::of(&[TokenKind::Error]),
            _ => TokenSet::default(),
        };
        (self.report)(Step {
            stack: &self.stack,
            lookahead: found,
            action: Action::Recover { mistake, removed, inserted },
            synchronizing: &Vec::from_iter(synchronizing.iter()),
            readings: &correction.alternatives,
        });
    }
}

fn name(goal: Goal) -> Option<&'static str> {
    match goal {
        Goal::Terminal(kind) => Some(kind.name()),
        Goal::Nonterminal(nonterminal) => Some(nonterminal.row().name),
        Goal::Action(_) => None,
    }
}
