//! The check of the result, whatever the notation: has the reader made something that nobody would
//! mean? There will always be a notation that it does not know, and this is the net under it.

use std::collections::{HashMap, HashSet};

use super::draft::{Draft, Rule};
use super::words::{ARROWS, Kind, Word, angle_name, class_length, is_name_character};
use super::{Dialect, Problem, ProblemKind};

/// Why a reading is probably not what its author meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Suspicion {
    /// A terminal is a command of LaTeX, such as `\mid`,
    Latex,
    /// or has the marks of Markdown or HTML, as `**ID**` has,
    Markup,
    /// or has quotes that the reader does not know, or has paired wrongly, as `hi''` has,
    Quotes,
    /// or is several symbols with no space between, as `show(` and `((+` are.
    Glued,
    /// A line with another arrow has been joined to the rule above,
    Arrow,
    /// or the words of a comment or a title have,
    Comment,
    /// or those of ISO's `? special sequence ?` have become symbols.
    SpecialSequence,
    /// The commas of a sentence around the rules are read as terminals.
    Punctuation,
    Unbalanced,
    /// A name has been cut at its hyphen.
    Hyphen,
}

/// Standing alone, and nowhere else, these may be meant as the empty body.
const PERHAPS_EMPTY: [&str; 9] = ["#", "^", "null", "nil", "<null>", "€", "∅", "ø", "@"];
/// These too, if the grammar has no empty body.
const SELDOM_EMPTY: [&str; 13] =
    ["e", "~", "`", "_", "!", "&", "?", "-", "none", "nothing", "vacío", "vide", "leer"];
/// How many words after a mark are looked at, so that a long body takes linear time.
const LONGEST_REMARK: usize = 8;

struct Check<'a> {
    text: &'a str,
    rules: &'a [Rule],
    heads: HashSet<&'a str>,
    /// How often each bare terminal that is not declared stands in the rules.
    uses: HashMap<&'a str, usize>,
    /// Most rules hold a usual arrow as a terminal, so their heads are rather labels, as in `r1: S -> a`.
    has_mostly_arrows: bool,
}

/// The first sign of a misreading. One is enough, since the others often have the same cause.
pub(super) fn first(draft: &Draft, text: &str, dialect: Dialect) -> Option<Problem> {
    let (rules, declared) = (&draft.rules[..], draft.declared());
    let heads = HashSet::from_iter(rules.iter().map(|it| &*it.head.text));
    let mut uses = HashMap::new();
    for Word { kind, text, .. } in rules.iter().flat_map(|it| &it.body) {
        if *kind == Kind::Bare && !heads.contains(&**text) && !declared.contains(&**text) {
            *uses.entry(&**text).or_default() += 1;
        }
    }
    let has_arrow = |rule: &&Rule| rule.body.get(1).is_some_and(|it| ARROWS.contains(&&*it.text));
    let has_mostly_arrows = 2 * rules.iter().filter(has_arrow).count() > heads.len();
    let check = Check { text, rules, heads, uses, has_mostly_arrows };
    let in_body = |rule: &Rule| (0..rule.body.len()).find_map(|at| check.at(&rule.body, at));
    let suspect = rules
        .iter()
        .find_map(in_body)
        .or_else(|| check.punctuation())
        .or_else(|| check.unbalanced());
    let suspect =
        suspect.map(|(why, word)| Problem { kind: ProblemKind::Suspect(why), span: word });
    suspect.or_else(|| check.lone_word(dialect))
}

type Found = Option<(Suspicion, std::ops::Range<usize>)>;

