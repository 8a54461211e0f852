//! Brings each notation into one shape: a list of words for each rule, with an arrow and bars.

use std::ops::Range;

use super::words::{self, Kind, Word, angle_name, is_name_character};
use super::{Dialect, Notation, Problem};

/// Under a plain notation with a usual arrow, these are just the lines of the file.
pub(super) fn of(text: &str, notation: &Notation, problems: &mut Vec<Problem>) -> Vec<Vec<Word>> {
    let may_go_on = notation.arrow.is_some()
        || notation.terminator.is_some()
        || notation.dialect != Dialect::Plain;
    let mut rules: Vec<Vec<Word>> = Vec::new();
    let mut lone_word = false;
    for line in ranges(text, notation) {
        let mut words = words_of(text, line, notation, problems);
        let Some(first) = words.first() else { continue };
        let follows_lone_word =
            std::mem::replace(&mut lone_word, words.len() == 1 && first.kind == Kind::Bare);
        // A head may stand on the line above its arrow.
        if first.kind == Kind::Arrow && follows_lone_word {
            words.splice(..0, rules.last_mut().and_then(Vec::pop));
            rules.pop_if(|rule| rule.is_empty());
        } else if first.kind == Kind::Arrow {
            // With no head at all, it starts one more alternative.
            words[0].kind = Kind::Bar;
        }
        let starts_anew = is_rule(&words) || words[0].text.starts_with('%') && words.len() > 1;
        match rules.last_mut().filter(|rule| may_go_on && !starts_anew && is_rule(rule)) {
            Some(rule) if notation.is_line_by_line => add_alternatives(rule, words),
            Some(rule) => rule.append(&mut words),
            None => rules.push(words),
        }
    }
    for rule in rules.iter_mut().filter(|rule| is_rule(rule)) {
        if let Some(sign) = notation.terminator {
            drop_terminator(rule, sign);
        }
        if notation.is_line_by_line {
            expand_one_of(rule);
        }
    }
    rules.into_iter().map(|rule| respell(rule, notation)).collect()
}

pub(super) fn is_rule(words: &[Word]) -> bool {
    words.iter().any(|word| word.kind == Kind::Arrow)
}

pub(super) struct Head<'a> {
    /// Empty if the line starts with the arrow.
    name: &'a str,
    /// What follows the arrow.
    pub(super) rest: &'a str,
}

pub(super) fn head_before<'a>(line: &'a str, arrow: &str) -> Option<Head<'a>> {
    // ISO allows spaces in a name.
    let is_in_name = |c| is_name_character(c) || c == '-' || c == ' ' && arrow == "=";
    let name = || line[..line.find(|c| !is_in_name(c)).unwrap_or(line.len())].trim_end().len();
    // With a space before the arrow, a head may hold signs, as `stmt.list` does.
    let word = line.find(char::is_whitespace).filter(|&end| {
        line.starts_with(|c| is_name_character(c) || c == '$') && !line[..end].contains('"')
    });
    [Some(angle_name(line).unwrap_or_else(name)), word].into_iter().flatten().find_map(|length| {
        let rest = line[length..].trim_start().strip_prefix(arrow)?;
        let is_longer_sign = rest.starts_with(['=', '>', ':']) && arrow.len() == 1;
        let name = &line[..length];
        (!is_longer_sign && !line.starts_with(['-', '\''])).then_some(Head { name, rest })
    })
}

/// A line that holds several whole rules is cut after each.
fn ranges(text: &str, notation: &Notation) -> Vec<Range<usize>> {
    let (mut ranges, mut start) = (Vec::new(), 0);
    for line in text.split(['\n', '\r']) {
        let mut from = start;
        if let Some(arrow) = notation.arrow.filter(|_| line.trim_end().ends_with(';')) {
            let starts_rule = |&at: &usize| {
                head_before(line[at..].trim_start(), arrow).is_some_and(|it| !it.name.is_empty())
            };
            for cut in line.match_indices("; ").map(|it| it.0 + 1).filter(starts_rule) {
                ranges.push(from..start + cut);
                from = start + cut;
            }
        }
        ranges.push(from..start + line.len());
        start += line.len() + 1;
    }
    ranges
}

fn words_of(
    text: &str,
    line: Range<usize>,
    notation: &Notation,
    problems: &mut Vec<Problem>,
) -> Vec<Word> {
    let start = line.end - without_label(&text[line.clone()]).len();
    let line = &text[start..line.end];
    let Some(arrow) = notation.arrow else {
        return words::of_line(line, start, notation.dialect, problems);
    };
    // Where each line is an alternative, an indented `label : statement` is one too.
    let is_in_body = notation.is_line_by_line && text[..start].ends_with([' ', '\t']);
    let head = head_before(line, arrow).filter(|it| !is_in_body || it.rest.trim().is_empty());
    let word = |kind, range: Range<usize>| Word {
        kind,
        text: words::with_plain_primes(&line[range.clone()]),
        span: start + range.start..start + range.end,
    };
    let mut words = Vec::new();
    let done = line.len() - head.as_ref().map_or(line, |it| it.rest).len();
    if let Some(Head { name, .. }) = head {
        words.extend((!name.is_empty()).then(|| word(Kind::Bare, 0..name.len())));
        words.push(word(Kind::Arrow, done - arrow.len()..done));
    }
    // Beside another arrow, a usual one is a terminal.
    let as_terminal = |it: Word| match it.kind {
        Kind::Arrow => Word { kind: Kind::Quoted, text: text[it.span.clone()].into(), ..it },
        _ => it,
    };
    let body = words::of_line(&line[done..], start + done, notation.dialect, problems);
    words.extend(body.into_iter().map(as_terminal));
    words
}

