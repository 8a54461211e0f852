//! Finds the symbols in words such as `TE'` and `(E)`, where the author left out the spaces.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::Split;
use super::draft::Draft;
use super::words::{Kind, Word, angle_name, is_name_character};

/// Runs that stay whole even if their letters are terminals too.
const COMMON_WORDS: [&str; 22] = [
    "id", "num", "int", "real", "float", "char", "digit", "if", "then", "else", "while", "do",
    "for", "begin", "end", "and", "or", "not", "true", "false", "var", "const",
];
const DOUBLE_SIGNS: [&str; 7] = [":=", "==", "!=", "<=", ">=", "&&", ".."];

/// Splits the bodies of `draft`, and returns each ambiguous run with whether it was split.
pub(super) fn apply(draft: &mut Draft, split: Split) -> Vec<(String, bool)> {
    if split == Split::Spaces {
        return Vec::new();
    }
    let heads = Heads::of(draft);
    let has_space = |pair: &[Word]| pair[0].span.end < pair[1].span.start;
    if split == Split::Auto && draft.rules.iter().any(|rule| rule.body.windows(2).any(has_space)) {
        replace_words(draft, |word| at_signs_around_heads(word, &heads));
        return in_spaced_grammar(draft, &heads);
    }
    replace_words(draft, |word| pieces(word, &heads, false));

    let bodies = draft.rules.iter().flat_map(|rule| &rule.body);
    let terminals = bodies.filter(|word| word.kind == Kind::Bare && !heads.contains(&word.text));
    let terminals: HashSet<&str> = terminals.map(|word| word.text.as_str()).collect();
    let is_run = |text: &str| text.chars().all(char::is_alphanumeric) && text.chars().count() > 1;
    let declared = draft.declared();
    let splits = |run: &str| match split {
        Split::Auto => looks_like_letters(run, &terminals) && !declared.contains(run),
        _ => split == Split::Letters,
    };
    let runs = terminals.iter().filter(|text| is_run(text));
    let runs: BTreeMap<String, bool> = runs.map(|run| (run.to_string(), splits(run))).collect();
    replace_words(draft, |word| match runs.get(word) {
        Some(true) => letters(word),
        _ => vec![word],
    });
    runs.into_iter().collect()
}

/// Where only some bodies have spaces, `aSb` is three symbols, but `ELSE` is not four. A run such as
/// `ab`, beside a lone `a` and a lone `b`, is cut if such a word shows that the author omits spaces.
fn in_spaced_grammar(draft: &mut Draft, heads: &Heads) -> Vec<(String, bool)> {
    let words = draft.rules.iter().flat_map(|rule| &rule.body).filter(|it| it.kind == Kind::Bare);
    let texts: HashSet<&str> = words.map(|it| &*it.text).collect();
    let declared = draft.declared();
    let is_open = |word: &&str| {
        !heads.contains(word)
            && !declared.contains(word)
            && !COMMON_WORDS.contains(&&*word.to_lowercase())
    };
    let (glued, others): (HashSet<&str>, _) =
        texts.iter().copied().filter(is_open).partition(|it| is_glued(it, heads, &texts));
    let lone: HashSet<&str> =
        glued.iter().flat_map(|it| unglue(it, heads)).chain(texts.clone()).collect();
    let is_run = |word: &&str| {
        word.chars().count() > 1
            && (word.chars().all(char::is_alphanumeric) || *word == "()")
            && word.split_inclusive(|_| true).all(|it| lone.contains(it))
    };
    let runs: BTreeMap<String, bool> =
        others.into_iter().filter(is_run).map(|it| (it.into(), !glued.is_empty())).collect();
    let glued: HashSet<String> = glued.into_iter().map(String::from).collect();
    replace_words(draft, |word| match runs.get(word) {
        _ if glued.contains(word) => unglue(word, heads),
        Some(true) => letters(word),
        _ => vec![word],
    });
    runs.into_iter().collect()
}

/// Whether `word` is a one-letter nonterminal with other symbols around it, as `aSb` and `+TE'` are.
fn is_glued(word: &str, heads: &Heads, texts: &HashSet<&str>) -> bool {
    let pieces = pieces(word, heads, false);
    let is_single = |it: &&str| it.trim_end_matches('\'').chars().count() == 1;
    let is_head = |it: &&str| {
        heads.contains(it)
            && it.starts_with(char::is_uppercase)
            && it.trim_end_matches('\'').len() == 1
    };
    let is_no_name = |c: char| !c.is_alphabetic() && c != '_' && c != '\'' || is_sample_letter(c);
    let is_symbol =
        |it: &&str| heads.contains(it) || texts.contains(it) || it.chars().all(is_no_name);
    let is_numbered = pieces.len() == 2 && pieces[1].starts_with(char::is_numeric);
    let starts_small = word.starts_with(char::is_lowercase) && pieces.iter().all(is_single);
    pieces.len() > 1
        && pieces.iter().any(is_head)
        && (starts_small || pieces.iter().all(is_symbol) && !is_numbered)
}

