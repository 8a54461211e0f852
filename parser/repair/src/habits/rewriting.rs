//! Turns the match of a production into an edit.

use minic_ast::Name;
use minic_lexer::TokenKind::{self, *};
use minic_textbook::parts::{f, g};
use minic_textbook::syntax::BINARY_OPERATORS;

use super::matching::Match;
use super::{Meant, Production, Typed};
use crate::edit::{Edit, Hole};
use crate::input::Input;
use crate::spellings::{Relation, read_as};
use crate::{Mistake, Piece};

impl Production {
    pub(super) fn rewrite(&self, matches: &[Match], input: &Input) -> Edit {
        let relation = matches.iter().map(|it| it.relation).fold(self.relation, Relation::max);
        let mistake = match relation {
            Relation::Lacks => Mistake::Unsupported(self.message),
            _ => Mistake::Habit(self.message),
        };
        let (at, end) = (matches[0].tokens.start, matches[matches.len() - 1].tokens.end);
        let mut edit = Edit::new(mistake, at, end - at, []);
        edit.is_exact = relation == Relation::Equals;
        let mut meant = self.meant;
        while let [word, rest @ ..] = meant {
            meant = rest;
            match (*word, rest) {
                // `a -= 1` is `a = a - 1`, but `a -= b + 1` is `a = a - (b + 1)`.
                (Meant::Piece(Piece::Word(LeftParen)), [Meant::Matched(value), _, rest @ ..])
                    if are_idle(edit.inserted.last(), &matches[*value], input) =>
                {
                    self.copy(*value, matches, input, &mut edit);
                    meant = rest;
                }
                (Meant::Piece(Piece::Word(Semicolon)), []) if input.kind(end) == Semicolon => {}
                (Meant::Piece(piece), _) => edit.inserted.push(piece),
                (Meant::Matched(number), _) => self.copy(number, matches, input, &mut edit),
            }
        }
        edit
    }

    /// Adds what one word of the pattern has matched.
    fn copy(&self, word: usize, matches: &[Match], input: &Input, edit: &mut Edit) {
        let Match { tokens, kind, .. } = &matches[word];
        let first = input.tokens[tokens.start];
        if let Typed::Stretch(_) = self.typed[word] {
            edit.hole = Some(Hole { tokens: tokens.clone(), place: edit.inserted.len() });
            edit.inserted.extend(input.tokens[tokens.clone()].iter().copied().map(Piece::Kept));
        } else if let Some(kind) = kind {
            edit.inserted.push(Piece::Word(*kind));
        } else if edit.inserted.contains(&Piece::Kept(first)) {
            edit.inserted.push(Piece::Echo(Name { symbol: first.symbol, span: first.span }));
        } else {
            edit.inserted.push(Piece::Kept(first));
        }
    }
}

/// Whether parentheses around `value` would change nothing after this operator.
fn are_idle(operator: Option<&Piece>, value: &Match, input: &Input) -> bool {
    let Some(outer) = operator.map(|it| it.kind()).filter(|&it| BINARY_OPERATORS.contains(it))
    else {
        return false;
    };
    let binds_first = |inner: TokenKind| f(outer) < g(inner);
    let mut depth = 0;
    value.tokens.clone().all(|at| {
        let is_inside = depth > 0 || at == value.tokens.start;
        depth += input.nesting_of(at);
        is_inside || read_as(input, at, BINARY_OPERATORS).is_none_or(binds_first)
    })
}
