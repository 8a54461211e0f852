//! Finds the blocks of the grammar, and cuts each statement into phrases.
//!
//! Each statement is written out in all its *forms*, with the statements inside it left as *bodies*:
//!
//! ```text
//! if condition then BODY elsif condition then BODY end if ;
//! ```
//!
//! A word that follows a body starts a phrase. That is an *arm* if another body comes after it, and
//! else the *closer*. The first phrase of a statement with a closer is an *opener*.

use std::collections::BTreeMap;

use minic_grammar::{Grammar, Sets, Symbol};
use minic_lexer::TokenKind;

use crate::rust::kind;
use crate::{Result, nonterminal};

/// As in the parser.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    Statement,
    Opener,
    Arm,
    Closer,
}

/// The number of a production, and a place in its body.
type Place = (usize, usize);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Item {
    Word(TokenKind, Place),
    Expression,
    Condition,
    Type,
    /// Statements, or only the declarations of a routine.
    Body {
        has_statements: bool,
    },
}

pub(crate) type Form = Vec<Item>;

#[derive(Default)]
pub(crate) struct Blocks {
    /// The productions that start a statement, a declaration or a routine.
    pub(crate) statements: BTreeMap<usize, Part>,
    /// The words that start an arm or a closer.
    pub(crate) marks: BTreeMap<Place, Part>,
    /// Each with the part of its first phrase.
    pub(crate) forms: Vec<(Part, Form)>,
}

/// The nonterminals that start a phrase wherever they stand.
const STATEMENTS: [&str; 3] = ["statement", "Declaration", "Routine"];

impl Blocks {
    pub(crate) fn of(grammar: &Grammar) -> Result<Blocks> {
        let (mut blocks, sets) = (Blocks::default(), Sets::new(grammar));
        for name in STATEMENTS {
            for &production in grammar.alternatives(nonterminal(grammar, name)?) {
                blocks.add(production, forms(grammar, &sets, &mut vec![production]));
            }
        }
        match blocks.forms.iter().find(|(part, form)| !blocks.is_balanced(*part, form)) {
            Some((_, form)) => Err(format!(
                "`{}` has to be a block in all of its forms or in none, with one closer. \
                 Give it rules that it shares with no other block",
                form.iter().map(|it| it.name()).collect::<Vec<_>>().join(" "),
            )),
            None => Ok(blocks),
        }
    }

    /// A form cut at its marks. An opener or an arm ends with its body.
    pub(crate) fn phrases<'a>(
        &self,
        first: Part,
        form: &'a [Item],
    ) -> impl Iterator<Item = (Part, &'a [Item])> {
        let phrases = form.chunk_by(|_, &next| self.mark(next).is_none());
        phrases.map(move |phrase| (self.mark(phrase[0]).unwrap_or(first), phrase))
    }

    fn add(&mut self, production: usize, forms: Vec<Form>) {
        let has_closer =
            |form: &Form| form.iter().any(is_body) && !form.last().is_some_and(is_body);
        let is_block = forms.iter().any(has_closer);
        if is_block {
            forms.iter().for_each(|form| self.mark_words_after_bodies(form));
            forms.iter().for_each(|form| self.close(form));
        }
        let part = if is_block { Part::Opener } else { Part::Statement };
        self.statements.insert(production, part);
        self.forms.extend(forms.into_iter().map(|form| (part, form)));
    }

    fn mark_words_after_bodies(&mut self, form: &[Item]) {
        for at in 1..form.len() {
            if let (Item::Body { .. }, Item::Word(_, place)) = (form[at - 1], form[at]) {
                let is_arm = form[at..].iter().any(is_body);
                self.marks.insert(place, if is_arm { Part::Arm } else { Part::Closer });
            }
        }
    }

    /// A form with no body, such as a routine that is only announced, is closed by its last word.
    fn close(&mut self, form: &[Item]) {
        if let Some(&Item::Word(_, place)) = form.last()
            && form.iter().all(|&it| self.mark(it).is_none())
        {
            self.marks.insert(place, Part::Closer);
        }
    }

    fn is_balanced(&self, first: Part, form: &[Item]) -> bool {
        let parts: Vec<Part> = self.phrases(first, form).map(|(part, _)| part).collect();
        match &parts[..] {
            [Part::Opener, arms @ .., Part::Closer] => arms.iter().all(|&it| it == Part::Arm),
            parts => parts == [Part::Statement],
        }
    }

    fn mark(&self, item: Item) -> Option<Part> {
        if let Item::Word(_, place) = item { self.marks.get(&place).copied() } else { None }
    }
}

impl Item {
    /// The token that stands for it in an example.
    pub(crate) fn example(self) -> Option<TokenKind> {
        match self {
            Item::Word(kind, _) => Some(kind),
            Item::Expression | Item::Condition => Some(TokenKind::IntLiteral),
            Item::Type => Some(TokenKind::Int),
            Item::Body { .. } => None,
        }
    }

    fn name(self) -> &'static str {
        if let Item::Word(kind, _) = self { kind.name() } else { "…" }
    }
}

/// All that the last production of `path` derives. Two rounds of each list show all its neighbours.
fn forms(grammar: &Grammar, sets: &Sets, path: &mut Vec<usize>) -> Vec<Form> {
    let production = path[path.len() - 1];
    let mut all = vec![Form::new()];
    for (place, &symbol) in grammar.productions()[production].body.iter().enumerate() {
        let mut choices = Vec::new();
        match (symbol, item(grammar, sets, symbol, (production, place))) {
            (Symbol::Nonterminal(head), None) => {
                for &next in grammar.alternatives(head) {
                    if path.iter().filter(|&&it| it == next).count() < 2 {
                        path.push(next);
                        choices.extend(forms(grammar, sets, path));
                        path.pop();
                    }
                }
            }
            (_, item) => choices.push(Form::from_iter(item)),
        }
        let longer =
            all.iter().flat_map(|start| choices.iter().map(|it| [&start[..], it].concat()));
        all = longer.collect();
    }
    all
}

/// `None` for a nonterminal that has to be written out.
fn item(grammar: &Grammar, sets: &Sets, symbol: Symbol, place: Place) -> Option<Item> {
    let may_start_with = |word| sets.first(&[symbol]).iter().any(|it| kind(grammar, it) == word);
    let is_list = sets.nullable(&[symbol]) && may_start_with(TokenKind::Const);
    match (symbol, grammar.name(symbol)) {
        (Symbol::Terminal(terminal), _) => Some(Item::Word(kind(grammar, terminal), place)),
        (_, "expression") => Some(Item::Expression),
        (_, "condition") => Some(Item::Condition),
        (_, "type") => Some(Item::Type),
        (_, name) if is_list || STATEMENTS.contains(&name) => {
            Some(Item::Body { has_statements: may_start_with(TokenKind::Exit) })
        }
        _ => None,
    }
}

fn is_body(item: &Item) -> bool {
    matches!(item, Item::Body { .. })
}
