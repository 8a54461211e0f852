//! Sets of characters, and the classes of characters that a pattern cannot tell apart.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use indexmap::IndexMap;

const END: u32 = char::MAX as u32 + 1;

/// Ranges of code points, in order and apart.
#[derive(Clone, Debug, Default)]
pub(crate) struct CharSet(Vec<Range<u32>>);

/// The columns of a DFA's table. Each is a class of characters.
#[derive(Clone, Debug)]
pub struct Alphabet(pub(crate) Vec<CharSet>);

impl CharSet {
    pub(crate) fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        let mut ranges: Vec<_> =
            ranges.into_iter().map(|it| *it.start() as u32..*it.end() as u32 + 1).collect();
        ranges.sort_by_key(|range| range.start);
        let mut set = CharSet::default();
        ranges.into_iter().for_each(|range| set.push(range));
        set
    }

    pub(crate) fn complement(&self) -> Self {
        let starts = [0].into_iter().chain(self.0.iter().map(|range| range.end));
        let ends = self.0.iter().map(|range| range.start).chain([END]);
        CharSet(
            starts.zip(ends).map(|(start, end)| start..end).filter(|gap| !gap.is_empty()).collect(),
        )
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn contains(&self, code: u32) -> bool {
        self.0.iter().any(|range| range.contains(&code))
    }

    fn push(&mut self, range: Range<u32>) {
        match self.0.last_mut().filter(|last| last.end >= range.start) {
            Some(last) => last.end = last.end.max(range.end),
            None => self.0.push(range),
        }
    }

    fn spell(&self) -> String {
        let letter = |code| match char::from_u32(code).unwrap_or_default() {
            ' ' => "␣".into(),
            c @ ('\'' | '"') => c.into(),
            c => c.escape_debug().to_string(),
        };
        let spell = |range: &Range<u32>| match range.len() {
            1 | 2 => range.clone().map(letter).collect(),
            _ => format!("{}-{}", letter(range.start), letter(range.end - 1)),
        };
        self.0.iter().map(spell).collect()
    }
}

impl Alphabet {
    /// Two characters are in one class if each of `sets` holds both or neither.
    pub(crate) fn new(sets: &[&CharSet]) -> Self {
        let borders: BTreeSet<u32> =
            sets.iter().flat_map(|set| &set.0).flat_map(|range| [range.start, range.end]).collect();
        let mut classes: IndexMap<Vec<bool>, CharSet> = IndexMap::new();
        for (&start, &end) in borders.iter().zip(borders.iter().skip(1)) {
            let membership: Vec<bool> = sets.iter().map(|set| set.contains(start)).collect();
            if membership.contains(&true) {
                classes.entry(membership).or_default().push(start..end);
            }
        }
        Alphabet(classes.into_values().collect())
    }

    /// A class lies wholly inside a set of its pattern, or wholly outside.
    pub(crate) fn columns_of(&self, set: &CharSet) -> Vec<usize> {
        (0..self.0.len()).filter(|&column| set.contains(self.0[column].0[0].start)).collect()
    }

    pub(crate) fn column_of(&self, c: char) -> Option<usize> {
        self.0.iter().position(|class| class.contains(c as u32))
    }

    /// Such as `a`, `[b-z]` and `[^a\n]`.
    pub fn names(&self) -> Vec<String> {
        let name = |class: &CharSet| match &class.0[..] {
            [only] if only.len() == 1 => class.spell(),
            _ if class.contains(END - 1) => format!("[^{}]", class.complement().spell()),
            _ => format!("[{}]", class.spell()),
        };
        self.0.iter().map(name).collect()
    }
}
