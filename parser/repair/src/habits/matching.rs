//! Finds the pattern of a production in the text.

use std::ops::Range;

use minic_lexer::TokenKind::{self, *};
use minic_textbook::parts::TokenSet;
use minic_textbook::syntax::{
    ARITHMETIC, BEFORE_BODY, BINARY_OPERATORS, CLOSERS, ENDS_BODY, TYPES,
};

use super::{Class, Stretch, Typed};
use crate::input::Input;
use crate::roles::Roles;
use crate::spellings::{self, Relation, Spelt};

/// How many tokens a stretch may have, so that a match costs constant time.
const LONGEST_LINE: usize = 100;
const LONGEST_BLOCK: usize = 2_000;

const ENDS_VALUE: TokenSet = BEFORE_BODY.union(ENDS_BODY).with(&[Semicolon]);

pub(super) struct Matcher<'a> {
    pub(super) input: &'a Input<'a>,
    pub(super) roles: &'a Roles,
}

/// What one word of a pattern has matched.
#[derive(Clone)]
pub(super) struct Match {
    pub(super) tokens: Range<usize>,
    /// The word of this language that the tokens are, or stand for.
    pub(super) kind: Option<TokenKind>,
    /// How the tokens relate to that word.
    pub(super) relation: Relation,
}