/// Slides and standards put a bullet or a number before a rule: `•`, `-`, `1.`, `(1)`, `[1a]`.
pub(super) fn without_label(line: &str) -> &str {
    let line = line.trim_start();
    let is_bullet = |c| "•◦▪▫■□●○‣⁃∙·➢➤►▶❖✓\u{f0b7}\u{f0a7}\u{f0d8}".contains(c);
    let (label, rest) = match line.strip_prefix(is_bullet) {
        Some(rest) => ("-", rest.trim_start()),
        None => {
            line.split_once(char::is_whitespace).map_or((line, ""), |it| (it.0, it.1.trim_start()))
        }
    };
    let digits = label.trim_matches(['(', '.', ')', '[', ']']).trim_end_matches(char::is_lowercase);
    let is_number = label.ends_with(['.', ')', ']']) && digits.parse::<u32>().is_ok();
    let has_head = |arrow: &&str| head_before(rest, arrow).is_some_and(|it| !it.name.is_empty());
    let starts_rule = || {
        let words = words::of_line(rest, 0, Dialect::Plain, &mut Vec::new());
        // A line such as `- id = value` may go on with a rule.
        words.get(1).is_some_and(|it| it.kind == Kind::Arrow)
            || (is_number || !line.starts_with(label)) && ["=", ":", ":="].iter().any(has_head)
    };
    if (is_number || ["-", "*", "–"].contains(&label)) && starts_rule() { rest } else { line }
}

fn bar_before(word: &Word) -> Word {
    Word { kind: Kind::Bar, text: String::new(), span: word.span.start..word.span.start }
}

/// There is no bar in this notation, so a typed one is a terminal.
fn add_alternatives(rule: &mut Vec<Word>, line: Vec<Word>) {
    if rule.last().is_some_and(|it| it.kind != Kind::Arrow) {
        rule.push(bar_before(&line[0]));
    }
    rule.extend(line.into_iter().map(words::bar_as_symbol));
}

/// `sign: one of + -`
fn expand_one_of(rule: &mut Vec<Word>) {
    if matches!(&rule[..], [_, _, one, of, ..] if one.text == "one" && of.text == "of") {
        let members: Vec<Word> =
            rule.drain(2..).skip(2).filter(|it| it.kind != Kind::Bar).collect();
        members.into_iter().for_each(|member| add_alternatives(rule, vec![member]));
    }
}

fn drop_terminator(rule: &mut Vec<Word>, sign: char) {
    if let Some(last) =
        rule.last_mut().filter(|it| it.kind == Kind::Bare && it.text.ends_with(sign))
    {
        last.text.pop();
        last.span.end -= 1;
        rule.pop_if(|last| last.text.is_empty());
    }
}

/// Turns slashes into bars, and the other spellings of the empty body into `ε`.
fn respell(rule: Vec<Word>, notation: &Notation) -> Vec<Word> {
    let mut words = Vec::new();
    for word in rule {
        if notation.has_slashes && word.kind == Kind::Bare {
            let parts = word.text.split('/').map(|it| Word { text: it.into(), ..word.clone() });
            let parts = parts.flat_map(|part| [bar_before(&part), part]).skip(1);
            words.extend(parts.filter(|it| it.kind == Kind::Bar || !it.text.is_empty()));
        } else {
            words.push(word);
        }
    }
    for alternative in words.split_mut(Word::is_separator) {
        if let [word @ Word { kind: Kind::Bare, .. }] = alternative
            && notation.empties.contains(&word.text)
        {
            word.text = "ε".into();
        }
    }
    fill_ellipses(words)
}

/// `0 | 1 | ... | 9` has ten alternatives.
fn fill_ellipses(words: Vec<Word>) -> Vec<Word> {
    let mut filled = Vec::new();
    for (at, word) in words.iter().enumerate() {
        let Some(letters) = left_out(&words, at) else {
            filled.push(word.clone());
            continue;
        };
        for letter in letters {
            filled.push(Word { kind: Kind::Quoted, text: letter.into(), span: word.span.clone() });
            filled.push(bar_before(word));
        }
        filled.pop();
    }
    filled
}

/// The characters that the word at `at` stands for, if it is the ellipsis of `| a | ... | z |`.
fn left_out(words: &[Word], at: usize) -> Option<Vec<char>> {
    let is_ellipsis =
        words[at].kind == Kind::Bare && ["...", "…", ".."].contains(&&*words[at].text);
    let is_border = |at: usize| words.get(at).is_none_or(Word::is_separator);
    if !is_ellipsis || at <= 3 || ![at - 3, at - 1, at + 1, at + 3].into_iter().all(is_border) {
        return None;
    }
    let letter = |at: usize| words.get(at)?.text.parse().ok().filter(char::is_ascii_alphanumeric);
    let letters: Vec<char> = (letter(at - 2)?..letter(at + 2)?).skip(1).collect();
    (!letters.is_empty() && letters.iter().all(char::is_ascii_alphanumeric)).then_some(letters)
}
