//! The edits of all readings, as a tree: each points to the one that was made before it.

use la_arena::{Arena, Idx};

use crate::recovery::Edit;

pub(super) type EditId = Idx<Entry>;

pub(super) struct Entry {
    edit: Edit,
    before: Option<EditId>,
}

#[derive(Default)]
pub(super) struct History(Arena<Entry>);

impl History {
    pub(super) fn add(&mut self, edit: Edit, before: Option<EditId>) -> Option<EditId> {
        Some(self.0.alloc(Entry { edit, before }))
    }

    /// Where the last edit of a reading stands.
    pub(super) fn place(&self, last: Option<EditId>) -> Option<usize> {
        last.map(|id| self.0[id].edit.at)
    }

    /// Marks each edit of the winner that its rival has not made too.
    pub(super) fn contest(&mut self, mut winner: Option<EditId>, mut rival: Option<EditId>) {
        while let Some(own) = winner.filter(|_| winner != rival) {
            match rival.filter(|&other| self.0[other].edit.at >= self.0[own].edit.at) {
                Some(other) => {
                    let (ours, theirs) = (&self.0[own].edit, &self.0[other].edit);
                    if (ours.at, ours.removed, &ours.inserted)
                        == (theirs.at, theirs.removed, &theirs.inserted)
                    {
                        winner = self.0[own].before;
                    }
                    rival = self.0[other].before;
                }
                None => {
                    self.0[own].edit.is_contested = true;
                    winner = self.0[own].before;
                }
            }
        }
    }

    /// The edits of one reading, in order.
    pub(super) fn edits(&self, last: Option<EditId>) -> Vec<Edit> {
        let chain = std::iter::successors(last, |&id| self.0[id].before);
        let mut edits: Vec<Edit> = chain.map(|id| self.0[id].edit.clone()).collect();
        edits.reverse();
        edits
    }
}