impl Matcher<'_> {
    /// Fills `matches` with one for each word of `pattern`, up to its `BEFORE`.
    pub(super) fn find(
        &self,
        pattern: &[Typed],
        start: usize,
        matches: &mut Vec<Match>,
    ) -> Option<()> {
        let mut at = start;
        matches.clear();
        for (number, &word) in pattern.iter().enumerate() {
            let found = self.word(word, pattern.get(number + 1).copied(), at)?;
            let may_start_line =
                at == start || found.tokens.is_empty() || pattern[number - 1] == Typed::Eol;
            if self.input.starts_line(at) && !may_start_line {
                return None;
            }
            // The spellings of a word are productions of their own.
            if matches!(pattern, [Typed::Own(kind)] if self.input.kind(at) != *kind) {
                return None;
            }
            at = found.tokens.end;
            matches.push(found);
        }
        matches.truncate(pattern.iter().take_while(|it| **it != Typed::Before).count());
        // Signs that touch are one word to their author, so a pattern matches all of them or none.
        let is_whole = |at| self.input.signs_from(at).is_some();
        (is_whole(start) && is_whole(matches.last()?.tokens.end)).then_some(())
    }

    fn word(&self, word: Typed, next: Option<Typed>, at: usize) -> Option<Match> {
        let end = match word {
            Typed::Own(kind) => return self.one_of(TokenSet::of(&[kind]), at),
            Typed::Word(Class::Type) => return self.one_of(TYPES, at),
            // `^=` is another operator in C, so it has a production of its own.
            Typed::Word(Class::Operator) => {
                return self.one_of(ARITHMETIC - TokenSet::of(&[Caret]), at);
            }
            Typed::Word(class) => self.is_of(class, at).then_some(at + 1),
            // The lexer has taken it for a comment, if it touches the token before.
            Typed::Foreign("--") => self.input.gap_before(at).starts_with("--").then_some(at),
            Typed::Foreign(text) => self.foreign(text, at),
            Typed::Stretch(stretch) => self.stretch(stretch, next, at),
            Typed::Eol => self.input.starts_line(at).then_some(at),
            Typed::Joined if at >= self.input.tokens.len() => None,
            Typed::Joined => self.input.gap_before(at).is_empty().then_some(at),
            Typed::Apart => (!self.input.touches(at)).then_some(at),
            Typed::Before => Some(at),
        };
        Some(Match { tokens: at..end?, kind: None, relation: Relation::Equals })
    }

    /// One of `kinds`, in any spelling.
    fn one_of(&self, kinds: TokenSet, at: usize) -> Option<Match> {
        if let Some(Spelt { kind, relation, end }) = spellings::foreign(self.input, at, kinds)
            && !self.is_declared(at)
        {
            return Some(Match { tokens: at..end, kind: Some(kind), relation });
        }
        let own = self.input.kind(at);
        let plain = Match { tokens: at..at + 1, kind: Some(own), relation: Relation::Equals };
        kinds.contains(own).then_some(plain)
    }

    /// The token after `word`, if that stands at `at`.
    fn foreign(&self, word: &str, at: usize) -> Option<usize> {
        self.input.spells(at, word).filter(|_| !self.is_declared(at))
    }

    /// A word that the program uses as a name is no keyword of another language.
    fn is_declared(&self, at: usize) -> bool {
        self.roles.at(at).is_known(self.input.tokens[at].symbol)
    }

    fn is_of(&self, class: Class, at: usize) -> bool {
        let Some(token) = self.input.tokens.get(at) else { return false };
        let role = Some(self.roles.at(at).role(token.symbol)).filter(|it| it.is_declared);
        match (class, token.kind) {
            (Class::Variable, Name) => role.is_some_and(|it| it.variable.is_some()),
            (Class::Procedure, Name) => role.is_some_and(|it| it.is_procedure),
            (Class::Routine, Name) => role.is_some_and(|it| it.variable.is_none()),
            (Class::Again, Name) => role.is_some_and(|it| it.headings > 1),
            (Class::Unknown, Name) => role.is_none(),
            (Class::Name | Class::Word, Name) | (Class::String, StringLiteral) => true,
            (Class::Number | Class::Int, IntLiteral) => true,
            (Class::Number | Class::Float, FloatLiteral) => true,
            (Class::Word, kind) => kind.is_keyword() && !BINARY_OPERATORS.contains(kind),
            _ => false,
        }
    }

    /// The token after a stretch. `next` is the word of the pattern that has to follow it.
    fn stretch(&self, stretch: Stretch, next: Option<Typed>, at: usize) -> Option<usize> {
        let input = self.input;
        let next = next.filter(|&it| it != Typed::Before && it != Typed::Joined);
        let is_next = |it| next.is_some_and(|word| self.word(word, None, it).is_some());
        match stretch {
            Stretch::Prefix => {
                let is_part =
                    |it: &usize| self.is_of(Class::Word, *it) && input.text_of(it + 1) == ".";
                let parts = (at..at + LONGEST_LINE).step_by(2).take_while(is_part).count();
                (parts > 0).then_some(at + 2 * parts)
            }
            Stretch::Names => {
                let mut names =
                    (at..at + LONGEST_LINE).step_by(2).take_while(|&it| input.kind(it) == Name);
                names.find(|&it| input.kind(it + 1) != Comma).map(|last| last + 1)
            }
            Stretch::Value => {
                let opens_block =
                    |it| [":", "{"].contains(&input.text_of(it)) && input.starts_line(it + 1);
                let ends = |it| {
                    input.is_checkpoint(it)
                        || opens_block(it)
                        || self.one_of(ENDS_VALUE, it).is_some()
                };
                self.balanced(at, LONGEST_LINE, |it| is_next(it) || ends(it))
                    .filter(|&it| it > at && !matches!(input.kind(at), Assign | Comma))
            }
            Stretch::Any => {
                self.balanced(at, LONGEST_LINE, |it| is_next(it) || input.starts_line(it))
            }
            Stretch::Rest => self.balanced(at, LONGEST_LINE, |it| {
                input.starts_line(it) || it > at && input.kind(it - 1) == Semicolon
            }),
            Stretch::Block => self.block(at),
        }
    }

    /// The first token outside brackets that `ends` holds of, or that closes an earlier bracket.
    fn balanced(&self, start: usize, most: usize, ends: impl Fn(usize) -> bool) -> Option<usize> {
        let mut depth = 0;
        (start..self.input.tokens.len().min(start + most)).find(|&at| {
            let is_end = depth == 0 && ends(at);
            depth += self.input.nesting_of(at);
            is_end || depth < 0
        })
    }

    /// To the matching brace, or over the lines that are indented deeper, with their closer.
    fn block(&self, at: usize) -> Option<usize> {
        let input = self.input;
        let first = (at.saturating_sub(LONGEST_LINE)..at).rfind(|&it| input.starts_line(it))?;
        let is_arm =
            |it| ["case", "when", "default"].iter().any(|arm| self.foreign(arm, it).is_some());
        let is_inside =
            |it| input.indent(it) > input.indent(first) || input.text_of(it) == "{" || is_arm(it);
        let end = self.balanced(at, LONGEST_BLOCK, |it| input.starts_line(it) && !is_inside(it))?;
        let closes = CLOSERS.contains(input.kind(end)) || self.foreign("esac", end).is_some();
        let is_own_closer = closes && input.indent(end) == input.indent(first);
        Some(if is_own_closer { input.next_line(end) } else { end })
    }
}