impl Check<'_> {
    fn at(&self, body: &[Word], at: usize) -> Found {
        let (word, rest) = (&body[at], &body[at + 1..]);
        let is_terminal = |it: &Word| it.kind == Kind::Bare && self.uses.contains_key(&*it.text);
        let why = match word.kind {
            _ if self.is_second_arrow(body, at) => Suspicion::Arrow,
            Kind::Quoted
                if word.text.contains(" | ")
                    || word.text.contains(['“', '‘']) && word.text.len() > 3 =>
            {
                Suspicion::Quotes
            }
            _ if !is_terminal(word) => return None,
            _ if self.starts_comment(word, rest) => Suspicion::Comment,
            _ if word.text == "\\"
                && rest.is_empty()
                && (self.ends_line(word)
                    || self.text.as_bytes().get(word.span.end) == Some(&b'|'))
                && at > 0 =>
            {
                Suspicion::Markup
            }
            _ if word.text == "?"
                && at == 0
                && rest.len() > 1
                && rest[rest.len() - 1].text == "?" =>
            {
                Suspicion::SpecialSequence
            }
            _ if word.text == "-" && at > 0 && self.cuts_name(&body[at - 1], rest.first()?) => {
                Suspicion::Hyphen
            }
            _ => looks_odd(&word.text)?,
        };
        Some((why, word.span.clone()))
    }

    /// The blanks before a word that starts a line.
    fn margin(&self, word: &Word) -> Option<usize> {
        let before = self.text.get(..word.span.start)?;
        let line = before.trim_end_matches([' ', '\t']);
        line.ends_with(['\n', '\r']).then_some(before.len() - line.len())
    }

    /// It follows the first word of a line, and was not put in quotes.
    fn is_second_arrow(&self, body: &[Word], at: usize) -> bool {
        let (word, margin) = (&body[at], at.checked_sub(1).and_then(|it| self.margin(&body[it])));
        let is_usual = ARROWS.contains(&&*word.text);
        self.text.get(word.span.clone()) == Some(&word.text)
            && (is_usual && (margin.is_some() || at == 1 && self.has_mostly_arrows)
                || margin == Some(0) && [":", "=", ":=", "=>"].contains(&&*word.text))
    }

    /// A title at the margin, a remark behind a mark or a wide gap, a label, or an action.
    fn starts_comment(&self, word: &Word, rest: &[Word]) -> bool {
        let (text, before) = (&*word.text, self.text.get(..word.span.start).unwrap_or_default());
        let is_lone = |it: &Word| self.uses.get(&*it.text) == Some(&1) && it.kind == Kind::Bare;
        let nearby = &rest[..rest.len().min(LONGEST_REMARK)];
        let words =
            nearby.iter().filter(|it| is_lone(it) && it.text.starts_with(char::is_alphabetic));
        let is_prose = words.count() > nearby.len() / 2;
        let is_mark = text.chars().all(|c| "-;#%!".contains(c)) && text != "-";
        let is_set_off = before.ends_with("  ") || before.ends_with('\t');
        let ends_line = rest.is_empty() && self.ends_line(word);
        let last = rest.last().unwrap_or(word);
        let is_aside = text.starts_with(['(', '['])
            && text.len() > 2
            && last.text.ends_with([')', ']'])
            && class_length(text).is_none();
        match self.margin(word) {
            _ if text.starts_with("$$") => true,
            _ if before.trim_end().ends_with(['|', '>', '→', '=', ':', ',']) && !is_set_off => {
                false
            }
            Some(0) => is_lone(word) || is_mark,
            Some(_) => is_mark && text.len() > 1 && is_prose,
            None if is_mark => {
                is_prose && (is_set_off || text.len() > 1 || rest.len() > 1 && "#%".contains(text))
            }
            None => {
                is_aside && (is_prose || ends_line)
                    || is_set_off
                        && ends_line
                        && text.parse::<u32>().is_ok()
                        && !before.trim_end().ends_with(['|', '>', '→', '='])
            }
        }
    }

    fn ends_line(&self, word: &Word) -> bool {
        let after =
            self.text.get(word.span.end..).unwrap_or_default().trim_start_matches([' ', '\t']);
        after.is_empty() || after.starts_with(['\n', '\r'])
    }

    /// A `,` that only ever ends a line, as where the rules are part of a sentence.
    fn punctuation(&self) -> Found {
        let ends = self
            .rules
            .iter()
            .filter_map(|it| it.body.last())
            .filter(|it| it.kind == Kind::Bare && self.ends_line(it));
        let commas = Vec::from_iter(ends.clone().filter(|it| it.text == ","));
        let has_stop = ends.clone().next_back().is_some_and(|it| it.text.ends_with('.'));
        let is_listed = self.uses.get(",") == Some(&commas.len()) && (commas.len() > 1 || has_stop);
        commas.first().filter(|_| is_listed).map(|it| (Suspicion::Punctuation, it.span.clone()))
    }

    /// `args-list`, where `args` has a rule. In `E-T` and `sum-term`, the `-` is a terminal.
    fn cuts_name(&self, left: &Word, right: &Word) -> bool {
        let is_word = |it: &Word| it.text.len() > 1 && it.text.chars().all(is_name_character);
        let is_new = |it: &Word| self.uses.get(&*it.text) == Some(&1);
        left.span == right.span
            && is_word(left)
            && is_word(right)
            && (is_new(left) || is_new(right) || self.heads.iter().any(|it| it.contains('-')))
    }

    /// A bracket that the next alternatives close, or that nothing does. Left factoring parts
    /// brackets too, but puts them into different rules.
    fn unbalanced(&self) -> Found {
        [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find_map(|(opener, closer)| {
            let all = || self.rules.iter().flat_map(|it| &it.body);
            let is_bare = |it: &Word, sign| it.kind == Kind::Bare && it.text == sign;
            let excess = |rule: &Rule| {
                let count = |sign| rule.body.iter().filter(|it| is_bare(it, sign)).count() as isize;
                count(opener) - count(closer)
            };
            let has_both =
                [opener, closer].iter().all(|sign| all().any(|it| it.text.contains(sign)));
            let mut alike = self.rules.chunk_by(|one, next| one.head.span == next.head.span);
            let rule = alike.find_map(|rules| {
                let first = rules.iter().position(|it| excess(it) != 0 && it.body.len() > 1)?;
                let is_closed = excess(&rules[first]) > 0
                    && rules[first..].iter().map(excess).sum::<isize>() == 0;
                (is_closed || !has_both).then(|| &rules[first])
            })?;
            let bracket = rule.body.iter().find(|it| is_bare(it, opener) || is_bare(it, closer))?;
            Some((Suspicion::Unbalanced, bracket.span.clone()))
        })
    }

    /// A terminal that stands only where ε would.
    fn lone_word(&self, dialect: Dialect) -> Option<Problem> {
        let in_longer = self.rules.iter().filter(|it| it.body.len() > 1).flat_map(|it| &it.body);
        let in_longer = HashSet::<&str>::from_iter(in_longer.map(|it| &*it.text));
        let has_empty = self.rules.iter().any(|it| it.body.is_empty());
        let mut alike = self.rules.chunk_by(|one, next| one.head.text == next.head.text);
        let word = alike.find_map(|rules| {
            // Among other operators `^` is one more, and so is `null` beside `true`, and `e` beside `d`.
            let lone = || rules.iter().filter(|it| it.body.len() == 1).map(|it| &it.body[0]);
            let is_list = rules.len() > 1
                && lone().filter(|it| !it.text.contains(char::is_alphanumeric)).count()
                    == rules.len()
                || lone().any(|it| it.text.eq_ignore_ascii_case("true"))
                || rules.iter().any(|it| it.body.is_empty());
            let may_be_empty = |word: &&Word| {
                let lower = word.text.to_lowercase();
                let is_letter = word.text == "e" && self.uses.contains_key("d") || word.text == "E";
                let is_choice =
                    rules.len() > 1 && (rules.len() == 2 || lone().count() < rules.len());
                PERHAPS_EMPTY.contains(&&*lower)
                    || SELDOM_EMPTY.contains(&&*lower) && is_choice && !has_empty && !is_letter
            };
            let is_alone = |it: &&Word| {
                it.kind == Kind::Bare
                    && self.uses.contains_key(&*it.text)
                    && !in_longer.contains(&*it.text)
            };
            lone()
                .filter(|_| !is_list && dialect == Dialect::Plain)
                .filter(is_alone)
                .find(may_be_empty)
        })?;
        Some(Problem { kind: ProblemKind::MayBeEmpty, span: word.span.clone() })
    }
}

