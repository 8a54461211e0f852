//! EBNF to plain rules: each option, repetition and group becomes a nonterminal of its own.

mod signs;

use std::collections::{HashMap, HashSet};

use super::words::{Kind, Word, angle_name, is_name_character};
use super::{MAX_SYMBOLS, Problem, ProblemKind};
use signs::Piece;
pub(super) use signs::{Evidence, cuts_a_head, evidence, quotes_its_signs};

type Alternatives = Vec<Vec<Word>>;
/// The same without their places: each text, and whether it is bare.
type Texts = Vec<Vec<(String, bool)>>;

/// The plain rules, and the names of those that were made. They stand under the rule that needs them.
pub(super) fn expand(
    rules: Vec<Vec<Word>>,
    is_antlr: bool,
    problems: &mut Vec<Problem>,
) -> (Vec<Vec<Word>>, Vec<String>) {
    let is_quoted = is_antlr || quotes_its_signs(&rules);
    let bodies: Vec<Vec<Piece>> = rules.iter().map(|rule| signs::pieces(rule, is_quoted)).collect();
    let taken = bodies.iter().flatten().map(|it| it.word.text.clone()).collect();
    let tokens = is_antlr.then(|| tokens_of(&bodies));
    let mut expander = Expander {
        is_quoted,
        tokens,
        tokens_copied: 0,
        taken,
        made: HashMap::new(),
        rules: Vec::new(),
    };
    let spaced_heads: HashSet<&str> =
        rules.iter().map(|rule| &*rule[0].text).filter(|it| it.contains(' ')).collect();
    for (rule, pieces) in rules.iter().zip(bodies) {
        if rule.get(1).is_none_or(|it| it.kind != Kind::Arrow) {
            expander.rules.push(rule.clone());
            continue;
        }
        let place = expander.rules.len();
        match expander.body(&rule[0], join(pieces.into_iter().skip(2), &spaced_heads)) {
            Ok(body) => expander.rules.insert(place, plain_rule(&rule[0], &rule[1], body)),
            Err(problem) => problems.push(problem),
        }
    }
    (expander.rules, expander.made.into_values().collect())
}

/// Each token that ANTLR's parser rules name, and one that stands for all the others.
fn tokens_of(bodies: &[Vec<Piece>]) -> Vec<Word> {
    let is_token = |it: &&Word| {
        it.kind == Kind::Quoted || it.text.starts_with(char::is_uppercase) && it.text != "EOF"
    };
    let (mut seen, words) = (HashSet::new(), bodies.iter().flatten().map(|it| &it.word));
    let other = Word { kind: Kind::Quoted, text: "OTHER_TOKEN".into(), span: 0..0 };
    words.filter(is_token).chain([&other]).filter(|it| seen.insert(&it.text)).cloned().collect()
}

