//! The edits of all readings, as a tree: each points to the one that was made before it.

use la_arena::{Arena, Idx};

use crate::recovery::Edit;

pub(super) type EditId = Idx<Entry>;

pub(super) struct Entry {
    edit: Edit,
    before: Option<EditId>,
    /// With those before it.
    count: usize,
}

#[derive(Default)]
pub(super) struct History(Arena<Entry>);

impl History {
    pub(super) fn add(&mut self, edit: Edit, before: Option<EditId>) -> Option<EditId> {
        Some(self.0.alloc(Entry { edit, before, count: self.count(before) + 1 }))
    }

    /// Where the last edit of a reading stands.
    pub(super) fn place(&self, last: Option<EditId>) -> Option<usize> {
        last.map(|id| self.0[id].edit.at)
    }

    /// Whether the second reading has made every edit of the first, and more.
    pub(super) fn is_part_of(&self, part: Option<EditId>, whole: Option<EditId>) -> bool {
        self.count(part) < self.count(whole) && self.difference(part, whole).next().is_none()
    }

    pub(super) fn count(&self, last: Option<EditId>) -> usize {
        last.map_or(0, |id| self.0[id].count)
    }

    /// The edits of one reading that the other lacks. Only those since they parted are looked at.
    fn difference(
        &self,
        mut own: Option<EditId>,
        mut other: Option<EditId>,
    ) -> impl Iterator<Item = EditId> {
        std::iter::from_fn(move || {
            loop {
                let id = own.filter(|_| own != other)?;
                let ours = &self.0[id];
                let Some(theirs) =
                    other.map(|it| &self.0[it]).filter(|it| it.edit.at >= ours.edit.at)
                else {
                    own = ours.before;
                    return Some(id);
                };
                if ours.edit.does_the_same(&theirs.edit) {
                    own = ours.before;
                }
                other = theirs.before;
            }
        })
    }

    /// The edits of one reading, in order.
    pub(super) fn edits(&self, last: Option<EditId>) -> Vec<Edit> {
        let chain = std::iter::successors(last, |&id| self.0[id].before);
        let mut edits: Vec<Edit> = chain.map(|id| self.0[id].edit.clone()).collect();
        edits.reverse();
        edits
    }
}
