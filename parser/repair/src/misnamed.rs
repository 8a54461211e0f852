//! A word that cannot be a name, but is declared as one, would be an error at every use. This makes
//! it one error. Such a word is a keyword, or several tokens: `2nd`, `my-age`, `my number`.

use std::ops::Range;

use minic_ast::{Names, Span, Symbol};
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{LexError, LexErrorKind, Token, name_key};
use minic_textbook::parts::TokenSet;
use minic_textbook::syntax::{
    AFTER_END, BEFORE_OPERAND, BINARY_OPERATORS, PREFIX_OPERATORS, TYPES,
};
use rustc_hash::FxHashMap;

use crate::input::Input;
use crate::{Mistake, SyntaxError};

const BESIDE_OPERAND: TokenSet = BINARY_OPERATORS.with(&[Assign, Comma, Range]);
/// How many tokens such a word may have, and how many words may start with the same one.
const MOST: usize = 8;

/// The tokens of one word, wherever it stands. The first of them is a declaration.
pub(crate) struct Misnamed(Vec<Range<usize>>);

pub(crate) fn find(input: &Input) -> Vec<Misnamed> {
    let (mut found, mut by_first) = (Vec::<Misnamed>::new(), FxHashMap::<_, Vec<usize>>::default());
    let declared = declarations(input);
    let key = |at: usize| (input.kind(at) as u8, input.tokens[at].symbol);
    for word in &declared {
        let others = by_first.entry(key(word.start)).or_default();
        if others.len() < MOST && !others.iter().any(|&it| found[it].stands_at(input, word.start)) {
            others.push(found.len());
            found.push(Misnamed(vec![word.clone()]));
        }
    }
    let mut at = 0;
    while at < input.tokens.len() && !found.is_empty() {
        let alike = by_first.get(&key(at)).into_iter().flatten().copied();
        let own = alike.filter(|&it| found[it].stands_at(input, at));
        let Some(number) = own.max_by_key(|&it| found[it].0[0].len()) else {
            at += 1;
            continue;
        };
        let (places, is_declared) =
            (&mut found[number].0, declared.binary_search_by_key(&at, |it| it.start).is_ok());
        let length = places[0].len();
        if at != places[0].start && (length > 1 || is_declared || is_use(input, at)) {
            places.push(at..at + length);
        }
        at += length;
    }
    if found.iter().any(|it| it.has_space(input)) {
        let mut counts = FxHashMap::<Symbol, usize>::default();
        input.tokens.iter().for_each(|it| *counts.entry(it.symbol).or_default() += 1);
        found.retain(|it| !it.has_space(input) || it.is_one_name(input, &counts));
    }
    found
}

impl Misnamed {
    fn stands_at(&self, input: &Input, start: usize) -> bool {
        self.0[0].clone().zip(start..).all(|(own, at)| {
            input.text_of(own).eq_ignore_ascii_case(input.text_of(at))
                && (at == start
                    || input.touches(own) == input.touches(at) && !input.starts_line(at))
        })
    }

    fn has_space(&self, input: &Input) -> bool {
        self.0[0].clone().skip(1).any(|it| !input.touches(it))
    }

    /// `int a b;` has only lost a comma, unless the two are used together, and one of them never alone.
    fn is_one_name(&self, input: &Input, counts: &FxHashMap<Symbol, usize>) -> bool {
        let is_never_alone = |it: &Token| it.kind == Name && counts[&it.symbol] == self.0.len();
        self.0.len() > 1 && input.tokens[self.0[0].clone()].iter().any(is_never_alone)
    }
}

