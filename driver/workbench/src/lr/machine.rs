//! An automaton with its table.

use std::io;

use minic_grammar::Grammar;
use minic_grammar::lr::{Automaton, Conflict, MAX_STATES, Method, Table, TooManyStates};

pub(crate) struct Machine<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) method: Method,
    pub(crate) automaton: Automaton,
    pub(crate) table: Table,
}

pub(crate) fn class(method: Method) -> &'static str {
    match method {
        Method::Lr0 => "LR(0)",
        Method::Slr => "SLR",
        Method::Lalr => "LALR",
        _ => "LR(1)",
    }
}

pub(crate) fn too_large(method: Method) -> io::Error {
    io::Error::other(format!(
        "the {} automaton would pass the limit of {MAX_STATES} states, \
         or of a thousand times as many items",
        class(method)
    ))
}

impl<'g> Machine<'g> {
    pub(crate) fn new(grammar: &'g Grammar, method: Method) -> io::Result<Self> {
        Self::with_table(grammar, method, Automaton::new(grammar, method))
    }

    pub(crate) fn for_method(self, method: Method) -> io::Result<Self> {
        let Machine { grammar, automaton, table, .. } = self;
        drop(table);
        Self::with_table(grammar, method, automaton.for_method(grammar, method))
    }

    fn with_table(
        grammar: &'g Grammar,
        method: Method,
        automaton: Result<Automaton, TooManyStates>,
    ) -> io::Result<Self> {
        let automaton = automaton.map_err(|_| too_large(method))?;
        Ok(Machine { grammar, method, table: Table::new(grammar, &automaton), automaton })
    }

    pub(crate) fn conflicts(&self) -> impl Iterator<Item = Conflict> {
        self.table.conflicts(self.grammar, &self.automaton)
    }

    /// Whether it shows that the grammar is unambiguous: it has no conflict, not even a settled one.
    pub(crate) fn is_deterministic(&self) -> bool {
        self.table.totals() == (0, 0) && self.table.settled == 0
    }

    /// Names some conflicts of one kind in one state, as in "shift/reduce in state 4 on + *".
    pub(crate) fn headline(&self, group: &[Conflict]) -> String {
        let terminals =
            Vec::from_iter(group.iter().map(|it| self.grammar.terminal_name(it.terminal)));
        format!("{} in state {} on {}", kind(&group[0]), group[0].state, terminals.join(" "))
    }
}

pub(crate) fn kind(conflict: &Conflict) -> &'static str {
    if conflict.is_shift_reduce() { "shift/reduce" } else { "reduce/reduce" }
}
