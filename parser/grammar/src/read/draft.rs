//! A grammar whose symbols are still words, and the step that numbers them.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::words::{Kind, Word, means_empty, with_plain_primes};
use super::{Dialect, MAX_SYMBOLS, Problem, ProblemKind, Reading, start, warnings};
use crate::grammar::Terminal;
use crate::{Associativity, Grammar, Precedence, Production, Settings, Symbol};

#[derive(Default)]
pub(super) struct Draft {
    pub(super) rules: Vec<Rule>,
    pub(super) problems: Vec<Problem>,
    pub(super) warnings: Vec<Problem>,
    pub(super) settings: Settings,
    /// From the text of a terminal to another name for it.
    pub(super) aliases: HashMap<String, String>,
    /// The nonterminals that stand for the options, lists and groups of EBNF.
    pub(super) made: Vec<String>,
    /// Loosest first.
    levels: Vec<(Associativity, Vec<Word>)>,
    tokens: Vec<Word>,
    start: Option<Word>,
}

/// One alternative.
pub(super) struct Rule {
    pub(super) head: Word,
    pub(super) body: Vec<Word>,
    /// The word after `%prec`.
    pub(super) precedence: Option<Word>,
    pub(super) span: Range<usize>,
}

impl Draft {
    pub(super) fn report(&mut self, kind: ProblemKind, span: Range<usize>) {
        self.problems.push(Problem { kind, span });
    }

    /// Records `%name symbols`, if it is a known directive.
    pub(super) fn directive(&mut self, name: &str, symbols: Vec<Word>) -> bool {
        match name {
            "%left" => self.levels.push((Associativity::Left, symbols)),
            "%right" => self.levels.push((Associativity::Right, symbols)),
            "%nonassoc" => self.levels.push((Associativity::Neither, symbols)),
            "%precedence" => self.levels.push((Associativity::Unstated, symbols)),
            "%token" => self.tokens.extend(symbols),
            "%start" => self.start = symbols.into_iter().next(),
            _ => return false,
        }
        true
    }

    /// The terminals that the directives name.
    pub(super) fn declared(&self) -> HashSet<&str> {
        let ranked = self.levels.iter().flat_map(|(_, words)| words);
        ranked.chain(&self.tokens).filter(|it| it.kind == Kind::Bare).map(|it| &*it.text).collect()
    }

    /// `start` overrules the file's own start symbol.
    pub(super) fn finish(mut self, start: Option<&str>, dialect: Dialect) -> Reading {
        if self.rules.is_empty() && self.problems.is_empty() {
            self.report(ProblemKind::NoRules, 0..0);
        }
        let mut symbols = Symbols::default();
        let rules = std::mem::take(&mut self.rules);
        let heads: Vec<usize> = rules.iter().map(|rule| symbols.head(&rule.head.text)).collect();
        let texts = |words: &[Word]| words.iter().map(|word| word.text.clone()).collect();
        let levels = self
            .levels
            .iter()
            .map(|(associativity, words)| (*associativity, texts(words)))
            .collect();
        self.rank_terminals(&mut symbols);
        let stated = self.start_symbol(start, &symbols);
        let start = stated.unwrap_or(0);
        let made = self
            .made
            .iter()
            .filter_map(|it| symbols.nonterminal_numbers.get(it))
            .copied()
            .collect();
        let size: usize = rules.iter().map(|rule| 1 + rule.body.len()).sum();
        let productions = (rules.into_iter().zip(heads))
            .map(|(rule, head)| self.production(rule, head, head == start, &mut symbols))
            .collect();
        let Symbols { mut terminals, nonterminals, .. } = symbols;
        terminals.push(Terminal {
            text: "$".into(),
            name: "$".into(),
            alias: None,
            precedence: None,
        });

        if size > MAX_SYMBOLS || terminals.len() + nonterminals.len() > MAX_SYMBOLS / 10 {
            self.report(ProblemKind::TooLarge, 0..0);
        }

        terminals.iter_mut().for_each(|it| it.alias = self.aliases.remove(&it.text));
        let mut grammar = Grammar {
            levels,
            made,
            settings: self.settings,
            ..Grammar::new(terminals, nonterminals, productions, start)
        };
        if !self.problems.is_empty() {
            return Reading::new(None, self.problems, usize::MAX);
        }
        if stated.is_none() && dialect == Dialect::Antlr {
            grammar.start = start::with_eof(&grammar);
        }
        let flaws = warnings::flaws(&grammar);
        let faults = flaws.iter().filter(|it| !grammar.is_made(it.0)).count();
        let own = warnings::of(&grammar, flaws, stated.is_some());
        Reading::new(Some(grammar), [self.warnings, own].concat(), faults)
    }