struct Expander {
    is_quoted: bool,
    /// In ANTLR: what `.` and `~` choose among.
    tokens: Option<Vec<Word>>,
    tokens_copied: usize,
    /// The texts that a new name must avoid.
    taken: HashSet<String>,
    /// The name for each kind of rule and its operand, so that `x?` is made once.
    made: HashMap<(&'static str, Texts), String>,
    rules: Vec<Vec<Word>>,
}

/// A bracket that is open.
#[derive(Default)]
struct Open {
    opener: Option<Word>,
    done: Alternatives,
    current: Vec<Word>,
}

impl Expander {
    fn body(&mut self, head: &Word, pieces: Vec<Piece>) -> Result<Alternatives, Problem> {
        let mut pieces = pieces.into_iter().peekable();
        let (mut open, mut outer) = (Open::default(), Vec::new());
        while let Some(Piece { word, is_sign }) = pieces.next() {
            let fail = |kind| Problem { kind, span: word.span.clone() };
            // As in `3 * x` and `x{2,3}`.
            let is_count = self.is_quoted
                && word.kind == Kind::Bare
                && word.text.parse::<u32>().is_ok()
                && pieces.peek().is_some_and(|it| it.is_one_of("*,}"));
            let mut operand = match &*word.text {
                _ if word.kind == Kind::Bar => {
                    open.done.push(std::mem::take(&mut open.current));
                    continue;
                }
                _ if is_count => return Err(fail(ProblemKind::UnsupportedSign)),
                "." | "~" if word.kind == Kind::Bare && self.tokens.is_some() => {
                    let place = Word { span: word.span.clone(), ..head.clone() };
                    let excluded = if word.text == "~" { set(&mut pieces) } else { Vec::new() };
                    vec![vec![
                        self.any_token_but(&excluded, &place).ok_or(fail(ProblemKind::TooLarge))?,
                    ]]
                }
                _ if !is_sign => vec![vec![word.clone()]],
                "," => continue,
                "(" | "[" | "{" => {
                    outer.push(open);
                    open = Open { opener: Some(word), ..Open::default() };
                    continue;
                }
                ")" | "]" | "}" => {
                    let Open { opener, mut done, current } = open;
                    open = outer.pop().unwrap_or_default();
                    done.push(current);
                    let opener = opener.ok_or(fail(ProblemKind::UnbalancedBracket))?;
                    let whole = Word { span: opener.span.start..word.span.end, ..head.clone() };
                    // ISO writes `{ x }-` for "at least once".
                    let is_minus =
                        |it: &Piece| it.is_one_of("-") && it.word.span.start == word.span.end;
                    match &*(opener.text + &word.text) {
                        "()" => done,
                        "[]" => vec![vec![self.make("opt", done, &whole)]],
                        "{}" if pieces.next_if(is_minus).is_some() => {
                            self.at_least_once(done, &whole)
                        }
                        "{}" => vec![vec![self.make("list", done, &whole)]],
                        _ => return Err(fail(ProblemKind::UnbalancedBracket)),
                    }
                }
                _ => return Err(fail(ProblemKind::UnsupportedSign)),
            };
            let place = Word { span: word.span.clone(), ..head.clone() };
            let mut is_repeated = false;
            while let Some(sign) = pieces.next_if(|it| it.is_one_of("*+?")) {
                operand = match &*sign.word.text {
                    // ANTLR's `*?` takes as few as it can, of the same language.
                    "?" if is_repeated => operand,
                    "?" => vec![vec![self.make("opt", operand, &place)]],
                    "*" => vec![vec![self.make("list", operand, &place)]],
                    _ => self.at_least_once(operand, &place),
                };
                is_repeated = true;
            }
            open.current.extend(self.sequence(operand, &place));
        }
        if let Some(opener) = open.opener {
            return Err(Problem { kind: ProblemKind::UnbalancedBracket, span: opener.span });
        }
        open.done.push(open.current);
        Ok(open.done)
    }

    /// `None` if such sets have grown past the size of any grammar.
    fn any_token_but(&mut self, excluded: &[String], place: &Word) -> Option<Word> {
        let tokens = self.tokens.iter().flatten().filter(|it| !excluded.contains(&it.text));
        let operand =
            Vec::from_iter(tokens.map(|it| vec![Word { span: place.span.clone(), ..it.clone() }]));
        self.tokens_copied += operand.len();
        (self.tokens_copied <= 10 * MAX_SYMBOLS).then(|| self.make("any", operand, place))
    }

    fn at_least_once(&mut self, operand: Alternatives, place: &Word) -> Alternatives {
        let once = self.sequence(operand, place);
        vec![[once.clone(), vec![self.make("list", vec![once], place)]].concat()]
    }

    /// A group needs a nonterminal only if it has alternatives, or is too long to be copied.
    fn sequence(&mut self, mut operand: Alternatives, place: &Word) -> Vec<Word> {
        const LONGEST: usize = 16;
        match &operand[..] {
            [only] if only.len() <= LONGEST => operand.remove(0),
            _ => vec![self.make("group", operand, place)],
        }
    }

