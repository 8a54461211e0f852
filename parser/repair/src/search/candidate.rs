//! A candidate repair: the real parser, run on the text with some edits. It builds no tree, and
//! only adds up the cost of the edits and the penalties of the result.

use std::rc::Rc;

use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};
use minic_textbook::clone_in_place;
use minic_textbook::parts::{Goal, Parser, Part, panic};
use minic_textbook::syntax::{BEFORE_CONDITION, TYPES};

use super::costs::{self, Cost, Price, Shown};
use super::layout::{FINE, Layout};
use super::{Context, clues};
use crate::edit::Edit;
use crate::habits::Place;
use crate::input::{SOMEWHERE, token_for};
use crate::penalties::Penalties;
use crate::{Mistake, Piece, Wanted};

#[derive(Default)]
pub(super) struct Candidate {
    /// The next token to read.
    pub(super) at: usize,
    pub(super) cost: Cost,
    /// Its edits, without the early ones that all candidates share.
    pub(super) edits: Vec<Rc<Edit>>,
    pub(super) parser: Parser,
    pub(super) layout: Layout,
    pub(super) penalties: Penalties,
    pub(super) shown: Shown,
    pub(super) phrase: Phrase,
    /// The second halves of habits such as `print x`, whose `)` is still to come. The last is next.
    pub(super) tails: Vec<Rc<Edit>>,
    /// Since the last checkpoint, the layout has suggested that a block starts or ends elsewhere.
    pub(super) is_suspect: bool,
}
clone_in_place!(Candidate {
    at,
    cost,
    edits,
    parser,
    layout,
    penalties,
    shown,
    phrase,
    tails,
    is_suspect
});

/// A candidate is large, and is often moved from list to list.
pub(super) type Candidates = Vec<Box<Candidate>>;

/// What is known of the phrase that is being read.
#[derive(Clone, Copy, Default)]
pub(super) struct Phrase {
    first: Option<TokenKind>,
    last: Option<TokenKind>,
    /// A phrase gets one single-token edit at most: with two, nearly any text would parse.
    pub(super) has_token_edit: bool,
}

/// Where a candidate cannot parse on, or where the text suggests that it has gone wrong.
#[derive(Clone, Copy)]
pub(super) struct ErrorPoint {
    pub(super) at: usize,
    /// The parser rejects the token.
    pub(super) is_error: bool,
    /// The statement seems to be over, but the parser is in the middle of it.
    pub(super) is_unfinished: bool,
    /// A line is not indented as its block is.
    pub(super) is_misaligned: bool,
}

impl Candidate {
    pub(super) fn new(context: &Context) -> Self {
        Candidate {
            parser: Parser::new(),
            layout: Layout::new(&context.style),
            ..Candidate::default()
        }
    }

    /// Whether the two have the same stacks and open blocks, so that what follows fits both alike.
    pub(super) fn is_in_same_state(&self, other: &Self) -> bool {
        self.parser == other.parser && self.layout.agrees_with(&other.layout)
    }

    pub(super) fn has_only_some_edits_of(&self, other: &Self) -> bool {
        let mut others = other.edits.iter();
        self.edits.len() < other.edits.len()
            && self.edits.iter().all(|own| others.any(|it| it == own))
    }

    pub(super) fn is_between_phrases(&self) -> bool {
        self.parser.is_between_phrases()
    }

