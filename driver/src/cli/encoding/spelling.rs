//! Writes each character with the bytes that the file had for it.
//!
//! An encoder would not: Shift_JIS has two spellings of some characters, and every stray byte in
//! UTF-8 is read as U+FFFD.

use std::collections::HashMap;

use encoding_rs::UTF_8;

use super::Charset;

/// `text`, in the bytes of `original`. `None` if it is not certain which those are.
pub(super) fn respell(text: &str, original: &[u8], charset: Charset) -> Option<Vec<u8>> {
    let spellings = spellings(original, charset);
    let (mut bytes, mut uses) = (Vec::new(), HashMap::<char, usize>::new());
    for c in text.chars() {
        if c.is_ascii() {
            bytes.push(c as u8);
        } else {
            let (ways, used) = (spellings.get(&c)?, uses.entry(c).or_default());
            bytes.extend_from_slice(ways.get(*used).or(ways.first())?);
            *used += 1;
        }
    }
    // A character with several spellings takes them in order, so none may come or go.
    let is_certain = |(c, ways): (&char, &Vec<&[u8]>)| {
        ways.iter().all(|way| *way == ways[0]) || uses.get(c).is_none_or(|&it| it == ways.len())
    };
    spellings.iter().all(is_certain).then_some(bytes)
}

/// For each character outside ASCII, its bytes at each place where it occurs.
fn spellings(bytes: &[u8], charset: Charset) -> HashMap<char, Vec<&[u8]>> {
    let mut spellings = HashMap::<char, Vec<&[u8]>>::new();
    let mut note = |c: char, spelling| {
        if !c.is_ascii() {
            spellings.entry(c).or_default().push(spelling);
        }
    };
    if charset == UTF_8 {
        for chunk in bytes.utf8_chunks() {
            let valid = chunk.valid();
            for (at, c) in valid.char_indices() {
                note(c, &valid.as_bytes()[at..at + c.len_utf8()]);
            }
            if !chunk.invalid().is_empty() {
                note(char::REPLACEMENT_CHARACTER, chunk.invalid());
            }
        }
    } else {
        let mut decoder = charset.new_decoder_without_bom_handling();
        let (mut start, mut decoded) = (0, String::with_capacity(16));
        for end in 1..=bytes.len() {
            _ = decoder.decode_to_string(&bytes[end - 1..end], &mut decoded, false);
            for c in decoded.drain(..) {
                note(c, &bytes[start..end]);
                start = end;
            }
        }
    }
    spellings
}
