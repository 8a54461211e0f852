//! EBNF to plain rules: each option, repetition and group becomes a nonterminal of its own.

mod signs;

use std::collections::{HashMap, HashSet};

use super::lines::is_rule;
use super::words::{Kind, Word, is_name_character};
use super::{Problem, ProblemKind};
use signs::Piece;
pub(super) use signs::{Evidence, evidence, quotes_its_signs};

type Alternatives = Vec<Vec<Word>>;
/// The same without their places: each text, and whether it is bare.
type Texts = Vec<Vec<(String, bool)>>;

/// The rules that are made stand under the rule that needs them.
pub(super) fn expand(
    rules: Vec<Vec<Word>>,
    is_antlr: bool,
    problems: &mut Vec<Problem>,
) -> Vec<Vec<Word>> {
    let is_quoted = is_antlr || quotes_its_signs(&rules);
    let bodies: Vec<Vec<Piece>> = rules.iter().map(|rule| signs::pieces(rule, is_quoted)).collect();
    let taken = bodies.iter().flatten().map(|it| it.0.text.clone()).collect();
    let mut expander = Expander { is_quoted, taken, made: HashMap::new(), rules: Vec::new() };
    let heads: HashSet<&str> =
        rules.iter().map(|rule| &*rule[0].text).filter(|it| it.contains(' ')).collect();
    for (rule, pieces) in rules.iter().zip(bodies) {
        if !is_rule(rule) || rule.get(1).is_none_or(|it| it.kind != Kind::Arrow) {
            expander.rules.push(rule.clone());
            continue;
        }
        let place = expander.rules.len();
        match expander.body(&rule[0], join(pieces.into_iter().skip(2), &heads)) {
            Ok(body) => expander.rules.insert(place, plain_rule(&rule[0], &rule[1], body)),
            Err(problem) => problems.push(problem),
        }
    }
    expander.rules
}

struct Expander {
    is_quoted: bool,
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
        let (mut open, mut outer, mut pieces) =
            (Open::default(), Vec::new(), pieces.into_iter().peekable());
        while let Some((word, is_sign)) = pieces.next() {
            let fail = |kind| Problem { kind, span: word.span.clone() };
            let mut operand = match &*word.text {
                _ if word.kind == Kind::Bar => {
                    open.done.push(std::mem::take(&mut open.current));
                    continue;
                }
                // A count, as in `3 * x` and `x{2,3}`.
                count
                    if self.is_quoted
                        && word.kind == Kind::Bare
                        && count.parse::<u32>().is_ok()
                        && pieces.peek().is_some_and(|it| it.1 && "*,}".contains(&it.0.text)) =>
                {
                    return Err(fail(ProblemKind::UnsupportedSign));
                }
                _ if !is_sign => vec![vec![word.clone()]],
                "," => continue,
                "(" | "[" | "{" => {
                    outer.push(std::mem::replace(
                        &mut open,
                        Open { opener: Some(word), ..Open::default() },
                    ));
                    continue;
                }
                ")" | "]" | "}" => {
                    let Open { opener, mut done, current } =
                        std::mem::replace(&mut open, outer.pop().unwrap_or_default());
                    done.push(current);
                    let opener = opener.ok_or(fail(ProblemKind::UnbalancedBracket))?;
                    let whole = Word { span: opener.span.start..word.span.end, ..head.clone() };
                    match &*(opener.text + &word.text) {
                        "()" => done,
                        "[]" => vec![vec![self.make("opt", done, &whole)]],
                        // ISO's "at least once".
                        "{}" if pieces
                            .next_if(|it| {
                                it.1 && it.0.text == "-" && it.0.span.start == word.span.end
                            })
                            .is_some() =>
                        {
                            self.at_least_once(done, &whole)
                        }
                        "{}" => vec![vec![self.make("list", done, &whole)]],
                        _ => return Err(fail(ProblemKind::UnbalancedBracket)),
                    }
                }
                _ => return Err(fail(ProblemKind::UnsupportedSign)),
            };
            let (place, mut is_repeated) =
                (Word { span: word.span.clone(), ..head.clone() }, false);
            while let Some((sign, _)) = pieces.next_if(|it| it.1 && "*+?".contains(&it.0.text)) {
                operand = match &*sign.text {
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
        open.done.push(open.current);
        open.opener.map_or(Ok(open.done), |it| {
            Err(Problem { kind: ProblemKind::UnbalancedBracket, span: it.span })
        })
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
        let base = match &operand.concat()[..] {
            [only]
                if only.text.starts_with(|c| {
                    is_name_character(c) || c == '<' && only.kind == Kind::Bare
                }) =>
            {
                only.text.clone()
            }
            _ => place.text.clone(),
        };
        let name = Word { text: self.new_name(&base, kind), ..place.clone() };
        self.made.insert(key, name.text.clone());
        operand.iter_mut().filter(|_| kind == "list").for_each(|body| body.push(name.clone()));
        operand.extend((kind != "group").then(Vec::new));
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
        let numbers = (1..NUMBERED_IN_TURN).chain(self.taken.len()..);
        numbers.map(name).find(|it| self.taken.insert(it.clone())).unwrap_or_default()
    }
}

fn plain_rule(head: &Word, arrow: &Word, body: Alternatives) -> Vec<Word> {
    let mut words = vec![head.clone()];
    for (number, mut alternative) in body.into_iter().enumerate() {
        words.push(Word {
            kind: if number == 0 { Kind::Arrow } else { Kind::Bar },
            ..arrow.clone()
        });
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
        joined.push(piece);
        let text = |count: usize, gap| {
            joined[joined.len() - count..]
                .iter()
                .map(|it| &*it.0.text)
                .collect::<Vec<_>>()
                .join(gap)
        };
        let is_range = matches!(&joined[..], [.., from, dots, to] if ["..", "...", "…"].contains(&&*dots.0.text) && [from.0.kind, dots.0.kind, to.0.kind] == [Kind::Quoted, Kind::Bare, Kind::Quoted]);
        let name = (2..=joined.len().min(MOST_WORDS))
            .filter(|_| !spaced_heads.is_empty())
            .rfind(|&it| spaced_heads.contains(&*text(it, " ")));
        if let Some((count, gap)) = is_range.then_some((3, "")).or(name.map(|it| (it, " "))) {
            let (text, end) = (text(count, gap), joined[joined.len() - 1].0.span.end);
            joined.truncate(joined.len() + 1 - count);
            joined
                .last_mut()
                .into_iter()
                .for_each(|it| (it.0.text, it.0.span.end) = (text.clone(), end));
        }
    }
    joined
}
