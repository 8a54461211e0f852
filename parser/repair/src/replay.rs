//! Parses the repaired tokens into a tree and an outline, and turns each edit into an error.

use std::ops::Range;

use minic_ast::Span;
use minic_lexer::Token;
use minic_lexer::TokenKind::*;
use minic_textbook::Within;
use minic_textbook::parts::{Builder, Parser};
use minic_textbook::syntax::{BLOCK_WORDS, TYPES};

use crate::edit::Edit;
use crate::input::{Input, token_for};
use crate::outline::Outline;
use crate::{Mistake, Piece, SyntaxError};

/// An edit that has been applied, with the error that reports it.
pub(crate) struct Repair {
    pub(crate) edit: Edit,
    pub(crate) error: SyntaxError,
    /// What it has put into the repaired program.
    pub(crate) tokens: Range<usize>,
    /// The phrase that it changes. `None` if it only skips the text between two.
    pub(crate) phrase: Option<usize>,
    /// It changes where a block starts or ends, rather than how that is spelt.
    pub(crate) reshapes: bool,
}

pub(crate) fn run(
    input: &Input,
    edits: Vec<Edit>,
    builder: &mut Builder,
) -> (Outline, Vec<Repair>) {
    let mut replay = Replay {
        input,
        parser: Parser::new(),
        builder,
        outline: Outline::with_room_for(input.tokens.len() + edits.len()),
        parentheses: Vec::new(),
        routines: Vec::new(),
        repairs: Vec::new(),
        at: 0,
        tails: Vec::new(),
    };
    for edit in edits {
        replay.read_to(edit.at);
        edit.into_mistakes().into_iter().for_each(|edit| replay.apply(edit));
    }
    replay.read_to(input.tokens.len());

    let Replay { outline, mut repairs, .. } = replay;
    for repair in &mut repairs {
        let next_starts_line = input.starts_line(repair.edit.end());
        repair.phrase = outline.phrases.changed_by(repair.tokens.clone(), next_starts_line);
        repair.reshapes = reshapes(repair, input, &outline);
    }
    (outline, repairs)
}

struct Replay<'a> {
    input: &'a Input<'a>,
    parser: Parser,
    builder: &'a mut Builder,
    outline: Outline,
    /// The parentheses and the routines that are open.
    parentheses: Vec<Span>,
    routines: Vec<minic_ast::Name>,
    repairs: Vec<Repair>,
    /// The next typed token.
    at: usize,
    /// The second halves of edits, each with the number of its repair. The last is next.
    tails: Vec<(Edit, usize)>,
}