    /// One bit for each [`Place`] that holds here, such as "in a condition".
    pub(super) fn places(&self, context: &Context) -> u16 {
        let (first, expected) = (self.first_of_phrase(), self.parser.expected());
        let starts_item = matches!(self.phrase.last, Some(LeftParen | Comma));
        // The `)` of a call statement lies on the LL(1) stack, just under its arguments.
        let is_close_due =
            || self.parser.goals().take(4).any(|it| it == Goal::Terminal(RightParen));
        let is_in_call = match self.parser.expression.open_parentheses() {
            0 => first == Some(Name) && is_close_due(),
            _ => self.parser.expression.separators().contains(Comma),
        };
        let places = [
            (Place::Start, self.is_between_phrases()),
            (
                Place::Condition,
                first.is_some_and(|it| BEFORE_CONDITION.with(&[Return]).contains(it)),
            ),
            (Place::Heading, self.is_in_heading()),
            (Place::Parameter, self.is_in_heading() && starts_item),
            (Place::Text, self.penalties.follows_string(context.roles.at(self.at))),
            (Place::Declaration, self.is_in_declaration()),
            (Place::Counting, first == Some(For)),
            (Place::Argument, is_in_call && starts_item),
            (Place::Parentheses, is_in_call),
            (Place::Stuck, !expected.contains(context.input.kind(self.at))),
            (Place::NoFunction, !self.is_in_function(context)),
        ];
        places
            .into_iter()
            .fold(0, |bits, (place, holds)| bits | if holds { place.bit() } else { 0 })
    }

    fn first_of_phrase(&self) -> Option<TokenKind> {
        self.phrase.first.filter(|_| !matches!(self.phrase.last, Some(Semicolon | Is)))
    }

    pub(super) fn is_in_heading(&self) -> bool {
        matches!(self.first_of_phrase(), Some(Procedure | Function))
    }

    pub(super) fn is_in_declaration(&self) -> bool {
        self.first_of_phrase().is_some_and(|it| TYPES.with(&[Const]).contains(it))
    }

    pub(super) fn is_in_function(&self, context: &Context) -> bool {
        self.layout
            .routine()
            .is_some_and(|name| context.roles.at(self.at).role(name).function.is_some())
    }

    /// Whether the next token has occurred in this routine before.
    pub(super) fn has_seen_name(&self, Context { input, .. }: &Context) -> bool {
        const LOOKBACK: usize = 200;
        let earlier = input.tokens[..self.at].iter().rev().take(LOOKBACK);
        let mut in_routine = earlier.take_while(|it| !matches!(it.kind, Procedure | Function));
        in_routine.any(|it| it.symbol == input.tokens[self.at].symbol)
    }

    /// Reads up to the first checkpoint after `start`. After an error, only `at` is valid.
    pub(super) fn read_to_checkpoint(
        &mut self,
        start: usize,
        context: &Context,
    ) -> Option<ErrorPoint> {
        let (input, unknown_calls) = (context.input, self.penalties.counts.unknown_calls);
        let mut is_error = false;
        while !is_error && self.at < input.tokens.len() {
            if context.is_open_ended && self.at + 1 == input.tokens.len() {
                // A mere beginning pays nothing for what it leaves open.
                let cost = self.cost;
                self.read_in_panic_mode(context);
                self.cost = cost;
                break;
            }
            if self.at > start && self.tails.is_empty() && input.is_checkpoint(self.at) {
                break;
            }
            is_error = !self.read_token(context);
        }
        let is_unfinished = !is_error && self.at < input.tokens.len() && !self.is_between_phrases();
        is_error |= is_unfinished && !self.parser.expected().contains(input.kind(self.at));
        let is_misaligned = std::mem::take(&mut self.is_suspect);
        // `endif;` is the call of a procedure, as far as the grammar knows.
        let calls_unknown = self.penalties.counts.unknown_calls > unknown_calls;
        let last = if is_error || is_unfinished { self.at } else { self.at.saturating_sub(1) };
        let point = ErrorPoint { at: last, is_error, is_unfinished, is_misaligned };
        (is_error || is_unfinished || is_misaligned || calls_unknown).then_some(point)
    }

    /// False at a syntax error.
    #[inline]
    pub(super) fn read_token(&mut self, context: &Context) -> bool {
        self.layout.pass(self.at, context.input);
        self.is_suspect |= clues::before(self.at, context).is_some();
        let fits = self.take(context.input.tokens[self.at], true, context);
        self.at += usize::from(fits);
        fits && self.make_tails(context)
    }

