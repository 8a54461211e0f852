//! What a program says of itself: `--~ E0101` expects that code on its own line, and `--^ E0101`
//! on the line above. Words after a code have to be in its message.

use std::collections::BTreeMap;
use std::ops::Range;

use minic_frontend::tools::find_code;
use minic_frontend::{Analysis, Code, Diagnostic};
use minic_lexer::{Lexer, TokenKind, kind_of};
use minic_text::{Lines, quote};

/// A line, counted from 1, and a code.
pub type Marker = (usize, Code);

/// A marker with all that it says.
pub struct Expectation<'text> {
    pub marker: Marker,
    words: Vec<&'text str>,
    /// Behind a remark, as in `i--; --~ E0101`, a marker may as well be part of that remark.
    is_optional: bool,
}

/// In order. Or else what is wrong with each marker that is malformed.
pub fn expectations(text: &str) -> Result<Vec<Expectation<'_>>, Vec<String>> {
    let (lines, hidden) = (Lines::new(text), strings_and_block_comments(text));
    let is_hidden = |at: usize| {
        let next = hidden.partition_point(|it| it.start <= at);
        hidden[..next].last().is_some_and(|it| it.contains(&at))
    };
    let (mut expectations, mut faults) = (Vec::new(), Vec::new());
    // A run of lines that hold only a `--^` is about the line above them all.
    let mut above = 0;
    for index in 0..=lines.index(text.len()) {
        let (range, number) = (lines.range(index), index + 1);
        let (line, mut is_optional) = (&text[range.clone()], false);
        let dashes = line.match_indices("--").filter(|it| !line[it.0 + 2..].starts_with("--"));
        for (at, _) in dashes.filter(|it| !is_hidden(range.start + it.0)) {
            let comment = line[at..].trim_start_matches('-').split("--").next().unwrap_or_default();
            match marker(comment) {
                Ok(Some(('^', _))) if above == 0 => {
                    faults.push(format!("line {number}: `--^` has no line above it"))
                }
                Ok(Some((sign, codes))) => {
                    let line = if sign == '^' { above } else { number };
                    let expect =
                        |(code, words)| Expectation { marker: (line, code), words, is_optional };
                    expectations.extend(codes.into_iter().map(expect));
                }
                Err(why) if !is_optional => faults.push(format!("line {number}: {why}")),
                _ => is_optional = true,
            }
        }
        above = if line.trim_start().starts_with("--^") { above } else { number };
    }
    expectations.sort_by_key(|it| it.marker);
    if faults.is_empty() { Ok(expectations) } else { Err(faults) }
}

/// Only those that are closed: one that is left open may have swallowed the marker of that mistake.
fn strings_and_block_comments(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut at) = (Vec::new(), 0);
    for token in Lexer::new(text).tokens() {
        // Comments are what lies between the tokens.
        let span = token.span.range();
        while let Some(start) = text.get(at..span.start).and_then(|gap| gap.find(['-', '/'])) {
            let (start, rest) = (at + start, &text[at + start..span.start]);
            at = start + 1;
            if rest.starts_with("--") {
                at = start + rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if let Some(inside) = rest.strip_prefix("/*") {
                let Some(length) = inside.find("*/") else { break };
                at = start + length + "/**/".len();
                found.push(start..at);
            }
        }
        at = span.end;
        if token.kind == TokenKind::StringLiteral && kind_of(&text[span.clone()]).is_some() {
            found.push(span);
        }
    }
    found
}

type CodeAndWords<'text> = (Code, Vec<&'text str>);

/// The sign and the codes of a comment, if it is a marker.
fn marker(comment: &str) -> Result<Option<(char, Vec<CodeAndWords<'_>>)>, String> {
    let Some(sign) = comment.trim_start().chars().next().filter(|it| "~^".contains(*it)) else {
        return Ok(None);
    };
    let rest = comment.trim_start().trim_start_matches(sign);
    let mut words = rest.split([' ', '\t', ',']).filter(|it| !it.is_empty()).peekable();
    // With a space or with more signs, it may as well be prose or a ruler.
    if comment.len() - rest.len() > 1 {
        let is_meant = words.peek().is_some_and(|it| find_code(it).is_some());
        return if is_meant {
            Err(format!("write `--{sign}`, with no space and one `{sign}`"))
        } else {
            Ok(None)
        };
    }
    words.peek().ok_or(format!("`--{sign}` needs a code after it, such as E0101"))?;
    let mut codes: Vec<CodeAndWords> = Vec::new();
    for word in words {
        match (find_code(word), codes.last_mut()) {
            (Some(code), _) => codes.push((code, Vec::new())),
            (None, Some((_, words))) if !looks_like_code(word) => {
                words.push(word.trim_matches('"'))
            }
            _ => return Err(format!("{} is no code; `minic explain` lists them all", quote(word))),
        }
    }
    Ok(Some((sign, codes)))
}

