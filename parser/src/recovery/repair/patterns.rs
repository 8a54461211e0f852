//! Matches the patterns of `habits.rs` against the tokens.

use std::ops::Range;

use minic_ast::Name;
use minic_lexer::TokenKind;

use super::Context;
use super::habits::{GUESSES, HABITS, UNSUPPORTED};
use crate::recovery::Edit;
use crate::recovery::input::Input;
use crate::tables::Nonterminal;
use crate::{Mistake, Piece};

const LONGEST_REST: usize = 40;

/// The edits for every habit that starts at this token.
pub(super) fn matches(context: &Context, at: usize) -> Vec<Edit> {
    let input = context.input;
    let initial = input.text_of(at).as_bytes()[0].to_ascii_lowercase();
    let may_match = |pattern: &&&str| {
        pattern.as_bytes()[0] == initial || pattern.as_bytes()[0].is_ascii_uppercase()
    };
    let mut edits = Vec::new();
    let habits = HABITS.iter().map(|row| (row, Mistake::Habit(row.2)));
    for (&(patterns, meanings, _), mistake) in
        habits.chain(UNSUPPORTED.iter().map(|row| (row, Mistake::Unsupported(row.2))))
    {
        for found in
            patterns.iter().filter(may_match).filter_map(|pattern| Match::of(pattern, context, at))
        {
            let edit = |meaning| Edit {
                is_exact: !GUESSES.contains(&(found.pattern, meaning)),
                ..Edit::new(mistake, at, found.end - at, found.fill(meaning, input))
            };
            edits.extend(meanings.iter().copied().map(edit));
        }
    }
    edits
}

/// Which tokens the words of a pattern stand for.
#[derive(Default)]
struct Match {
    pattern: &'static str,
    name: usize,
    ty: usize,
    rest: Range<usize>,
    end: usize,
}

impl Match {
    fn of(
        pattern: &'static str,
        Context { input, roles, .. }: &Context,
        start: usize,
    ) -> Option<Match> {
        let mut found = Match { pattern, end: start, ..Match::default() };
        let mut words = pattern.split(' ').peekable();
        while let Some(word) = words.next() {
            let at = found.end;
            found.end = match word {
                "NAME" if input.kind(at) == TokenKind::Name => {
                    found.name = at;
                    at + 1
                }
                "PROCEDURE" if roles.role(input.tokens[at].symbol).is_procedure => {
                    found.name = at;
                    at + 1
                }
                "TYPE" if Nonterminal::Type.row().first.contains(input.kind(at)) => {
                    found.ty = at;
                    at + 1
                }
                "NUMBER" if input.kind(at) == TokenKind::IntLiteral => at + 1,
                // A comment is no token, so this only looks at the text after the last one.
                "--;" if input.text[input.previous(at)?.span.end as usize..].starts_with(word) => {
                    at
                }
                "NAME" | "PROCEDURE" | "TYPE" | "NUMBER" | "--;" => return None,
                "REST" => {
                    let next = words.peek()?;
                    let mut on_line =
                        (at..at + LONGEST_REST).take_while(|&it| !input.starts_line(it));
                    found.rest = at..on_line.find(|&it| spells(next, input, it).is_some())?;
                    found.rest.end
                }
                _ => spells(word, input, at)?,
            };
        }
        (start + 1..found.end).all(|at| !input.starts_line(at)).then_some(found)
    }

    fn fill(&self, meaning: &str, input: &Input) -> Vec<Piece> {
        let (kept, name) = (|at: usize| Piece::Kept(input.tokens[at]), input.tokens[self.name]);
        let mut pieces = Vec::new();
        let is_operand = self.rest.len() == 1 && meaning.contains("= NAME");
        for word in meaning.split(' ').filter(|word| !(is_operand && "()".contains(word))) {
            match word {
                "NAME" if pieces.contains(&kept(self.name)) => {
                    pieces.push(Piece::Echo(Name { symbol: name.symbol, span: name.span }))
                }
                "NAME" => pieces.push(kept(self.name)),
                "TYPE" => pieces.push(kept(self.ty)),
                "REST" => pieces.extend(self.rest.clone().map(kept)),
                "?" => pieces.push(Piece::SomeName),
                "0" => pieces.push(Piece::SomeOperand),
                "OPERATOR" => pieces.push(Piece::SomeOperator),
                "SOME_TYPE" => pieces.push(Piece::SomeType),
                "1" => pieces.push(Piece::One),
                _ => pieces.extend(minic_lexer::kind_of(word).map(Piece::Word)),
            }
        }
        pieces
    }
}

/// If the tokens from `at` spell `word` with no space between them, the index after them.
fn spells(word: &str, input: &Input, at: usize) -> Option<usize> {
    let start = input.tokens[at].span.start as usize;
    let end = start + word.len();
    input.text.get(start..end).filter(|typed| typed.eq_ignore_ascii_case(word))?;
    let last = (at..input.tokens.len()).find(|&it| input.tokens[it].span.end as usize >= end)?;
    (input.tokens[last].span.end as usize == end).then_some(last + 1)
}
