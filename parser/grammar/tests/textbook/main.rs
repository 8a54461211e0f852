//! Worked examples from compiler courses, with the answers that a student gets by hand.

mod ambiguity;
mod bottom_up;
mod dialects;
mod notation;
mod parsing;
mod precedence;
mod random;
mod rewriting;
mod top_down;

use minic_grammar::{Grammar, Split, TerminalSet, read};

const EXPRESSIONS: &str =
    "E -> T E' · E' -> + T E' | ε · T -> F T' · T' -> * F T' | ε · F -> ( E ) | id";

/// Reads rules that ` · ` separates.
fn grammar(rules: &str) -> Grammar {
    let reading = read(&rules.replace(" · ", "\n"), Split::Auto);
    reading.grammar.unwrap_or_else(|| panic!("{rules}: {:?}", reading.problems))
}

fn rules(grammar: &Grammar) -> String {
    let rules = (0..grammar.productions().len()).map(|number| grammar.show_production(number));
    rules.collect::<Vec<_>>().join(" · ")
}

fn nonterminal(grammar: &Grammar, name: &str) -> usize {
    grammar.symbol(name).unwrap().nonterminal().unwrap()
}

fn terminal(grammar: &Grammar, name: &str) -> usize {
    grammar.symbol(name).unwrap().terminal().unwrap()
}

/// In the order of the grammar, then `$`.
fn members(grammar: &Grammar, set: &TerminalSet) -> String {
    set.iter().map(|it| grammar.terminal_name(it)).collect::<Vec<_>>().join(" ")
}
