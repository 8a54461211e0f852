//! The predictive parser, with panic mode.

use super::Table;
use crate::trace::{Input, conflict_note};
use crate::{Grammar, ParseTree, Sets, Symbol, Trace};

/// Where panic mode stops skipping, when the table has no entry for A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Synchronize {
    /// At FOLLOW(A), and then it pops A.
    Follow,
    /// Also at FIRST(A), and then it goes on with A.
    FirstAndFollow,
}

/// Without `recovery`, it stops at the first error.
pub fn parse(grammar: &Grammar, tokens: &[usize], recovery: Option<Synchronize>) -> Trace {
    let sets = Sets::new(grammar);
    let table = Table::new(grammar, &sets);
    let (mut input, mut tree) = (Input::new(grammar, tokens), ParseTree::default());
    let mut stack = vec![tree.leaf(Symbol::Nonterminal(grammar.start), false)];
    // The nonterminals expanded since the last match and not yet done, with the stack's height.
    let mut unfinished: Vec<(usize, usize)> = Vec::new();
    // An error is reported, and no token has been matched since.
    let mut is_recovering = false;
    // The last step skipped a token.
    let mut is_skipping = false;
    while input.has_steps_left() {
        let (next, name) = (input.next(), input.next_name());
        let top = stack.last().map_or(Symbol::Terminal(grammar.end()), |&id| tree.node(id).symbol);
        let cell = top.nonterminal().map_or(&[][..], |head| table.cell(head, next));
        let follows = top.nonterminal().is_some_and(|head| sets.follow(head).contains(next));
        let stops_at_first = recovery == Some(Synchronize::FirstAndFollow) || stack.len() == 1;
        let resumes = !std::mem::take(&mut is_skipping) || stops_at_first || follows;
        match (top, choose(grammar, &sets, cell, next).filter(|_| resumes)) {
            (Symbol::Terminal(wanted), _) if wanted == next => {
                let action =
                    if stack.is_empty() { input.verdict().into() } else { format!("match {name}") };
                input.step_down(&tree, &stack, action);
                if stack.pop().is_none() {
                    return input.finish(tree);
                }
                input.advance();
                unfinished.clear();
                is_recovering = false;
            }
            (Symbol::Nonterminal(head), Some(production)) => {
                unfinished.retain(|&(_, height)| height <= stack.len());
                if unfinished.iter().any(|&(earlier, _)| earlier == head) {
                    return input.give_up(format!(
                        "{} is left-recursive, so expanding it would never end",
                        grammar.name(top)
                    ));
                }
                unfinished.push((head, stack.len()));
                let action = grammar.show_production(production) + &conflict_note(cell.len());
                input.step_down(&tree, &stack, action);
                let expanded = stack.pop().unwrap_or_default();
                let children = tree.expand(expanded, &grammar.productions[production].body);
                stack.extend(children.into_iter().rev());
            }
            _ => {
                // Popping the last symbol would leave the rest of the input unread.
                let pops = input.is_at_end()
                    || match top {
                        Symbol::Terminal(_) => !stack.is_empty(),
                        Symbol::Nonterminal(_) => follows && stack.len() > 1,
                    };
                let wanted = grammar.name(top);
                let (fault, cure) = match pops {
                    true => (format!("missing {wanted} before {name}"), format!("pop {wanted}")),
                    false => (format!("unexpected {name}"), format!("skip {name}")),
                };
                let action = match recovery {
                    None => input.error(fault),
                    Some(_) if is_recovering => input.go_on_recovering(cure),
                    Some(_) => input.error(format!("{fault}; {cure}")),
                };
                input.step_down(&tree, &stack, action);
                (is_recovering, is_skipping) = (true, !pops);
                match pops {
                    _ if recovery.is_none() => return input.trace,
                    true => tree.assume(stack.pop().unwrap_or_default()),
                    false => input.advance(),
                }
                unfinished.retain(|_| pops);
            }
        }
    }
    input.run_out()
}

/// In a conflict, a body that starts with the token wins, so that an `else` takes the nearest
/// `if`. Among those, the first.
fn choose(grammar: &Grammar, sets: &Sets, cell: &[usize], next: usize) -> Option<usize> {
    let starts_so = |&&it: &&usize| sets.first(&grammar.productions[it].body).contains(next);
    cell.iter().find(starts_so).or(cell.first()).copied()
}
