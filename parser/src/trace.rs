//! The sink that reports each move, for people to read.

use std::collections::BTreeMap;

use minic_lexer::{Token, TokenKind};

use crate::moves::{Move, Sink};
use crate::recovery::{Observer, observe, synchronizing_set};
use crate::statements::Parser;
use crate::tables::{BINARY_OPERATORS, Goal, Nonterminal, f, g};
use crate::token_set::TokenSet;
use crate::{Mistake, Parsed, Piece, Recovery, Rival};

/// One move, and the state in which it was made.
#[non_exhaustive]
pub struct Step<'a> {
    /// From the bottom up. During an expression, its stack lies on top, from its own `$`.
    pub stack: &'a [&'static str],
    pub lookahead: Token,
    pub action: Action<'a>,
    /// At an error in panic mode: the tokens at which skipping stops.
    pub synchronizing: &'a [TokenKind],
    /// At a repair: the reading that was taken, and then the cheapest others.
    pub readings: &'a [Rival],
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
    /// The moves that follow are on the mended tokens.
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

/// Parses as [`parse`](crate::parse) does, and tells `report` of every step.
pub fn trace(text: &str, recovery: Recovery, report: impl FnMut(Step)) -> Parsed {
    let stack = vec![END, Nonterminal::Program.row().name];
    observe(text, recovery, &mut Tracer { stack, report, readings: BTreeMap::new() })
}

const END: &str = "$";
/// The expression parser keeps no nonterminals, but a reader wants to see where they stand.
const OPERAND: &str = "E";

struct Tracer<F> {
    stack: Vec<&'static str>,
    report: F,
    readings: BTreeMap<u32, Vec<Rival>>,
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
            Move::Finish => {}
        }
    }
}

impl<F: FnMut(Step)> Observer for Tracer<F> {
    const WANTS_RIVALS: bool = true;

    fn rivals(&mut self, readings: BTreeMap<u32, Vec<Rival>>) {
        self.readings = readings;
    }

    fn edit(
        &mut self,
        found: Token,
        mistake: Mistake,
        removed: &[Token],
        inserted: &[Piece],
        parser: &Parser,
    ) {
        let synchronizing = match mistake {
            Mistake::Panic(_) => synchronizing_set(parser) - TokenSet::of(&[TokenKind::Error]),
            _ => TokenSet::default(),
        };
        (self.report)(Step {
            stack: &self.stack,
            lookahead: found,
            action: Action::Recover { mistake, removed, inserted },
            synchronizing: &Vec::from_iter(synchronizing.iter()),
            readings: self.readings.get(&found.span.start).map_or(&[], Vec::as_slice),
        });
    }
}

fn name(goal: Goal) -> Option<&'static str> {
    match goal {
        Goal::Terminal(kind) => Some(kind.name()),
        Goal::Nonterminal(nonterminal) => Some(nonterminal.row().name),
        Goal::Finish => None,
    }
}
