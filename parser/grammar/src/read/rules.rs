//! Groups the words of each line into rules and directives.

use std::ops::Range;

use super::draft::{Draft, Rule};
use super::words::{Kind, Word, bar_as_symbol, means_empty};
use super::{Problem, ProblemKind};

pub(super) fn read(lines: &[Vec<Word>], problems: Vec<Problem>) -> Draft {
    let mut reader = Reader::default();
    reader.draft.problems = problems;
    lines.iter().for_each(|words| reader.line(words));
    reader.draft
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    head: Option<Word>,
    /// The last line ended in `|` or an arrow, so the next may hold that alternative.
    dangling: bool,
}

impl Reader {
    fn line(&mut self, words: &[Word]) {
        let Some(first) = words.first() else { return };
        let dangling = std::mem::take(&mut self.dangling);
        let arrow = words.iter().position(|word| word.kind == Kind::Arrow);
        if first.kind == Kind::Bar {
            self.alternatives(first, &words[1..]);
        } else if let Some(arrow) = arrow {
            if arrow != 1 || first.kind != Kind::Bare || is_empty_word(first) || first.text == "$" {
                self.draft.report(ProblemKind::BadHead, span_of(&words[..arrow.max(1)]));
            }
            self.head = Some(first.clone());
            self.alternatives(&words[arrow], &words[arrow + 1..]);
        } else if is_directive(first) {
            self.directive(first, &words[1..]);
        } else if dangling {
            self.draft.rules.pop();
            self.alternatives(first, words);
        } else {
            self.draft.report(ProblemKind::MissingArrow, span_of(words));
            // The lines under it that start with `|` are not mistakes too.
            self.head = Some(first.clone());
        }
    }

    fn directive(&mut self, name: &Word, symbols: &[Word]) {
        if symbols.is_empty() && name.text == "%no-default-prec" {
            self.draft.settings.has_no_default_precedence = true;
            return;
        } else if symbols.is_empty() {
            return self.draft.report(ProblemKind::IncompleteDirective, name.span.clone());
        }
        let symbols: Vec<Word> = symbols.iter().cloned().map(bar_as_symbol).collect();
        if !self.draft.directive(&name.text, symbols) {
            self.draft.report(ProblemKind::UnknownDirective, name.span.clone());
        }
    }

    /// `opener` is the arrow or bar before `words`.
    fn alternatives(&mut self, opener: &Word, words: &[Word]) {
        let Some(head) = self.head.clone() else {
            self.head = Some(opener.clone());
            return self.draft.report(ProblemKind::AlternativeWithoutHead, opener.span.clone());
        };
        if let Some(arrow) = words.iter().find(|word| word.kind == Kind::Arrow) {
            self.draft.report(ProblemKind::SecondArrow, arrow.span.clone());
        }
        let mut separators = words.iter().filter(|word| word.kind == Kind::Bar);
        let mut separator = opener;
        for body in words.split(|word| word.kind == Kind::Bar) {
            let span = if body.is_empty() { separator.span.clone() } else { span_of(body) };
            self.dangling = body.is_empty();
            self.alternative(head.clone(), body, span);
            separator = separators.next().unwrap_or(opener);
        }
    }

    fn alternative(&mut self, head: Word, words: &[Word], span: Range<usize>) {
        let mut rule = Rule { head, body: Vec::new(), precedence: None, span };
        let mut words = words.iter();
        while let Some(word) = words.next() {
            if word.kind == Kind::Bare && word.text == "%prec" {
                rule.precedence = words.next().cloned();
                if rule.precedence.is_none() {
                    self.draft.report(ProblemKind::IncompleteDirective, word.span.clone());
                }
            } else if word.kind != Kind::Arrow
                && (!is_empty_word(word) || is_lambda(word, words.len()))
            {
                rule.body.push(word.clone());
            }
        }
        self.draft.rules.push(rule);
    }
}

fn is_empty_word(word: &Word) -> bool {
    word.text.is_empty() || (word.kind == Kind::Bare && means_empty(&word.text))
}

/// In `λ x . T`, it is that of the lambda calculus. So many words follow it.
fn is_lambda(word: &Word, later: usize) -> bool {
    word.text == "λ" && later > 1
}

fn is_directive(word: &Word) -> bool {
    let name = word.text.strip_prefix('%').filter(|_| word.kind == Kind::Bare);
    name.is_some_and(|name| name.starts_with(char::is_alphabetic) && name != "empty")
}

fn span_of(words: &[Word]) -> Range<usize> {
    let start = words.first().map_or(0, |word| word.span.start);
    start..words.last().map_or(start, |word| word.span.end)
}