fn looks_like_code(word: &str) -> bool {
    let digits = word.strip_prefix(['E', 'W', 'e', 'w']).unwrap_or_default();
    digits.len() >= 3 && digits.bytes().all(|it| it.is_ascii_digit())
}

/// One line for each marker that no diagnostic meets, and for each diagnostic that has no marker.
/// `None` if the program turns out to have no markers.
pub fn differences(expectations: &[Expectation], analysis: &Analysis) -> Option<Vec<String>> {
    let (has_markers, differences) = match_up(expectations, analysis);
    has_markers.then_some(differences)
}

fn match_up(expectations: &[Expectation], analysis: &Analysis) -> (bool, Vec<String>) {
    let lines = Lines::new(analysis.text);
    let marker_of = |it: &Diagnostic| (lines.position(it.span.start).line, it.code);
    let mut unmarked: BTreeMap<Marker, Vec<&str>> = BTreeMap::new();
    for diagnostic in analysis.diagnostics.iter().rev() {
        unmarked.entry(marker_of(diagnostic)).or_default().push(&diagnostic.message);
    }
    // The marker that fits the fewest messages chooses first.
    let mut expectations = Vec::from_iter(expectations);
    expectations.sort_by_cached_key(|it| {
        let messages = unmarked.get(&it.marker).filter(|_| !it.words.is_empty());
        let fitting = messages.map(|all| all.iter().filter(|message| it.fits(message)).count());
        (it.is_optional, fitting.filter(|&it| it > 0).unwrap_or(usize::MAX))
    });
    let (mut has_markers, mut unmet) = (false, Vec::new());
    for expectation in expectations {
        let messages = unmarked.entry(expectation.marker).or_default();
        let met =
            messages.iter().rposition(|it| expectation.fits(it)).map(|at| messages.remove(at));
        has_markers |= met.is_some() || !expectation.is_optional;
        if met.is_none() && !expectation.is_optional {
            unmet.push(expectation);
        }
    }
    let mut differences = Vec::new();
    for Expectation { marker: marker @ (line, code), words, .. } in unmet {
        let what = match unmarked.entry(*marker).or_default().pop() {
            Some(message) => {
                format!("came, but does not say {}: {message}", quote(&words.join(" ")))
            }
            None => "is expected, but did not come".into(),
        };
        differences.push((*line, true, format!("{code} {what}")));
    }
    for ((line, code), messages) in unmarked {
        let surprise = |it| (line, false, format!("{code} came, but is not expected: {it}"));
        differences.extend(messages.into_iter().rev().map(surprise));
    }
    differences.sort_by_key(|&(line, is_marked, _)| (line, is_marked));
    (
        has_markers,
        differences.iter().map(|(line, _, what)| format!("line {line}: {what}")).collect(),
    )
}

impl Expectation<'_> {
    fn fits(&self, message: &str) -> bool {
        // The `a` of "declared" is no word.
        let is_letter = |c: char| c.is_alphanumeric() || c == '_';
        let joins =
            |left: &str, right: &str| left.ends_with(is_letter) && right.starts_with(is_letter);
        self.words.iter().all(|word| {
            let mut places = message.match_indices(word).map(|it| it.0);
            places
                .any(|at| !joins(&message[..at], word) && !joins(word, &message[at + word.len()..]))
        })
    }
}

/// The [`expectations`] without their words.
pub fn read(text: &str) -> Result<Vec<Marker>, Vec<String>> {
    Ok(expectations(text)?.iter().map(|it| it.marker).collect())
}

/// The [`differences`] from markers that have no words.
pub fn compare(markers: &[Marker], analysis: &Analysis) -> Vec<String> {
    let expect = |&marker| Expectation { marker, words: Vec::new(), is_optional: false };
    match_up(&Vec::from_iter(markers.iter().map(expect)), analysis).1
}