    /// Applies the second halves of habits that are due at the next token.
    fn make_tails(&mut self, context: &Context) -> bool {
        while let Some(tail) = self.tails.pop_if(|it| it.at == self.at) {
            if !self.splice(&tail, context) {
                self.at = tail.at;
                return false;
            }
        }
        true
    }

    /// Makes `edit`, which starts at the next token. False if the parser rejects what it inserts.
    pub(super) fn apply(&mut self, edit: Edit, price: Price, context: &Context) -> bool {
        if self.tails.last().is_some_and(|tail| tail.at < edit.end()) {
            return false;
        }
        self.cost += self.shown.pay(price);
        let (head, tail) = edit.halves();
        let fits = self.splice(&head, context);
        self.tails.extend(tail.map(Rc::new));
        self.phrase.has_token_edit |= price.is_token_edit();
        if matches!(edit.mistake, Mistake::Unsupported(_) | Mistake::Unclear(_)) {
            self.penalties.excuse_statement();
        }
        self.edits.push(Rc::new(edit));
        fits && self.make_tails(context)
    }

    fn splice(&mut self, edit: &Edit, context: &Context) -> bool {
        (edit.at..edit.end()).for_each(|at| self.layout.pass(at, context.input));
        self.at = edit.end();
        // For the layout, the first inserted token stands where the removed text stood.
        edit.inserted.iter().enumerate().all(|(place, &piece)| {
            let token = match edit.example_for(piece) {
                Some(kind) => Token::new(kind, SOMEWHERE),
                None => token_for(piece, SOMEWHERE),
            };
            self.take(token, place == 0 && edit.removed > 0, context)
        })
    }

    /// Reads up to a checkpoint in panic mode, which cannot fail.
    pub(super) fn read_in_panic_mode(&mut self, context: &Context) {
        let input = context.input;
        while self.at < input.tokens.len() {
            let at = self.at;
            if !(self.parser.expected().contains(input.kind(at)) && self.read_token(context)) {
                self.recover_in_panic_mode(context);
            } else if input.is_checkpoint(self.at) {
                break;
            }
        }
        self.is_suspect = false;
    }

    fn recover_in_panic_mode(&mut self, context: &Context) {
        let (at, mistake) = (self.at, Mistake::Panic(Wanted::by(&self.parser)));
        let (resume, synchronizing) = panic::skip(&self.parser, context.input, at);
        let mut assumed = Vec::new();
        while let Some(piece) = panic::pop(&self.parser, synchronizing).map(Piece::of) {
            self.take(token_for(piece, SOMEWHERE), false, context);
            assumed.push(piece);
        }
        self.at = resume;
        self.edits.push(Rc::new(Edit::new(mistake, at, resume - at, assumed)));
    }

    #[inline]
    fn take(&mut self, token: Token, is_from_source: bool, context: &Context) -> bool {
        let (mut part, counts) = (None::<Part>, self.penalties.counts);
        let scope = context.roles.at(self.at);
        let in_parentheses = self.parser.expression.open_parentheses() > 0;
        if !self.parser.feed(token, &mut (&mut part, &mut self.penalties.with(scope))) {
            return false;
        }
        if self.penalties.counts != counts {
            let penalties = |counts| costs::penalties(counts, self.phrase.has_token_edit);
            self.cost += penalties(self.penalties.counts) - penalties(counts);
        }
        if part.is_some() {
            self.phrase = Phrase { first: Some(token.kind), ..Phrase::default() };
        }
        let style = &context.style;
        self.phrase.last = Some(token.kind);
        let follows = self.layout.follow(token, part, style);
        let place = if is_from_source {
            self.layout.place(token.kind, in_parentheses, style)
        } else {
            FINE
        };
        self.cost += follows.cost + place.cost;
        self.is_suspect |= follows.is_suspect || place.is_suspect;
        true
    }
}
