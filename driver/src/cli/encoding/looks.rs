//! Whether a reading of some bytes looks like the text that its encoding is used for.

use encoding_rs::{GBK, SHIFT_JIS};

use super::Charset;

/// The letters outside ASCII of each Western European language.
const WESTERN: [&str; 11] = [
    "àâçèéêëîïôùûüÿœ", // French
    "äéöüß",           // German
    "áéíñóúü",         // Spanish
    "àáâãçéêíóôõúü",   // Portuguese
    "àèéìòóù",         // Italian
    "àçèéíïòóúü",      // Catalan
    "áèéëíïóöúü",      // Dutch
    "åæèéòóôø",        // Danish, Norwegian
    "äåéöü",           // Swedish, Finnish
    "äõöüšž",          // Estonian
    "áæðéíóöøúýþ",     // Icelandic, Faroese
];

const CENTRAL: [&str; 5] = [
    "ąćęłńóśźż",            // Polish
    "áäčďéěíĺľňóôŕřšťúůýž", // Czech, Slovak
    "áéíóöőúüű",            // Hungarian
    "čćđšž",                // Croatian, Slovene
    "ăâîşţ",                // Romanian
];
const RUSSIAN: &str = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя";

/// Signs that may touch anything.
const PUNCTUATION: &str = "\u{a0}\u{ad}‘’“”„«»–—…´×·";
/// Signs that may start a word, as in `¿qué?` and `°C`.
const OPENERS: &str = "¿¡‚‹°ºµ€£§±¬•";

pub(super) fn western(text: &str) -> bool {
    is_written_in(&WESTERN, text) && western_in_any_mix(text)
}

/// Whatever its languages, it has no pair such as Czech `čí` or Polish `śr` turn into.
pub(super) fn western_in_any_mix(text: &str) -> bool {
    neighbours(text).all(|pair| match pair {
        ('è' | 'È' | 'ø' | 'Ø', 'á' | 'í') => false,
        ('ì', right) if right.is_ascii_alphabetic() => false,
        (left, '¿') if left.is_alphabetic() => false,
        ('œ', right) if right.is_alphabetic() => "uidnst".contains(right),
        // This is how an accented letter of UTF-8 looks.
        ('Â' | 'Ã', right) => right.is_ascii() || right == '”',
        _ => may_touch(pair),
    })
}

pub(super) fn central_european(text: &str) -> bool {
    is_written_in(&CENTRAL, text)
}

pub(super) fn russian(text: &str) -> bool {
    // The small letters of KOI8 read as capitals, and accents as letters within Latin words.
    let is_odd = |(left, right): (char, char)| {
        (is_foreign_letter(left) && right.is_uppercase())
            || (left.is_alphabetic()
                && right.is_alphabetic()
                && left.is_ascii() != right.is_ascii())
    };
    is_written_in(&[RUSSIAN], text) && !neighbours(text).any(is_odd)
}

/// Signs, kana, and the common kanji, which come first in the code.
pub(super) fn japanese(text: &str) -> bool {
    all_codes(text, SHIFT_JIS, |code| matches!(code, [0x81..=0x98, _]))
}

/// Signs, and the common hanzi, which come first in the code.
pub(super) fn chinese(text: &str) -> bool {
    all_codes(text, GBK, |code| matches!(code, [0xA1..=0xA3 | 0xB0..=0xD7, 0xA1..=0xFE]))
}

fn all_codes(text: &str, charset: Charset, is_common: fn(&[u8]) -> bool) -> bool {
    text.matches(|c: char| !c.is_ascii()).all(|character| is_common(&charset.encode(character).0))
}

fn is_written_in(alphabets: &[&str], text: &str) -> bool {
    let letters = || text.chars().filter(|&c| is_foreign_letter(c)).flat_map(char::to_lowercase);
    alphabets.iter().any(|alphabet| letters().all(|letter| alphabet.contains(letter)))
        && !text.contains(|c: char| c.is_control() && !c.is_ascii())
        && neighbours(text).all(may_touch)
}

fn neighbours(text: &str) -> impl Iterator<Item = (char, char)> {
    text.chars().zip(text.chars().skip(1))
}

fn may_touch((left, right): (char, char)) -> bool {
    let is_rare = |c: char| !c.is_ascii() && !is_foreign_letter(c) && !PUNCTUATION.contains(c);
    if is_rare(left) && right.is_alphabetic() {
        OPENERS.contains(left)
    } else if is_rare(right) {
        left.is_ascii() || left == right || "\u{a0}‘“„«×".contains(left)
    } else {
        !(left.is_lowercase() && is_foreign_letter(right) && right.is_uppercase())
    }
}

fn is_foreign_letter(c: char) -> bool {
    !c.is_ascii() && c.is_alphabetic() && !"ªºµƒˆ".contains(c)
}