/// What is wrong with a bare terminal, by its text alone.
fn looks_odd(text: &str) -> Option<Suspicion> {
    let has_word = text.contains(char::is_alphanumeric);
    let is_wrapped = |mark: &str| has_word && text.starts_with(mark) && text.ends_with(mark);
    let has_command = text
        .split('\\')
        .skip(1)
        .any(|it| it.bytes().take_while(u8::is_ascii_alphabetic).count() > 1);
    let is_html = text.contains("</") && text.ends_with('>') && !text.starts_with("</")
        || text.starts_with('&') && text.ends_with(';') && has_word;
    let is_whole = angle_name(text).or_else(|| class_length(text)) == Some(text.len())
        || ["()", "[]", "{}", "(*", "*)", "[[", "]]", "{{", "}}", "[|", "|]"].contains(&text);
    let has_sign = text.contains(|c| "()[]{}".contains(c) || has_word && ";,=".contains(c));
    Some(match text {
        _ if has_command || is_wrapped("$") => Suspicion::Latex,
        _ if is_wrapped("*") || is_html => Suspicion::Markup,
        _ if text.contains(['`', '”', '«', '»', '´']) && text.chars().count() > 1 => {
            Suspicion::Quotes
        }
        _ if text.ends_with("''") && text.starts_with(char::is_lowercase) => Suspicion::Quotes,
        _ if has_sign && text.chars().count() > 1 && !is_whole => Suspicion::Glued,
        _ => return None,
    })
}