    fn rank_terminals(&mut self, symbols: &mut Symbols) {
        let levels = std::mem::take(&mut self.levels);
        for (level, (associativity, words)) in levels.into_iter().enumerate() {
            let precedence = Precedence { level, associativity };
            for word in words {
                if symbols.nonterminal(&word).is_some() {
                    self.report(ProblemKind::PrecedenceOfNonterminal, word.span);
                } else if symbols.precedences.insert(word.text, precedence).is_some() {
                    self.report(ProblemKind::RepeatedPrecedence, word.span);
                }
            }
        }
    }

    /// `None` unless it is stated.
    fn start_symbol(&mut self, given: Option<&str>, symbols: &Symbols) -> Option<usize> {
        let (found, problem) = match (given, self.start.take()) {
            (Some(name), _) => {
                let spellings = [with_plain_primes(name), format!("<{name}>")];
                let found = spellings.iter().find_map(|it| symbols.nonterminal_numbers.get(it));
                (found.copied(), (ProblemKind::UnknownStart(name.into()), 0..0))
            }
            (None, Some(word)) => {
                (symbols.nonterminal(&word), (ProblemKind::StartHasNoRule, word.span))
            }
            (None, None) => return None,
        };
        if found.is_none() {
            self.report(problem.0, problem.1);
        }
        found
    }

    fn production(
        &mut self,
        mut rule: Rule,
        head: usize,
        is_start: bool,
        symbols: &mut Symbols,
    ) -> Production {
        let is_end_marker = |word: &Word| word.kind == Kind::Bare && word.text == "$";
        // Some books write `S -> E $`; the end marker is there anyway.
        rule.body.pop_if(|last| is_start && is_end_marker(last));
        if let Some(marker) = rule.body.iter().find(|word| is_end_marker(word)) {
            self.report(ProblemKind::MisplacedEndMarker, marker.span.clone());
        }
        let body: Vec<Symbol> = rule.body.iter().map(|word| symbols.symbol(word)).collect();
        let last_terminal = body
            .iter()
            .rev()
            .find_map(|symbol| symbol.terminal())
            .filter(|_| !self.settings.has_no_default_precedence);
        let mut precedence = last_terminal.and_then(|it| symbols.terminals[it].precedence);
        if let Some(word) = rule.precedence {
            precedence = symbols.precedences.get(&word.text).copied();
            if precedence.is_none() && !self.tokens.iter().any(|it| it.text == word.text) {
                self.report(ProblemKind::UnknownPrecedence, word.span);
            }
        }
        Production { head, body, precedence, span: rule.span, head_span: rule.head.span }
    }
}

#[derive(Default)]
struct Symbols {
    nonterminals: Vec<String>,
    terminals: Vec<Terminal>,
    nonterminal_numbers: HashMap<String, usize>,
    terminal_numbers: HashMap<String, usize>,
    precedences: HashMap<String, Precedence>,
}

impl Symbols {
    fn head(&mut self, name: &str) -> usize {
        *self.nonterminal_numbers.entry(name.into()).or_insert_with(|| {
            self.nonterminals.push(name.into());
            self.nonterminals.len() - 1
        })
    }

    fn nonterminal(&self, word: &Word) -> Option<usize> {
        self.nonterminal_numbers.get(&word.text).copied().filter(|_| word.kind == Kind::Bare)
    }

    fn symbol(&mut self, word: &Word) -> Symbol {
        if let Some(nonterminal) = self.nonterminal(word) {
            return Symbol::Nonterminal(nonterminal);
        }
        let text = &word.text;
        Symbol::Terminal(*self.terminal_numbers.entry(text.clone()).or_insert_with(|| {
            let is_ambiguous = text == "$"
                || means_empty(text)
                || text.trim() != text
                || self.nonterminal_numbers.contains_key(text);
            let name = if is_ambiguous { format!("\"{text}\"") } else { text.clone() };
            let precedence = self.precedences.get(text).copied();
            self.terminals.push(Terminal { text: text.clone(), name, alias: None, precedence });
            self.terminals.len() - 1
        }))
    }
}