impl Replay<'_> {
    #[inline]
    fn feed(&mut self, token: Token, typed_at: Option<usize>) {
        let mut starts = None;
        let fits = self.parser.feed(token, &mut (&mut starts, &mut *self.builder));
        debug_assert!(fits, "recovery has checked that the repaired tokens parse");
        match (self.outline.tokens.last().map(|it| it.kind), token.kind) {
            (_, LeftParen) => self.parentheses.push(token.span),
            (_, RightParen) => _ = self.parentheses.pop(),
            (Some(Procedure | Function), Name) => {
                self.routines.push(minic_ast::Name { symbol: token.symbol, span: token.span })
            }
            (Some(End), Name) => _ = self.routines.pop(),
            _ => {}
        }
        self.outline.add(token, starts, typed_at);
    }

    fn apply(&mut self, edit: Edit) {
        let found = self.input.tokens[edit.at];
        let mut error = SyntaxError {
            previous: self.input.previous(edit.at),
            removed: self.input.span_of(&edit),
            inserted: self.with_closing_name(&edit.inserted),
            example: edit.example,
            parenthesis: self.parentheses.last().copied(),
            ..SyntaxError::at(found, edit.mistake)
        };
        let (head, tail) = edit.halves();
        let start = self.outline.tokens.len();
        error.within = self.splice(&head);
        self.tails.extend(tail.map(|tail| (tail, self.repairs.len())));
        let tokens = start..self.outline.tokens.len();
        self.repairs.push(Repair { edit, error, tokens, phrase: None, reshapes: false });
    }

    fn read_to(&mut self, goal: usize) {
        loop {
            if let Some((tail, repair)) = self.tails.pop_if(|(tail, _)| tail.at == self.at) {
                self.splice(&tail);
                self.repairs[repair].tokens.end = self.outline.tokens.len();
            } else if self.at < goal {
                self.feed(self.input.tokens[self.at], Some(self.at));
                self.at += 1;
            } else {
                return;
            }
        }
    }

    /// Gives the construct that the inserted tokens belong to.
    fn splice(&mut self, edit: &Edit) -> Option<Within> {
        let mut pieces = self.with_closing_name(&edit.inserted);
        // No type error may rest on a type that is only probably meant.
        if matches!(edit.mistake, Mistake::Habit(_)) && !edit.is_exact {
            let is_type = |it: &Piece| TYPES.contains(it.kind());
            pieces.iter_mut().filter(|it| is_type(it)).for_each(|it| *it = Piece::SomeType);
        }
        // For the outline, the first inserted token stands where the removed text stood.
        let mut typed_at = (edit.removed > 0).then_some(edit.at);
        let mut within = None;
        let tokens = tokens_for(&pieces, self.input.span_of(edit));
        for (token, &piece) in tokens.into_iter().zip(&edit.inserted) {
            let kind = edit.example_for(piece).unwrap_or(token.kind);
            self.feed(Token { kind, ..token }, typed_at.take());
            within = within.or_else(|| self.builder.within());
        }
        self.at = edit.end();
        within
    }

    /// Only one name can follow a routine's `end`, so that is no invention.
    fn with_closing_name(&self, pieces: &[Piece]) -> Vec<Piece> {
        let mut names = self.routines.iter().rev().copied();
        let mut previous = self.outline.tokens.last().map(|it| it.kind);
        let mut pieces = pieces.to_vec();
        for piece in &mut pieces {
            if *piece == Piece::SomeName && previous == Some(End) {
                *piece = names.next().filter(|it| !it.span.is_empty()).map_or(*piece, Piece::Echo);
            }
            previous = Some(piece.kind());
        }
        pieces
    }
}

fn reshapes(
    Repair { edit, tokens, phrase, .. }: &Repair,
    input: &Input,
    outline: &Outline,
) -> bool {
    let count = |all: &[Token], range: Range<usize>| {
        let follows_end = |at: usize| at > 0 && all[at - 1].kind == End;
        range.filter(|&at| BLOCK_WORDS.contains(all[at].kind) && !follows_end(at)).count()
    };
    let removed = count(&input.tokens, edit.at..edit.end());
    let inserted = count(&outline.tokens, tokens.clone());
    let typed_at = phrase.and_then(|it| outline.entries[it].typed_at);
    match edit.mistake {
        Mistake::Habit(_) | Mistake::Misspelt | Mistake::Spacing => removed > inserted,
        // The rest of the phrase marks the place.
        Mistake::Missing if typed_at == Some(edit.at) && input.kind(edit.at) != Semicolon => false,
        Mistake::Surplus => {
            removed > 0 || input.nesting_of(edit.at) != 0 && input.kind(edit.at) == Stray
        }
        _ => removed != inserted,
    }
}

/// The tokens for pieces that take the place of `span`. New words fill the gaps between kept ones.
fn tokens_for(pieces: &[Piece], span: Span) -> Vec<Token> {
    let kept = |piece: &Piece| if let Piece::Kept(token) = piece { Some(token.span) } else { None };
    let (mut tokens, mut start) = (Vec::new(), span.start);
    for run in pieces.split_inclusive(|piece| kept(piece).is_some()) {
        let next = run.last().and_then(kept);
        let gap = Span { start, end: next.map_or(span.end, |it| it.start).max(start) };
        // An empty span would mark a type or an operator as invented.
        let last = tokens.last().map_or(span, |it: &Token| it.span);
        let place = |piece| {
            if gap.is_empty() && !Piece::is_invented(piece) { last } else { gap }
        };
        tokens.extend(run.iter().map(|&piece| token_for(piece, place(piece))));
        start = next.map_or(start, |it| it.end.max(start));
    }
    // A construct starts where its first token does, even if that has been moved to the front.
    if let Some(first) =
        tokens.first_mut().filter(|first| first.kind != Name && !pieces[0].is_invented())
    {
        first.span = span;
    }
    tokens
}
