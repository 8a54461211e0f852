//! The keys by which a code host knows a SARIF result again after the file has been edited.

use std::collections::HashMap;
use std::hash::Hasher;

use minic_frontend::Diagnostic;
use minic_text::Lines;
use serde_json::{Value, json};

/// One object for each diagnostic.
pub(crate) fn fingerprints(diagnostics: &[Diagnostic], lines: &Lines, stored: &[u8]) -> Vec<Value> {
    let line_of = |it: &Diagnostic| lines.index(it.span.start as usize);
    let Some(last_line) = diagnostics.iter().map(line_of).max() else { return Vec::new() };
    let of_lines = numbered(github_hashes(stored).take(last_line + 1));
    let own = numbered(diagnostics.iter().map(|it| own_hash(it, lines)));
    let keys = |(diagnostic, own)| {
        let mut keys = json!({"minicLineHash/v1": spell(own)});
        if let Some(&hash) = of_lines.get(line_of(diagnostic)) {
            keys["primaryLocationLineHash"] = spell(hash).into();
        }
        keys
    };
    diagnostics.iter().zip(own).map(keys).collect()
}

/// Equal hashes are told apart by how many of them have come so far.
fn numbered(hashes: impl Iterator<Item = u64>) -> Vec<(u64, u32)> {
    let mut seen = HashMap::new();
    hashes.map(|hash| (hash, *seen.entry(hash).and_modify(|it| *it += 1).or_insert(1))).collect()
}

fn spell((hash, occurrence): (u64, u32)) -> String {
    format!("{hash:x}:{occurrence}")
}

/// Of the code and the start of the line without its blanks, so that it outlives edits elsewhere.
fn own_hash(diagnostic: &Diagnostic, lines: &Lines) -> u64 {
    let line = &lines.text[lines.range(lines.index(diagnostic.span.start as usize))];
    let typed = line.bytes().filter(|it| !it.is_ascii_whitespace()).take(200);
    // FNV is the same on every machine and in every version.
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(&Vec::from_iter(diagnostic.code.as_str().bytes().chain(typed)));
    hasher.finish()
}

/// For each line, what GitHub's uploader computes: a polynomial in 37 of the next 100 UTF-16 units,
/// without blanks. It reads every file as UTF-8, and marks the end with 0xFFFF and then zeros.
fn github_hashes(stored: &[u8]) -> impl Iterator<Item = u64> {
    let text = String::from_utf8_lossy(stored).replace("\r\n", "\n").replace('\r', "\n");
    let is_kept = |&unit: &u16| !matches!(u8::try_from(unit), Ok(b' ' | b'\t'));
    let units = Vec::from_iter(text.encode_utf16().filter(is_kept).chain([0xFFFF]));
    (0..units.len()).filter_map(move |start| {
        let window = units[start..].iter().chain(std::iter::repeat(&0)).take(100);
        let add = |hash: u64, &unit| hash.wrapping_mul(37).wrapping_add(u64::from(unit));
        (start == 0 || units[start - 1] == u16::from(b'\n')).then(|| window.fold(0, add))
    })
}

/// The values are those that the tests of github/codeql-action expect.
#[test]
fn the_hashes_of_lines_are_those_of_the_uploader() {
    let hashes = |text: &str| {
        Vec::from_iter(numbered(github_hashes(text.as_bytes())).into_iter().map(spell))
    };
    assert_eq!(hashes(""), ["c129715d7a2bc9a3:1"]);
    for text in [" a\nb\n  \t\tc\n d", " a\r\nb\r  \t\tc\r\n d"] {
        let expected =
            ["271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"];
        assert_eq!(hashes(text), expected);
    }
    let repeated = hashes(&"Lorem ipsum dolor sit amet.\n".repeat(10));
    assert_eq!(repeated[5..7], ["a7f2ff13bc495cf2:6", "a7f2ff1481e87703:1"]);
}
