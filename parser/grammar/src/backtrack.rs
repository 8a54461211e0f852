//! Recursive descent with backtracking: try each alternative in turn, and undo what fails.

use crate::trace::Input;
use crate::{Grammar, ParseTree, Sets, Symbol, Trace, left_recursive_groups};

/// An expansion that may have to be undone.
struct Choice {
    /// As it was before, with the nonterminal on top.
    stack: Vec<usize>,
    position: usize,
    head: usize,
    alternative: usize,
}

pub fn parse(grammar: &Grammar, tokens: &[usize]) -> Trace {
    let (mut input, mut tree) = (Input::new(grammar, tokens), ParseTree::default());
    let groups = left_recursive_groups(grammar, &Sets::new(grammar));
    let reached = grammar.reachable_from(grammar.start);
    if let Some(&head) = groups.iter().flatten().find(|&&head| reached[head]) {
        let name = grammar.nonterminal_name(head);
        return input.give_up(format!("{name} is left-recursive, so recursive descent would never end; rewrite the grammar first"));
    }
    let mut stack = vec![tree.leaf(Symbol::Nonterminal(grammar.start), false)];
    let (mut choices, mut alternative, mut furthest) = (Vec::new(), 0, 0);
    while input.has_steps_left() {
        let top = stack.last().map_or(Symbol::Terminal(grammar.end()), |&id| tree.node(id).symbol);
        let failure = match top {
            Symbol::Terminal(wanted) if wanted == input.next() => {
                let action = if stack.is_empty() {
                    "accept".into()
                } else {
                    format!("match {}", input.next_name())
                };
                input.step_down(&tree, &stack, action);
                if stack.pop().is_none() {
                    return input.finish(tree);
                }
                input.advance();
                furthest = furthest.max(input.position);
                continue;
            }
            Symbol::Terminal(_) => format!("{} is not {}", input.next_name(), grammar.name(top)),
            Symbol::Nonterminal(head) => match grammar.alternatives(head).get(alternative) {
                Some(&production) => {
                    let action = format!("try {}", grammar.show_production(production));
                    input.step_down(&tree, &stack, action);
                    choices.push(Choice {
                        stack: stack.clone(),
                        position: input.position,
                        head,
                        alternative,
                    });
                    let expanded = stack.pop().unwrap_or_default();
                    let children = tree.expand(expanded, &grammar.productions[production].body);
                    stack.extend(children.into_iter().rev());
                    alternative = 0;
                    continue;
                }
                None => format!("{} has no other alternative", grammar.name(top)),
            },
        };
        let Some(choice) = choices.pop() else {
            input.step_down(&tree, &stack, format!("{failure}: reject"));
            input.position = furthest;
            let reason = format!("no alternative gets past {}", input.next_name());
            return input.give_up(reason);
        };
        let undone = grammar.show_production(grammar.alternatives(choice.head)[choice.alternative]);
        input.step_down(&tree, &stack, format!("{failure}: undo {undone}"));
        (stack, input.position, alternative) =
            (choice.stack, choice.position, choice.alternative + 1);
        stack.iter().for_each(|&id| tree.undo_expansion(id));
    }
    input.run_out()
}
