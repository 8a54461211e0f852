//! Where the routines of a broken text start and end, by a look at their headings and closers.

use std::ops::Range;

use minic_ast::Symbol;
use minic_lexer::TokenKind::*;
use minic_textbook::parts::TokenSet;

use crate::input::Input;
use crate::spellings::read_as;

/// Routines that are nested deeper share a scope, so that a name is found in constant time.
const DEEPEST: usize = 8;

/// The routines are numbered in the order of their headings.
#[derive(Default)]
pub(super) struct Extents {
    /// For each token, the innermost routine that it lies in. A routine's own name lies outside.
    of_tokens: Vec<Option<u32>>,
    parents: Vec<Option<u32>>,
}

impl Extents {
    pub(super) fn of(input: &Input) -> Extents {
        let mut extents =
            Extents { of_tokens: vec![None; input.tokens.len()], parents: Vec::new() };
        let mut open: Vec<usize> = Vec::new();
        for body in routines(input) {
            open.retain(|&end| end > body.start);
            let body = body.start..body.end.min(open.last().copied().unwrap_or(usize::MAX));
            if open.len() < DEEPEST && !body.is_empty() {
                open.push(body.end);
                let own = Some(extents.parents.len() as u32);
                extents.parents.push(extents.of_tokens[body.start]);
                extents.of_tokens[body].fill(own);
            }
        }
        extents
    }

    #[inline]
    pub(super) fn around(&self, token: usize) -> Option<u32> {
        *self.of_tokens.get(token)?
    }

    pub(super) fn parent(&self, routine: u32) -> Option<u32> {
        self.parents[routine as usize]
    }
}

/// The tokens of each routine after its name: up to its closing name, or else as it is indented.
fn routines(input: &Input) -> impl Iterator<Item = Range<usize>> {
    let mut all: Vec<(usize, Option<usize>)> = Vec::new();
    let mut unclosed: Vec<(Symbol, usize)> = Vec::new();
    let starts_heading = |at| {
        let is_first = input.starts_line(at) || input.kind(at) != Name;
        is_first && read_as(input, at, TokenSet::of(&[Procedure, Function])).is_some()
    };
    for at in (1..input.tokens.len()).filter(|&at| input.kind(at) == Name) {
        let symbol = input.tokens[at].symbol;
        if input.follows_end(at) {
            let own = unclosed.iter().rev().take(DEEPEST).position(|&(it, _)| it == symbol);
            if let Some(place) = own.map(|it| unclosed.len() - 1 - it) {
                all[unclosed[place].1].1 = Some(at);
                unclosed.truncate(place);
            }
        } else if starts_heading(at - 1) && !input.follows_end(at - 1) {
            unclosed.push((symbol, all.len()));
            all.push((at, None));
        }
    }
    all.into_iter().filter_map(|(name, end)| Some(name + 1..end.or_else(|| dedent(input, name))?))
}

/// The first line after the body of a routine that is no deeper than its heading.
fn dedent(input: &Input, name: usize) -> Option<usize> {
    let heading = input.indent(name - 1)?;
    let is_own =
        |at| matches!(input.kind(at), Begin | Is) || ["{", "var"].contains(&input.text_of(at));
    let mut lines = (name..input.tokens.len()).filter(|&at| input.starts_line(at) && !is_own(at));
    lines.next().filter(|&first| input.indent(first) > Some(heading))?;
    lines.find(|&at| input.indent(at) <= Some(heading))
}