/// The tokens with each of the words as one name, and an error for each word.
pub(crate) fn rename(
    input: &Input,
    words: &[Misnamed],
    names: &mut Names,
) -> (Vec<Token>, Vec<SyntaxError>) {
    let span = |it: &Range<usize>| -> Span {
        input.tokens[it.start].span.to(input.tokens[it.end - 1].span)
    };
    let (mut renamed, mut errors) = (FxHashMap::default(), Vec::new());
    for Misnamed(places) in words {
        let declared = Token { span: span(&places[0]), ..input.tokens[places[0].start] };
        let mistake =
            if places[0].len() > 1 { Mistake::MalformedName } else { Mistake::KeywordAsName };
        let other_uses = places[1..].iter().map(span).collect();
        errors.push(SyntaxError { other_uses, ..SyntaxError::at(declared, mistake) });
        // A word that is never used may stand in the place of the real name, which is then missing.
        let symbol = match places.len() {
            1 => Symbol::MISSING,
            _ => names.intern(&name_key(&input.text[declared.span.range()])),
        };
        let name = |it| Token { kind: Name, symbol, span: span(it) };
        renamed.extend(places.iter().map(|it| (it.start, (name(it), it.end))));
    }
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(&token) = input.tokens.get(at) {
        let (token, next) = renamed.get(&at).copied().unwrap_or((token, at + 1));
        tokens.push(token);
        at = next;
    }
    (tokens, errors)
}

pub(crate) fn is_inside_name(renamed: &Input, error: &LexError) -> bool {
    let at = renamed.tokens.partition_point(|it| it.span.end <= error.span.start);
    error.kind == LexErrorKind::Stray && renamed.kind(at) == Name
}

/// What stands where a declaration has its name, unless that is a name.
fn declarations(input: &Input) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    // Whether a declaration of variables is being read, and the parentheses that are open.
    let (mut in_list, mut depth) = (false, 0_u32);
    for at in 1..input.tokens.len() {
        let ends: &[TokenKind] = match input.kind(at - 1) {
            _ if input.starts_line(at) || input.kind(at - 1) == Semicolon => {
                (in_list, depth) = (in_list && input.kind(at - 1) == Comma, 0);
                continue;
            }
            kind @ (LeftParen | RightParen) => {
                depth = if kind == LeftParen { depth + 1 } else { depth.saturating_sub(1) };
                continue;
            }
            Procedure | Function => &[LeftParen, Is, Return],
            For => &[In],
            Comma if in_list && depth == 0 => &[Assign, Semicolon, Comma],
            // After `return int`, a keyword is just that.
            kind if TYPES.contains(kind) && input.kind(at.wrapping_sub(2)) != Return => {
                in_list = depth == 0;
                &[Assign, Semicolon, Comma, RightParen]
            }
            _ => continue,
        };
        if found.last().is_none_or(|it| it.end <= at) {
            found.extend(word(input, at, ends));
        }
    }
    found
}

/// The tokens from `start` up to one of the `ends`, if someone might take them for a name.
fn word(input: &Input, start: usize, ends: &[TokenKind]) -> Option<Range<usize>> {
    let is_word = |at| matches!(input.kind(at), Name | IntLiteral) || input.kind(at).is_keyword();
    let is_sign = |at| ["-", ".", "$", "#", "?", "%", "'"].contains(&input.text_of(at));
    let is_part = |at| {
        let joins_words = input.touches(at) && (input.text_of(at) != "-" || input.touches(at + 1));
        !input.starts_line(at) && (is_word(at) || is_sign(at) && joins_words)
    };
    let end =
        (start + 1..start + MOST).find(|&at| ends.contains(&input.kind(at)) || !is_part(at))?;
    let is_odd = end > start + 1 || input.kind(start).is_keyword();
    // In `int a, int b`, the keyword is meant as one.
    let has_type = end > start + 1 && (start..end).any(|it| TYPES.contains(input.kind(it)));
    (is_word(start) && is_odd && !has_type && ends.contains(&input.kind(end))).then_some(start..end)
}

fn is_use(input: &Input, at: usize) -> bool {
    let before_operand = (BESIDE_OPERAND | BEFORE_OPERAND | PREFIX_OPERATORS).with(&[LeftParen]);
    let after_operand = BESIDE_OPERAND.with(&[RightParen, Stray]) - TokenSet::of(&[Minus]);
    let (previous, next) = (input.kind(at.wrapping_sub(1)), input.kind(at + 1));
    after_operand.contains(next)
        || before_operand.contains(previous) && !TYPES.contains(next) && next != Name
        || input.follows_end(at) && !AFTER_END.contains(input.kind(at))
}
