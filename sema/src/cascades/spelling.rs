//! Finds the visible name that is nearest to an unknown one.

use minic_ast::{Names, Symbol};

/// Work for a whole file, in names looked at. Without it, many unknown names cost quadratic time.
const BUDGET: usize = 20_000_000;
/// What each search may spend when the budget is gone: enough for the innermost names.
const ALLOWANCE: usize = 200;
/// What one edit distance costs, in the same unit.
const DISTANCE_COST: usize = 100;
const LONGEST_NAME: usize = 64;

pub(crate) struct Speller {
    /// For each symbol, which letters it holds. One edit changes two bits at most.
    letters: Vec<u64>,
    budget: usize,
}

impl Speller {
    pub(crate) fn new(names: &Names) -> Self {
        let letters = |key: &str| key.chars().fold(0, |bits, c| bits | 1 << (c as u32 % 61));
        Speller { letters: names.keys().map(letters).collect(), budget: BUDGET }
    }

    /// Of equally near names that fit, the first.
    pub(crate) fn nearest(
        &mut self,
        names: &Names,
        unknown: Symbol,
        visible: impl Iterator<Item = Symbol>,
        fits: impl Fn(Symbol) -> bool,
    ) -> Option<Symbol> {
        let (typed, letters) = (names.key(unknown), self.letters[unknown.index()]);
        let most_bits = 2 * Self::most_edits(typed).max(1) as u32;
        let mut best: Option<(usize, Symbol)> = None;
        self.budget += ALLOWANCE;
        for symbol in visible {
            if self.budget == 0 || matches!(best, Some((1, _))) {
                break;
            }
            self.budget -= 1;
            if (letters ^ self.letters[symbol.index()]).count_ones() <= most_bits && fits(symbol) {
                self.budget = self.budget.saturating_sub(DISTANCE_COST);
                let found = Self::distance(typed, names.key(symbol)).map(|it| (it, symbol));
                best = best.into_iter().chain(found).min_by_key(|&(distance, _)| distance);
            }
        }
        best.map(|(_, symbol)| symbol)
    }

    /// The number of slips from `meant` to `typed`, if it is few enough to be believed.
    pub(crate) fn distance(typed: &str, meant: &str) -> Option<usize> {
        let limit = Self::most_edits(typed).max(usize::from(meant.chars().count() > 2));
        let is_comparable = typed.len().max(meant.len()) <= LONGEST_NAME;
        is_comparable.then(|| strsim::osa_distance(typed, meant)).filter(|&it| it <= limit)
    }

    /// `x` is no misspelling of `y`.
    fn most_edits(typed: &str) -> usize {
        (typed.chars().count() / 3).min(2)
    }
}
