//! "One possible place": no other single slip could explain the same text.
//!
//! Every slip is tried, whatever repair would charge for it. So if the text is one slip away from
//! what its author meant, an edit that has no rival gives just that.

use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};
use minic_textbook::parts::{Goal, Move, OPERANDS, Parser, Sink, TokenSet};

use crate::input::{Input, SOMEWHERE};
use crate::misfits::Misfits;
use crate::outline::Outline;
use crate::replay::Mend;
use crate::roles::Roles;

/// The work is cubic in the length, so a longer stretch is taken to have rivals.
const LONGEST_STRETCH: usize = 120;
/// The tokens that trials may read in one file: so many, and so many more for each typed token.
pub(crate) const FIRST_CREDIT: usize = 20_000_000;
const CREDIT_PER_TOKEN: usize = 10;

/// Words that nobody types by accident.
const DELIBERATE: TokenSet =
    OPERANDS.with(&[Int, Float, Bool, String, Const, Out, Return, Not, And, Or, Mod]);

pub(super) struct Rivals<'a> {
    input: &'a Input<'a>,
    outline: &'a Outline,
    roles: &'a Roles,
    /// It has read so many tokens of the mended program. The mends come in order.
    parser: Parser,
    read: usize,
    trial: Parser,
    credit: &'a mut usize,
}

impl<'a> Rivals<'a> {
    pub(super) fn new(
        input: &'a Input,
        outline: &'a Outline,
        roles: &'a Roles,
        credit: &'a mut usize,
    ) -> Self {
        *credit += CREDIT_PER_TOKEN * input.tokens.len();
        let (parser, trial) = (Parser::new(), Parser::new());
        Rivals { input, outline, roles, parser, read: 0, trial, credit }
    }

    /// Whether no rival explains the text of this mend. False too where trying is too much work.
    pub(super) fn has_none(&mut self, Mend { edit, tokens, .. }: &Mend) -> bool {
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

        let removed = &self.input.tokens[edit.at..edit.end()];
        let typed = [&all[start..tokens.start], removed, &all[tokens.end..end]].concat();
        let Some(own) = self.meaning_of(&all[start..end], all[end]) else { return false };
        let mut before = self.parser.clone();
        for at in 0..=typed.len() {
            for (length, inserted) in slips(&typed, at, &before) {
                let text = [&typed[..at], &inserted, &typed[at + length..]].concat();
                let rival = self.meaning_of(&text, all[end]);
                if *self.credit == 0 || rival.is_some_and(|it| it.is_rival_of(&own)) {
                    return false;
                }
            }
            // A slip after the first error cannot have caused it.
            if !typed.get(at).is_some_and(|&token| before.feed(token, &mut ())) {
                break;
            }
        }
        true
    }

    /// `None` unless the tokens may stand in the place of the stretch, with `next` after them.
    fn meaning_of(&mut self, tokens: &[Token], next: Token) -> Option<Meaning> {
        let (mut meaning, mut misfits) = (Meaning::default(), Misfits::default());
        *self.credit = self.credit.saturating_sub(tokens.len() + self.parser.depth() / 8);
        self.trial.clone_from(&self.parser);
        let mut check = misfits.with(self.roles);
        let parses = tokens.iter().all(|&it| self.trial.feed(it, &mut (&mut meaning, &mut check)));
        drop(check);
        meaning.has_misfits = misfits.found.misused_names + misfits.found.wrong_types > 0;
        (parses && self.trial.feed(next, &mut ())).then(|| Meaning {
            still_due: self.trial.goals().filter_map(Goal::shortest).collect(),
            ..meaning
        })
    }
}

/// What may have stood at `at`: how many tokens go, and which come in their place.
fn slips(typed: &[Token], at: usize, parser: &Parser) -> Vec<(usize, Vec<Token>)> {
    let rest = &typed[at..];
    let any = |kind| vec![Token::new(kind, SOMEWHERE)];
    let kinds = parser.expected().iter().filter(|it| !matches!(it, Error | Negate | EndOfFile));
    let mut slips: Vec<_> = kinds.flat_map(|it| [(0, any(it)), (1, any(it))]).collect();
    slips.push((1, Vec::new()));
    // Such a word may stand twice, and a number may be one too many, but none is a slip for a sign.
    if let Some(word) = rest.first().filter(|it| DELIBERATE.contains(it.kind)) {
        let follows_its_like = |it: &Token| (it.kind, it.symbol) == (word.kind, word.symbol);
        let may_go = word.kind == IntLiteral || typed[..at].last().is_some_and(follows_its_like);
        slips.retain(|(length, inserted)| *length == 0 || may_go && inserted.is_empty());
    }
    slips.push((2, rest.iter().take(2).rev().copied().collect()));
    slips.retain(|&(length, _)| length <= rest.len());
    slips
}

/// The sink that records the shape of a tree. Parentheses that change nothing leave no trace.
#[derive(Default)]
struct Meaning {
    postfix: Vec<(TokenKind, usize)>,
    has_misfits: bool,
    /// The shortest way from there to the end of the program.
    still_due: Vec<TokenKind>,
}

impl Meaning {
    fn is_rival_of(&self, own: &Meaning) -> bool {
        self.postfix != own.postfix
            && self.still_due == own.still_due
            && (!self.has_misfits || own.has_misfits)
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
