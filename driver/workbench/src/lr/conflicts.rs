//! The conflicts of an LR table: the verdict, and each conflict with its cause and a way out.

use std::cell::LazyCell;
use std::collections::{BTreeSet, HashMap, HashSet};

use minic_grammar::lr::{Action, Conflict, Item, Method};
use minic_grammar::{Production, SecondTokens, Sets};
use minic_text::{Lines, count};

use super::machine::{Machine, class};
use crate::causes::{Cause, Proofs};
use crate::page::Page;
use crate::{MOST_CONFLICTS, MOST_EXPLAINED, cite, example, is_action};

/// For how many conflicts of a group a cause is looked for.
const TRIED_IN_GROUP: usize = 3;

impl Machine<'_> {
    /// Whether it has the conflicts that `%expect` and `%expect-rr` state; without them, none.
    pub(super) fn is_as_expected(&self) -> bool {
        let settings = self.grammar.settings();
        self.table.totals() == (settings.expect.unwrap_or(0), settings.expect_rr.unwrap_or(0))
    }

    pub(super) fn write_verdict(&self, page: &mut Page) {
        let (shifts, reductions) = self.table.totals();
        let settings = self.grammar.settings();
        let mut lines = vec![match shifts + reductions {
            0 => format!("No conflicts: the grammar is {}.", class(self.method)),
            all => format!(
                "{}, {shifts} shift/reduce and {reductions} reduce/reduce: the grammar is not {}.",
                count(all, "conflict"),
                class(self.method)
            ),
        }];
        if settings.expect.or(settings.expect_rr).is_some() {
            let (shifts, reductions) =
                (settings.expect.unwrap_or(0), settings.expect_rr.unwrap_or(0));
            let verdict = if self.is_as_expected() { "as it has" } else { "so the status is 1" };
            lines.push(format!(
                "The file expects {shifts} shift/reduce and {reductions} reduce/reduce, {verdict}."
            ));
        }
        let wants_lr1 = matches!(settings.lr_type.as_deref(), Some("canonical-lr" | "ielr"));
        if wants_lr1 && self.method != Method::Lr1 {
            lines.push("Its lr.type asks for the power of LR(1), which is --method lr1.".into());
        }
        let settled = self.table.settled;
        let settled = if settled == 0 {
            String::new()
        } else {
            format!(" Precedence has settled {}.", count(settled, "conflict"))
        };
        lines.push(format!("{}.{settled}", count(self.automaton.states.len(), "state")));
        page.lines(lines);
    }

    /// Those of one state that differ only in their terminal are a group.
    pub(super) fn write_conflicts(&self, page: &mut Page, lines: &Lines) {
        let key = |it: &Conflict| {
            let reductions = it.actions.iter().filter(|it| matches!(it, Action::Reduce(_)));
            (!it.is_shift_reduce(), it.state, Vec::from_iter(reductions.copied()))
        };
        let mut conflicts: Vec<Conflict> = self.conflicts().take(10 * MOST_EXPLAINED).collect();
        conflicts.sort_by_cached_key(key);
        let groups: Vec<&[Conflict]> =
            conflicts.chunk_by(|one, next| key(one) == key(next)).collect();
        let (explained, others) = groups.split_at(groups.len().min(2 * MOST_CONFLICTS));
        let tried: Vec<&Conflict> =
            explained.iter().flat_map(|group| group.iter().take(TRIED_IN_GROUP)).collect();
        let mut causes = self.causes(&tried).into_iter().zip(&tried);
        if !groups.is_empty() {
            page.heading("The conflicts");
        }
        for group in explained {
            // The shortest proof says most. The method is blamed only if it explains all.
            let rank = |(cause, _): &(Cause, _)| match cause {
                Cause::Ambiguous(proof) => proof.sentence.len(),
                Cause::Unknown => usize::MAX - 1,
                Cause::Weak(..) | Cause::RightList => usize::MAX,
            };
            if let Some((cause, conflict)) =
                causes.by_ref().take(group.len().min(TRIED_IN_GROUP)).min_by_key(rank)
            {
                page.lines(self.explain(group, conflict, &cause, lines));
            }
        }
        let unlisted = self.conflicts_in_all() - conflicts.len();
        if !others.is_empty() || unlisted > 0 {
            page.paragraph("There are more, which --format json explains:");
            page.lines(
                others
                    .iter()
                    .map(|group| self.headline(group))
                    .chain((unlisted > 0).then(|| format!("and {unlisted} others"))),
            );
        }
    }

    pub(super) fn conflicts_in_all(&self) -> usize {
        (0..self.automaton.states.len()).map(|state| self.table.clashes(state).count()).sum()
    }

    fn explain(
        &self,
        group: &[Conflict],
        conflict: &Conflict,
        cause: &Cause,
        lines: &Lines,
    ) -> Vec<String> {
        const MOST_ITEMS: usize = 8;
        let grammar = self.grammar;
        let mut explanation = vec![self.headline(group)];
        if group.len() > 1 {
            let terminal = grammar.terminal_name(conflict.terminal);
            explanation.push(format!("  on {terminal}, for example:"));
        }
        let mut items = conflict.items.clone();
        items.sort_by_key(|&it| !self.is_complete(it));
        explanation.extend(items.iter().take(MOST_ITEMS).map(|&it| {
            format!("    {}{}", self.automaton.show(it), cite(grammar, lines, it.production()))
        }));
        if items.len() > MOST_ITEMS {
            explanation.push(format!("    and {} more", items.len() - MOST_ITEMS));
        }
        if !matches!(cause, Cause::Ambiguous(_)) {
            let input = example(grammar, conflict.example.as_ref(), conflict.terminal);
            explanation.extend(input.map(|it| format!("  shortest input: {it}")));
        }
        explanation.extend(cause.lines(grammar));
        explanation.extend(self.way_out(conflict, cause).map(|it| format!("  help: {it}")));
        explanation
    }

    /// Each gets the first cause that can be shown. LALR and LR(1) are built only when needed.
    pub(super) fn causes(&self, conflicts: &[&Conflict]) -> Vec<Cause> {
        let (grammar, sets) = (self.grammar, Sets::new(self.grammar));
        let table_of = |method| LazyCell::new(move || Machine::new(grammar, method).ok());
        let (lalr, lr1) = (table_of(Method::Lalr), table_of(Method::Lr1));
        let is_weaker = matches!(self.method, Method::Lr0 | Method::Slr);
        // These states are numbered alike, so a cell of this table is one of LALR's.
        let by_lookahead = |it: &Conflict| {
            let is_clear =
                is_weaker && lalr.as_ref()?.table.actions(it.state, it.terminal).count() < 2;
            let is_in_slr = |action: &&Action| match **action {
                Action::Reduce(number) => {
                    sets.follow(grammar.productions()[number].head).contains(it.terminal)
                }
                _ => true,
            };
            is_clear.then(|| match it.actions.iter().filter(is_in_slr).count() {
                0 | 1 => Cause::Weak(
                    "LR(0) reduces without looking at the next token, and FOLLOW decides here",
                    Some("try --method slr"),
                ),
                _ => Cause::Weak(
                    "SLR's FOLLOW is too coarse: it holds what cannot come next in this state",
                    Some("try --method lalr"),
                ),
            })
        };
        let open: Vec<&Conflict> =
            conflicts.iter().copied().filter(|it| by_lookahead(it).is_none()).collect();
        let cells = open.iter().map(|it| (it.state, it.terminal));
        let proofs = Proofs::search(grammar, cells, Some((&self.automaton, &open)), |it| {
            it.lr_cell(grammar, &self.automaton)
        });

        // LR(1) numbers its states otherwise, so they are matched by their cores.
        let in_lr1 = LazyCell::new(|| {
            let lr1 = lr1.as_ref()?;
            Some(HashSet::<_>::from_iter(lr1.conflicts().map(|it| lr1.core_and_terminal(&it))))
        });
        let by_merging = |it: &Conflict| {
            let is_clear = self.method != Method::Lr1
                && !it.is_shift_reduce()
                && !in_lr1.as_ref()?.contains(&self.core_and_terminal(it));
            is_clear.then_some(Cause::Weak(
                "merging states caused it, and LR(1) has none here",
                Some("try --method lr1; in bison, %define lr.type ielr"),
            ))
        };
        // The terminals on which this method still has a conflict with the lists on the left.
        let with_left_lists = LazyCell::new(|| {
            let grammar = grammar.with_left_lists()?;
            let left = Machine::new(&grammar, self.method).ok()?;
            Some(HashSet::<_>::from_iter(left.conflicts().map(|it| it.terminal)))
        });
        let by_lists = |it: &Conflict| {
            (!with_left_lists.as_ref()?.contains(&it.terminal)).then_some(Cause::RightList)
        };
        let mut seconds = HashMap::new();
        let mut by_second_token = |it: &Conflict| {
            let seconds = seconds
                .entry(it.terminal)
                .or_insert_with(|| SecondTokens::new(grammar, &sets, it.terminal));
            seconds
                .tell_apart(&self.choices(it))
                .then_some(Cause::Weak("one more token would decide", None))
        };
        let cause = |&it: &&Conflict| {
            let ambiguous = || proofs.of((it.state, it.terminal)).map(Cause::Ambiguous);
            by_lookahead(it)
                .or_else(ambiguous)
                .or_else(|| by_lists(it))
                .or_else(|| by_merging(it))
                .or_else(|| by_second_token(it))
                .unwrap_or(Cause::Unknown)
        };
        conflicts.iter().map(cause).collect()
    }

    /// The core of a state is its kernel without the lookaheads.
    fn core_and_terminal(&self, conflict: &Conflict) -> (BTreeSet<Item>, usize) {
        let state = &self.automaton.states[conflict.state];
        let kernel = state.items().take(state.kernel_size());
        (kernel.map(|(item, _)| item).collect(), conflict.terminal)
    }

    /// The item of each reduction, and last those of the shift together: as production and dot.
    fn choices(&self, conflict: &Conflict) -> Vec<Vec<(usize, usize)>> {
        let own =
            conflict.items.iter().filter(|it| it.production() < self.grammar.productions().len());
        let (complete, shifting): (Vec<Item>, Vec<Item>) =
            own.partition(|&&it| self.is_complete(it));
        let place = |it: &Item| (it.production(), it.dot());
        complete
            .iter()
            .map(|it| vec![place(it)])
            .chain([shifting.iter().map(place).collect()])
            .collect()
    }

    fn is_complete(&self, item: Item) -> bool {
        self.grammar
            .productions()
            .get(item.production())
            .is_none_or(|it| item.dot() == it.body.len())
    }

    pub(super) fn way_out(&self, conflict: &Conflict, cause: &Cause) -> Option<&'static str> {
        let productions = self.grammar.productions();
        let mut choices = self.choices(conflict);
        let shifting = choices.pop()?;
        let reductions = Vec::from_iter(choices.iter().flatten().map(|&(it, _)| &productions[it]));
        let reduced = reductions.first()?;
        let shifts = |is_like: &dyn Fn(&Production, usize) -> bool| {
            shifting.iter().any(|&(production, dot)| is_like(&productions[production], dot))
        };
        let is_nested = reduced.body.len() > 1
            && reduced.body.last().is_some_and(|it| it.nonterminal().is_some());
        Some(match cause {
            // A stronger method needs no change to the grammar, so it comes first.
            Cause::Weak(_, Some(stronger)) => stronger,
            Cause::RightList => "add --lists left",
            _ if reductions.iter().any(|it| is_action(self.grammar, it.head)) => {
                "an action in the middle of a rule forces an early choice: \
                 move it after a token that tells the rules apart"
            }
            Cause::Weak(..) => {
                "put off the choice: write the bodies of what is reduced into the rules that use it"
            }
            Cause::Unknown => return None,
            _ if is_nested && shifts(&|it, dot| it.body[..dot] == reduced.body) => {
                "this is a dangling else: a shift gives it to the nearest rule, as is usual; \
                 accept that with %expect, or split the rules into matched and unmatched ones"
            }
            _ if is_nested && shifts(&|_, dot| dot == 1) => {
                "give the operators a precedence with %left or %right, \
                 or a nonterminal for each level"
            }
            _ => "rewrite the rules so that only one of these trees is left",
        })
    }
}
