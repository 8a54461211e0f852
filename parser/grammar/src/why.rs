//! The reason for each member of a FIRST or FOLLOW set.

use std::collections::{HashMap, VecDeque};

use crate::sets::{Set, Source};
use crate::{Grammar, Sets};

/// One link of an explanation: `terminal` is in `set` by `production`, because it is in `from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    pub set: Set,
    /// `None` if the production holds the terminal itself.
    pub from: Option<Set>,
    /// `None` for the `$` that follows the start symbol.
    pub production: Option<usize>,
}

impl Sets {
    /// The shortest chain of reasons that leads from `set` to where `terminal` enters the sets.
    pub fn why(&self, grammar: &Grammar, set: Set, terminal: usize) -> Vec<Reason> {
        let mut pending = VecDeque::new();
        let mut supersets: HashMap<Set, Vec<Reason>> = HashMap::new();
        self.each_rule(grammar, |source, set, production| match source {
            Source::Terminal(it) if it == terminal => {
                pending.push_back(Reason { set, from: None, production })
            }
            Source::Terminal(_) => {}
            Source::Set(from) => supersets.entry(from).or_default().push(Reason {
                set,
                from: Some(from),
                production,
            }),
        });
        let mut found = HashMap::new();
        while let Some(reason) = pending.pop_front() {
            found.entry(reason.set).or_insert(reason);
            pending.extend(supersets.remove(&reason.set).unwrap_or_default());
        }
        std::iter::successors(found.get(&set), |reason| found.get(&reason.from?)).copied().collect()
    }
}
