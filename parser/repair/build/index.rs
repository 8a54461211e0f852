//! A trick for speed: the tables by which `src/habits/index.rs` rules out most productions at once.

use minic_lexer::TokenKind;
use minic_textbook::syntax::{ARITHMETIC, TYPES};

use crate::{PLACES, Production, WORDS, array, is_class, is_name, own_word};

pub(crate) fn tables(productions: &[Production]) -> String {
    index_by_initial("BY_FIRST_TOKEN", 0, productions)
        + &index_by_initial("BY_SECOND_TOKEN", 1, productions)
}

/// For each byte, one bit for each production: whether that `token` of a match may start with it.
fn index_by_initial(name: &str, token: usize, productions: &[Production]) -> String {
    let spellings: Vec<_> = productions.iter().filter_map(Production::spelling).collect();
    let length = productions.len().div_ceil(64);
    let rows = (0..=u8::MAX).map(|byte| {
        let mut bits = vec![0; length];
        for (at, production) in productions.iter().enumerate() {
            bits[at / 64] |= u64::from(production.may_start(token, byte, &spellings)) << (at % 64);
        }
        format!("{bits:?}")
    });
    array(name, &format!("[u64; {length}]"), rows)
}

impl Production<'_> {
    /// Whether the first (0) or second (1) token of a match may start with `byte`, in lower case.
    fn may_start(&self, token: usize, byte: u8, spellings: &[(&str, TokenKind)]) -> bool {
        let words: Vec<&str> = self
            .typed
            .iter()
            .copied()
            .filter(|it| !PLACES.contains(it) && !["JOINED", "APART", "BEFORE"].contains(it))
            .collect();
        let forms = |word: &'static str| forms(word, spellings);
        let is_one_token = |word| {
            own_word(word)
                .map_or(is_name(word) || word.bytes().all(|it| it.is_ascii_lowercase()), |kind| {
                    kind.is_keyword() && forms(kind.name()).len() == 1
                })
        };
        let starts = |word| forms(word).iter().any(|it| it.as_bytes()[0] == byte);
        match words.get(token).copied() {
            _ if token == 1 && !is_one_token(words[0]) => true,
            Some("TYPE") => TYPES.iter().map(TokenKind::name).any(starts),
            Some("OPERATOR") => ARITHMETIC.iter().map(TokenKind::name).any(starts),
            Some("NUMBER" | "INT" | "FLOAT") => byte.is_ascii_digit(),
            Some("STRING") => !byte.is_ascii_alphanumeric(),
            Some(word) if WORDS.contains(&word) || ["PREFIX", "NAMES"].contains(&word) => {
                byte == b'_' || byte >= b'a'
            }
            None | Some("EOL" | "--") => true,
            Some(word) if is_class(word) => true,
            Some(word) => own_word(word).map_or(word.as_bytes()[0] == byte, |it| starts(it.name())),
        }
    }
}

/// A word of ours, and its other spellings.
fn forms<'a>(word: &'a str, spellings: &[(&'a str, TokenKind)]) -> Vec<&'a str> {
    let others = spellings.iter().filter(|(_, kind)| kind.name() == word);
    others.map(|&(text, _)| text).chain([word]).collect()
}
