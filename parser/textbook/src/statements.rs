//! The table-driven predictive parser, LL(1) (Aho, Sethi and Ullman, section 4.4).
//!
//! The stack holds what the parser still has to find, and starts as `program $`. With X on top,
//! and the token `a` next in the input:
//!
//! | if X is | the parser |
//! |---|---|
//! | the terminal `a` | *matches*: it pops X, and consumes `a` |
//! | a nonterminal | *expands*: it replaces X with the body of the production M\[X, a\] |
//! | `expression` | hands over to the operator-precedence parser, until the expression ends |
//! | an action symbol | pops it, and tells the sink that a node is whole, or that a phrase starts |
//!
//! Another terminal, or an empty cell of M, is a syntax error. `minic grammar table` prints M.
//!
//! The parser does not call the lexer. It is fed one token at a time, so that whoever drives it
//! decides what happens after an error. It builds nothing either: it tells each move to a *sink*,
//! such as the tree builder.

use minic_lexer::{Token, TokenKind};

use crate::clone_in_place;
use crate::expressions::{ExpressionParser, Outcome};
use crate::moves::{Move, Sink};
use crate::syntax::ONLY_FIRST;
use crate::tables::{Goal, Nonterminal};
use crate::token_set::TokenSet;

#[derive(PartialEq, Eq)]
pub struct Parser {
    stack: Vec<Goal>,
    pub expression: ExpressionParser,
}
clone_in_place!(Parser { stack, expression });

impl Default for Parser {
    fn default() -> Self {
        Parser::new()
    }
}

impl Parser {
    pub fn new() -> Self {
        let stack =
            vec![Goal::Terminal(TokenKind::EndOfFile), Goal::Nonterminal(Nonterminal::Program)];
        Parser { stack, expression: ExpressionParser::default() }
    }

    /// Makes every move up to consuming `token`. False on a syntax error.
    #[inline(always)]
    pub fn feed(&mut self, token: Token, sink: &mut impl Sink) -> bool {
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
                    production.body.iter().rev().for_each(|&goal| self.stack.push(goal));
                    sink.step(Move::Expand(production), token);
                }
                Goal::Action(action) => {
                    self.stack.pop();
                    sink.step(Move::Act(action), token);
                }
            }
        }
        false
    }

    pub fn depth(&self) -> usize {
        self.stack.len() + self.expression.depth()
    }

    /// The stack, from the top down.
    pub fn goals(&self) -> impl Iterator<Item = Goal> {
        self.stack.iter().rev().copied()
    }

    /// The tokens that may come next: FIRST of the whole stack.
    pub fn expected(&self) -> TokenSet {
        let mut expected = self.expression.expected();
        if self.expression.may_end() {
            for goal in self.goals() {
                expected |= goal.first();
                if !goal.is_nullable() {
                    break;
                }
            }
        }
        if expected.contains(TokenKind::Negate) {
            expected |= TokenSet::of(&[TokenKind::Minus]);
        }
        expected
    }

    /// Whether a statement, a declaration, an arm or a closer may start here.
    pub fn is_between_phrases(&self) -> bool {
        self.expected().overlaps(ONLY_FIRST)
    }

    /// The next token on the shortest way to the end of the program.
    pub fn completion(&self) -> TokenKind {
        (self.expression.completion())
            .or_else(|| self.goals().find_map(Goal::shortest))
            .unwrap_or(TokenKind::EndOfFile)
    }
}
