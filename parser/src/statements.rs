//! The table-driven predictive parser. It is fed one token at a time.

use minic_lexer::{Token, TokenKind};

use crate::cheap_clone::clone_in_place;
use crate::expressions::{ExpressionParser, Outcome};
use crate::moves::{Move, Sink};
use crate::tables::{Goal, Nonterminal};
use crate::token_set::TokenSet;

#[derive(Default, PartialEq, Eq)]
pub(crate) struct Parser {
    stack: Vec<Goal>,
    pub(crate) expression: ExpressionParser,
}
clone_in_place!(Parser { stack, expression });

impl Parser {
    pub(crate) fn new() -> Self {
        let stack =
            vec![Goal::Terminal(TokenKind::EndOfFile), Goal::Nonterminal(Nonterminal::Program)];
        Parser { stack, expression: ExpressionParser::default() }
    }

    /// Makes every move up to consuming `token`. False on a syntax error.
    #[inline(always)]
    pub(crate) fn feed(&mut self, token: Token, sink: &mut impl Sink) -> bool {
        if self.expression.is_active() {
            match self.expression.feed(token, sink) {
                Outcome::Shifted => return true,
                Outcome::Rejected => return false,
                Outcome::Finished => {}
            }
        }
        while let Some(&top) = self.stack.last() {
            match top {
                Goal::Terminal(kind) if kind != token.kind => break,
                Goal::Terminal(_) => {
                    self.stack.pop();
                    sink.step(Move::Match, token);
                    return true;
                }
                Goal::Nonterminal(Nonterminal::Expression) => {
                    self.stack.pop();
                    sink.step(Move::EnterExpression, token);
                    self.expression.start();
                    return self.expression.feed(token, sink) == Outcome::Shifted;
                }
                Goal::Nonterminal(nonterminal) => {
                    let Some(production) = nonterminal.predict(token.kind) else { break };
                    self.stack.pop();
                    self.stack.extend(production.body.iter().rev());
                    sink.step(Move::Expand(production), token);
                }
                Goal::Finish => {
                    self.stack.pop();
                    sink.step(Move::Finish, token);
                }
            }
        }
        false
    }

    pub(crate) fn depth(&self) -> usize {
        self.stack.len() + self.expression.depth()
    }

    /// The stack, from the top down.
    pub(crate) fn goals(&self) -> impl Iterator<Item = Goal> {
        self.stack.iter().rev().copied()
    }

    /// The tokens that may come next: FIRST of the whole stack.
    pub(crate) fn expected(&self) -> TokenSet {
        let mut expected = self.expression.expected();
        if self.expression.completion().is_none() {
            for goal in self.goals() {
                expected |= goal.first();
                if goal.shortest().is_some() {
                    break;
                }
            }
        }
        if expected.contains(TokenKind::Negate) {
            expected |= TokenSet::of(&[TokenKind::Minus]);
        }
        expected
    }

    /// A declaration may start after any phrase, and `const` starts nothing else.
    pub(crate) fn is_between_phrases(&self) -> bool {
        self.expected().contains(TokenKind::Const)
    }

    /// The next token on the shortest way to the end of the program.
    pub(crate) fn completion(&self) -> TokenKind {
        (self.expression.completion())
            .or_else(|| self.goals().find_map(Goal::shortest))
            .unwrap_or(TokenKind::EndOfFile)
    }
}
