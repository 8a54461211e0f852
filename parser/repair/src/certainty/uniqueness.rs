//! Whether a repair is the only single-token edit that explains the text.
//!
//! `print(a;` can only lack its `)` at the end, but `x = (a + b * c;` may lack it in two places.
//! Every insertion, deletion, replacement and swap is tried, whatever the search would charge for
//! it. So if the text is one typo away from what its author meant, a unique repair gives just that.

use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};
use minic_textbook::parts::{Goal, Move, Parser, Sink};
use minic_textbook::syntax::{BINARY_OPERATORS, OPERANDS, PREFIX_OPERATORS, TYPES};

use crate::input::{Input, SOMEWHERE};
use crate::outline::Outline;
use crate::penalties::Penalties;
use crate::replay::Repair;
use crate::roles::{Roles, Scope};

/// The work is cubic in the length, so no repair in a longer stretch counts as unique.
const LONGEST_STRETCH: usize = 120;
/// The tokens that trials may read in one file: so many, and so many more for each typed token.
pub(crate) const FIRST_BUDGET: usize = 20_000_000;
const BUDGET_PER_TOKEN: usize = 10;

pub(super) struct Uniqueness<'a> {
    input: &'a Input<'a>,
    outline: &'a Outline,
    roles: &'a Roles,
    /// It has read so many tokens of the repaired program. The repairs come in order.
    parser: Parser,
    read: usize,
    trial: Parser,
    budget: &'a mut usize,
    /// Whether `holds_for` has failed because of another edit, rather than a limit.
    pub(super) has_found_another: bool,
}

impl<'a> Uniqueness<'a> {
    pub(super) fn new(
        input: &'a Input,
        outline: &'a Outline,
        roles: &'a Roles,
        budget: &'a mut usize,
    ) -> Self {
        *budget += BUDGET_PER_TOKEN * input.tokens.len();
        let (parser, trial) = (Parser::new(), Parser::new());
        Uniqueness {
            input,
            outline,
            roles,
            parser,
            read: 0,
            trial,
            budget,
            has_found_another: false,
        }
    }

    /// Whether no other edit explains the same text. False too where trying is too much work.
    pub(super) fn holds_for(&mut self, Repair { edit, tokens, .. }: &Repair) -> bool {
        // The stretch runs from the phrase before the edit to the phrase after it.
        let (outline, all) = (self.outline, &self.outline.tokens);
        let phrase_around =
            |token| outline.phrases.of_token(token).map(|it| outline.phrases[it].tokens.clone());
        let start = phrase_around(tokens.start.saturating_sub(1)).map_or(0, |it| it.start);
        let end = phrase_around(tokens.end).map_or(tokens.end, |it| it.end.max(tokens.end));
        if end - start > LONGEST_STRETCH || start < self.read {
            return false;
        }
        all[self.read..start].iter().for_each(|&it| _ = self.parser.feed(it, &mut ()));
        self.read = start;

        let scope = self.roles.at(edit.at);
        let removed = &self.input.tokens[edit.at..edit.end()];
        let typed = [&all[start..tokens.start], removed, &all[tokens.end..end]].concat();
        let Some(own) = self.meaning_of(&all[start..end], all[end], scope) else { return false };
        let mut before = self.parser.clone();
        for at in 0..=typed.len() {
            for (length, inserted) in token_edits(&typed, at, &before) {
                let text = [&typed[..at], &inserted, &typed[at + length..]].concat();
                let other = self.meaning_of(&text, all[end], scope);
                self.has_found_another = other.is_some_and(|it| it.competes_with(&own));
                if *self.budget == 0 || self.has_found_another {
                    return false;
                }
            }
            // A typo after the first error cannot have caused it.
            if !typed.get(at).is_some_and(|&token| before.feed(token, &mut ())) {
                break;
            }
        }
        true
    }

    /// `None` unless the tokens may stand in the place of the stretch, with `next` after them.
    fn meaning_of(&mut self, tokens: &[Token], next: Token, scope: Scope) -> Option<Meaning> {
        let (mut meaning, mut penalties) = (Meaning::default(), Penalties::default());
        *self.budget = self.budget.saturating_sub(tokens.len() + self.parser.depth() / 8);
        self.trial.clone_from(&self.parser);
        let mut check = penalties.with(scope);
        let parses = tokens.iter().all(|&it| self.trial.feed(it, &mut (&mut meaning, &mut check)));
        drop(check);
        meaning.has_penalties = penalties.counts.misused_names + penalties.counts.wrong_types > 0;
        (parses && self.trial.feed(next, &mut ())).then(|| Meaning {
            still_due: self.trial.goals().filter_map(Goal::shortest).collect(),
            ..meaning
        })
    }
}

/// What may have stood at `at`: how many tokens go, and which come in their place.
fn token_edits(typed: &[Token], at: usize, parser: &Parser) -> Vec<(usize, Vec<Token>)> {
    let rest = &typed[at..];
    let any = |kind| vec![Token::new(kind, SOMEWHERE)];
    let kinds = parser.expected().iter().filter(|it| !matches!(it, Error | Negate | EndOfFile));
    let mut edits: Vec<_> = kinds.flat_map(|it| [(0, any(it)), (1, any(it))]).collect();
    edits.push((1, Vec::new()));
    // Such a word may be doubled, and a number may be surplus. None is typed for another token.
    if let Some(word) = rest.first().filter(|it| is_deliberate(it.kind)) {
        let follows_its_like = |it: &Token| (it.kind, it.symbol) == (word.kind, word.symbol);
        let may_go = word.kind == IntLiteral || typed[..at].last().is_some_and(follows_its_like);
        edits.retain(|(length, inserted)| *length == 0 || may_go && inserted.is_empty());
    }
    edits.push((2, rest.iter().take(2).rev().copied().collect()));
    edits.retain(|&(length, _)| length <= rest.len());
    edits
}

/// Whether nobody types this word by accident.
fn is_deliberate(word: TokenKind) -> bool {
    let is_operator = (PREFIX_OPERATORS | BINARY_OPERATORS).contains(word);
    (OPERANDS | TYPES).with(&[Const, Out, Return]).contains(word)
        || is_operator && word.is_keyword()
}

/// The sink that records the shape of a tree. Parentheses that change nothing leave no trace.
#[derive(Default)]
struct Meaning {
    postfix: Vec<(TokenKind, usize)>,
    has_penalties: bool,
    /// The shortest way from there to the end of the program.
    still_due: Vec<TokenKind>,
}

impl Meaning {
    fn competes_with(&self, own: &Meaning) -> bool {
        self.postfix != own.postfix
            && self.still_due == own.still_due
            && (!self.has_penalties || own.has_penalties)
    }
}

impl Sink for Meaning {
    fn step(&mut self, action: Move, token: Token) {
        match action {
            Move::Match if matches!(token.kind, Semicolon | Is | LeftParen | RightParen) => {}
            Move::Match => self.postfix.push((token.kind, token.symbol.index())),
            Move::Shift { next, .. } if OPERANDS.contains(next) => {
                self.postfix.push((next, token.span.start as usize))
            }
            Move::Reduce { first, length, .. } if first != LeftParen => {
                self.postfix.push((first, length))
            }
            _ => {}
        }
    }
}
