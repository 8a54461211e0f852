//! Panic mode: skip tokens up to a synchronizing one, and pop the stack until it fits.
//!
//! Popping a symbol is the same as assuming its shortest phrase, so that is how it is done. The
//! result is an edit like any other.

use minic_ast::Span;
use minic_lexer::TokenKind::{self, *};

use super::Edit;
use super::input::{Input, token_for};
use crate::statements::Parser;
use crate::tables::Nonterminal;
use crate::token_set::TokenSet;
use crate::{Mistake, Piece, Wanted};

/// How much of the stack is searched for synchronizing tokens, so that an error costs O(1).
const DEPTH: usize = 256;

/// A parser, perhaps with more state around it.
pub(super) trait Machine {
    fn parser(&self) -> &Parser;
    fn assume(&mut self, piece: Piece);
}

impl Machine for Parser {
    fn parser(&self) -> &Parser {
        self
    }

    fn assume(&mut self, piece: Piece) {
        self.feed(token_for(piece, Span::default()), &mut ());
    }
}

/// The edits of panic mode for the whole input. With `stop`, all after the first is skipped.
pub(super) fn edits(input: &Input, stop: bool) -> Vec<Edit> {
    let (mut parser, mut edits, mut at) = (Parser::new(), Vec::new(), 0);
    while let Some(&token) = input.tokens.get(at) {
        // Asking first keeps the stack as it was: on a bad token, the table may still pop ε.
        if parser.expected().contains(token.kind) && parser.feed(token, &mut ()) {
            at += 1;
            continue;
        }
        let mut edit = recover(&mut parser, input, at);
        if stop {
            at = edit.end();
            edits.push(edit);
            edit = resume_at(&mut parser, at, input.tokens.len() - 1, EndOfFile);
        }
        at = edit.end();
        edits.push(edit);
    }
    edits
}

/// Gets the parser past the token at `at`, which it cannot use. Afterwards it takes the next.
pub(super) fn recover(machine: &mut impl Machine, input: &Input, at: usize) -> Edit {
    let synchronizing = synchronizing_set(machine.parser());
    let (mut resume, mut skipped_open) = (at, 0_usize);
    loop {
        // A name counts only where it starts a statement, as `exit` would.
        let kind = if starts_statement(input, resume) { Exit } else { input.kind(resume) };
        let is_nested = skipped_open > 0 && matches!(kind, RightParen | Comma);
        let is_closer =
            input.follows_end(resume) && matches!(kind, If | While | For | Procedure | Function);
        if synchronizing.contains(kind) && !is_nested && !is_closer {
            return resume_at(machine, at, resume, kind);
        }
        match kind {
            LeftParen => skipped_open += 1,
            RightParen => skipped_open = skipped_open.saturating_sub(1),
            _ => {}
        }
        resume += 1;
    }
}

/// FIRST of the symbol on top, and its FOLLOW set at this very place: FIRST of those under it.
pub(crate) fn synchronizing_set(parser: &Parser) -> TokenSet {
    let statement_words = Nonterminal::Program.row().first;
    let block_words = statement_words | TokenSet::of(&[End, Else, Elsif]);
    let mut set = parser.expression.separators() | statement_words | TokenSet::of(&[EndOfFile]);
    let mut in_statement = true;
    for first in parser.goals().take(DEPTH).map(|goal| goal.first()) {
        // The `;` after an `end if` far down is no reason to give up the whole `if`.
        set |= if in_statement { first } else { first & block_words };
        in_statement &= !first.contains(Const);
    }
    set - Nonterminal::Expression.row().first
}

fn starts_statement(input: &Input, at: usize) -> bool {
    input.kind(at) == Name
        && (input.starts_phrase(at) || input.starts_line(at))
        && matches!(input.kind(at + 1), Assign | LeftParen | Semicolon)
}

/// Skips the tokens from `at` to `resume`, and pops until `kind` may come next.
fn resume_at(machine: &mut impl Machine, at: usize, resume: usize, kind: TokenKind) -> Edit {
    let mistake = Mistake::Panic(wanted(machine.parser()));
    let mut inserted = Vec::new();
    while !machine.parser().expected().contains(kind)
        && let Some(piece) = complete(machine)
    {
        inserted.push(piece);
    }
    Edit::new(mistake, at, resume - at, inserted)
}

/// Assumes the next token on the shortest way to the end of the program, unless that is here.
pub(super) fn complete(machine: &mut impl Machine) -> Option<Piece> {
    let next = machine.parser().completion();
    let piece = (next != EndOfFile).then(|| Piece::of(next))?;
    machine.assume(piece);
    Some(piece)
}

/// Assumes the shortest way to the end of the phrase that the parser is in.
pub(super) fn finish_phrase(parser: &mut Parser) -> Vec<Piece> {
    std::iter::from_fn(|| if parser.is_between_phrases() { None } else { complete(parser) })
        .collect()
}

/// `exit` speaks for all statements, `const` for declarations, and `*` for operators.
pub(super) fn wanted(parser: &Parser) -> Wanted {
    let expected = parser.expected();
    if expected.contains(Exit) {
        Wanted::Statement
    } else if expected.contains(Const) {
        Wanted::Declaration
    } else if expected.contains(Star) {
        Wanted::OperatorOr(parser.completion())
    } else {
        Wanted::Piece(Piece::of(parser.completion()))
    }
}