    /// `place` is the head of the rule, with the span of the operand. A list recurses on the right,
    /// so that it can be LL(1).
    fn make(&mut self, kind: &'static str, mut operand: Alternatives, place: &Word) -> Word {
        let texts = |body: &Vec<Word>| {
            body.iter().map(|it| (it.text.clone(), it.kind == Kind::Bare)).collect()
        };
        let key = (kind, operand.iter().map(texts).collect());
        if let Some(name) = self.made.get(&key) {
            return Word { text: name.clone(), ..place.clone() };
        }
        let is_name = |Word { text, kind, .. }: &Word| {
            let is_plain = |c| is_name_character(c) || c == '-' || c == ' ' && *kind == Kind::Bare;
            text.starts_with(is_name_character) && text.chars().all(is_plain)
                || angle_name(text) == Some(text.len())
        };
        let base = match &operand.concat()[..] {
            [only] if is_name(only) => only.text.clone(),
            _ => place.text.clone(),
        };
        let name = Word { text: self.new_name(&base, kind), ..place.clone() };
        self.made.insert(key, name.text.clone());
        if kind == "list" {
            operand.iter_mut().for_each(|body| body.push(name.clone()));
        }
        if kind == "list" || kind == "opt" {
            operand.push(Vec::new());
        }
        self.rules.push(plain_rule(&name, &Word { kind: Kind::Arrow, ..name.clone() }, operand));
        name
    }

    /// `item_list`, `<item list>`, and then `item_list2`.
    fn new_name(&mut self, base: &str, kind: &str) -> String {
        const NUMBERED_IN_TURN: usize = 50;
        let name = |number: usize| {
            let number = if number > 1 { number.to_string() } else { String::new() };
            match base.strip_suffix('>').filter(|_| base.starts_with('<')) {
                Some(inside) => format!("{inside} {kind}{number}>"),
                None => format!("{base}_{kind}{number}"),
            }
        };
        // Then it jumps ahead, since trying every number would take quadratic time.
        let numbers = (1..NUMBERED_IN_TURN).chain(self.taken.len()..);
        numbers.map(name).find(|it| self.taken.insert(it.clone())).unwrap_or_default()
    }
}

/// Takes the token after a `~`, or those in the parentheses after it.
fn set(pieces: &mut impl Iterator<Item = Piece>) -> Vec<String> {
    match pieces.next() {
        Some(first) if first.is_one_of("(") => {
            pieces.take_while(|it| !it.is_one_of(")")).map(|it| it.word.text).collect()
        }
        only => only.into_iter().map(|it| it.word.text).collect(),
    }
}

fn plain_rule(head: &Word, arrow: &Word, body: Alternatives) -> Vec<Word> {
    let mut words = vec![head.clone()];
    for (number, mut alternative) in body.into_iter().enumerate() {
        let kind = if number == 0 { Kind::Arrow } else { Kind::Bar };
        words.push(Word { kind, ..arrow.clone() });
        if alternative.is_empty() {
            alternative.push(Word { text: "ε".into(), ..head.clone() });
        }
        words.append(&mut alternative);
    }
    words
}

/// `"a" .. "z"` is one terminal, and an ISO name with spaces one nonterminal.
fn join(pieces: impl Iterator<Item = Piece>, spaced_heads: &HashSet<&str>) -> Vec<Piece> {
    const MOST_WORDS: usize = 8;
    let mut joined: Vec<Piece> = Vec::new();
    for piece in pieces {
        let end = piece.word.span.end;
        joined.push(piece);
        let text_from = |start: usize, gap| {
            Vec::from_iter(joined[start..].iter().map(|it| &*it.word.text)).join(gap)
        };
        let last = joined.len() - 1;
        let whole = match &joined[..] {
            [.., from, dots, to] if is_range(&from.word, &dots.word, &to.word) => {
                Some((last - 2, text_from(last - 2, "")))
            }
            _ if spaced_heads.is_empty() => None,
            _ => (joined.len().saturating_sub(MOST_WORDS)..last)
                .map(|start| (start, text_from(start, " ")))
                .find(|(_, name)| spaced_heads.contains(&**name)),
        };
        if let Some((start, text)) = whole {
            joined.truncate(start + 1);
            joined[start].word.text = text;
            joined[start].word.span.end = end;
        }
    }
    joined
}

fn is_range(from: &Word, dots: &Word, to: &Word) -> bool {
    [from.kind, dots.kind, to.kind] == [Kind::Quoted, Kind::Bare, Kind::Quoted]
        && ["..", "...", "…"].contains(&&*dots.text)
}
