//! Which encoding a file is in, when it does not say.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251,
    WINDOWS_1252, WINDOWS_1253,
};

use super::{Charset, SAMPLE, decode_strictly, looks};

/// How many different bytes outside ASCII a word or two may have.
const BYTES_OF_A_WORD: usize = 10;

/// Any program has three ASCII characters in a row. In UTF-16, each has a zero on the same side.
pub(super) fn utf16(bytes: &[u8]) -> Option<Charset> {
    let units = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let runs = |low: usize| {
        let is_ascii = |unit: &[u8; 2]| matches!(unit[low], b'\t'..=b'~') && unit[1 - low] == 0;
        units.windows(units.len().clamp(1, 3)).filter(|run| run.iter().all(is_ascii)).count()
    };
    let (count, charset) =
        [(runs(0), UTF_16LE), (runs(1), UTF_16BE)].into_iter().max_by_key(|it| it.0)?;
    (count > 0).then_some(charset)
}

/// For bytes that are not valid UTF-8. Statistics come last: a program may have just one such word.
pub(super) fn legacy(bytes: &[u8], is_grammar: bool) -> Charset {
    let as_western = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    if is_grammar && let Some(charset) = by_grammar_signs(bytes) {
        charset
    } else if looks::western(&as_western) {
        WINDOWS_1252
    } else if is_damaged_utf8(bytes) {
        UTF_8
    } else {
        by_statistics(bytes, looks::western_in_any_mix(&as_western))
    }
}

/// The encoding in which a grammar has the most arrows and empty bodies. Where two have as many, its
/// comments decide.
fn by_grammar_signs(bytes: &[u8]) -> Option<Charset> {
    let signs = |text: String| {
        let is_body = |&(at, _): &(usize, &str)| {
            let before = text[..at].trim_end_matches([' ', '\t']);
            before.ends_with(['|', '>', '=', ':', '/', '→'])
                && !before.ends_with("//")
                && !text[at + 'ε'.len_utf8()..].starts_with(char::is_alphabetic)
        };
        text.matches('→').count() + text.match_indices(['ε', 'λ']).filter(is_body).count()
    };
    let scores = [GBK, SHIFT_JIS, EUC_KR, EUC_JP, BIG5, WINDOWS_1253]
        .map(|charset| (decode_strictly(bytes, charset).map_or(0, signs), charset));
    let best = scores.iter().map(|it| it.0).max().filter(|&it| it > 0)?;
    let mut tied = scores.into_iter().filter(|it| it.0 == best).map(|it| it.1);
    let likeliest = by_statistics(bytes, false);
    tied.clone().find(|&it| it == likeliest).or(tied.next())
}

/// Other encodings form UTF-8 by chance too, but their faults come in clusters, and strays do not.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut for_it, mut against_it) = (0_u64, 0_u64);
    for run in bytes.split(u8::is_ascii) {
        let characters = run.utf8_chunks().flat_map(|it| it.valid().chars()).count() as u64;
        let faults = run.utf8_chunks().filter(|it| !it.invalid().is_empty()).count() as u64;
        for_it += if characters >= 2 * faults { 3 * characters } else { 0 };
        against_it += faults * faults;
    }
    for_it >= against_it
}

/// A word or two tell the detector little. So if a reading of them looks right, the detector is
/// asked again, as if the file came from that country's domain.
fn by_statistics(bytes: &[u8], may_be_western: bool) -> Charset {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let distinct = (0x80..=0xFF).filter(|byte| bytes.contains(byte));
    let is_short = distinct.count() <= BYTES_OF_A_WORD;
    let is_likely = |charset, domain: &[u8], looks_right: fn(&str) -> bool| {
        detector.guess(Some(domain), Utf8Detection::Deny) == charset
            && decode_strictly(bytes, charset).is_ok_and(|text| looks_right(&text))
    };
    match detector.guess(None, Utf8Detection::Deny) {
        _ if is_short && is_likely(WINDOWS_1251, b"ru", looks::russian) => WINDOWS_1251,
        _ if is_short && is_likely(SHIFT_JIS, b"jp", looks::japanese) => SHIFT_JIS,
        guess if may_be_western && guess == WINDOWS_1252 => guess,
        _ if is_likely(WINDOWS_1250, b"cz", looks::central_european) => WINDOWS_1250,
        _ if is_short && is_likely(GBK, b"cn", looks::chinese) => GBK,
        guess if may_be_western && guess == WINDOWS_1250 => WINDOWS_1252,
        guess if decode_strictly(bytes, guess).is_ok() => guess,
        // In this one, any bytes are valid.
        _ => WINDOWS_1252,
    }
}