fn unglue<'w>(word: &'w str, heads: &Heads) -> Vec<&'w str> {
    let is_run = |piece: &str| !heads.contains(piece) && piece.chars().all(is_sample_letter);
    let cut = |piece| if is_run(piece) { letters(piece) } else { vec![piece] };
    pieces(word, heads, false).into_iter().flat_map(cut).collect()
}

/// The letters that textbooks take for the terminals of their examples.
fn is_sample_letter(c: char) -> bool {
    matches!(c, 'a'..='d')
}

fn letters(word: &str) -> Vec<&str> {
    word.split_inclusive(|_| true).collect()
}

/// The terminals that would fall apart into nonterminals and single characters.
pub(super) fn glued_words(draft: &Draft) -> Vec<String> {
    let heads = Heads::of(draft);
    let falls_apart = |word: &&Word| {
        let pieces = pieces(&word.text, &heads, false);
        let (known, others): (Vec<_>, Vec<_>) =
            pieces.iter().copied().partition(|piece| heads.contains(piece));
        word.kind == Kind::Bare
            && pieces.len() > 1
            && !known.is_empty()
            && others.iter().all(|it| it.chars().count() == 1)
    };
    let words = draft.rules.iter().flat_map(|rule| &rule.body).filter(falls_apart);
    BTreeSet::from_iter(words.map(|word| word.text.clone())).into_iter().collect()
}

/// `01`, `ab`, and `xy` beside a lone `x`; but not `id`.
fn looks_like_letters(run: &str, terminals: &HashSet<&str>) -> bool {
    let is_sample_alphabet = run.chars().all(|c| c.is_ascii_digit() || is_sample_letter(c));
    let stands_alone = run.split_inclusive(|_| true).any(|letter| terminals.contains(letter));
    !COMMON_WORDS.contains(&run) && (is_sample_alphabet || stands_alone)
}

/// In a spaced grammar, `(E)` is three symbols, but `then`, `:=` and `id-list` are one each.
fn at_signs_around_heads<'w>(word: &'w str, heads: &Heads) -> Vec<&'w str> {
    let pieces = pieces(word, heads, true);
    if pieces.iter().any(|piece| heads.contains(piece)) { pieces } else { vec![word] }
}

/// Cuts at nonterminals and signs. With `whole_names`, never between two letters.
fn pieces<'w>(word: &'w str, heads: &Heads, whole_names: bool) -> Vec<&'w str> {
    let in_name = |text: &str| text.starts_with(is_name_character);
    let mut pieces = Vec::new();
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let cuts_name = |length: usize| whole_names && in_name(rest) && in_name(&rest[length..]);
        let ends_run = |&(at, c): &(usize, char)| {
            !is_name_character(c) || (!whole_names && at > 0 && heads.prefix(&rest[at..]).is_some())
        };
        let length = (heads.prefix(rest).filter(|&length| !cuts_name(length)))
            .or_else(|| angle_name(rest))
            .or_else(|| DOUBLE_SIGNS.iter().any(|sign| rest.starts_with(sign)).then_some(2))
            .unwrap_or_else(|| rest.char_indices().find(ends_run).map_or(rest.len(), |it| it.0))
            .max(first.len_utf8());
        pieces.push(&rest[..length]);
        rest = &rest[length..];
    }
    pieces
}

fn replace_words(draft: &mut Draft, cut: impl Fn(&str) -> Vec<&str>) {
    for rule in &mut draft.rules {
        for word in std::mem::take(&mut rule.body) {
            let texts =
                if word.kind == Kind::Bare { cut(&word.text) } else { vec![&word.text[..]] };
            let piece = |text: &str| Word { text: text.into(), span: word.span.clone(), ..word };
            rule.body.extend(texts.into_iter().map(piece));
        }
    }
}

struct Heads {
    names: HashSet<String>,
    lengths: BTreeSet<usize>,
}

impl Heads {
    fn of(draft: &Draft) -> Self {
        let names: HashSet<String> = draft.rules.iter().map(|it| it.head.text.clone()).collect();
        let lengths = names.iter().map(String::len).filter(|&length| length > 0).collect();
        Self { names, lengths }
    }

    fn contains(&self, text: &str) -> bool {
        self.names.contains(text)
    }

    /// The length of the longest head that starts `text`.
    fn prefix(&self, text: &str) -> Option<usize> {
        let mut lengths = self.lengths.range(..=text.len()).rev().copied();
        lengths.find(|&length| text.get(..length).is_some_and(|prefix| self.contains(prefix)))
    }
}
