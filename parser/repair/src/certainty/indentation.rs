//! Whether the blocks of a repaired routine are just those that its indentation shows.
//!
//! Margins are compared as text, so the answer is the same however wide a tab is.

use minic_textbook::parts::Part;

use crate::input::Input;
use crate::outline::{Outline, is_first_arm};

struct Block<'text> {
    /// Of its opener. `None` if recovery has supplied that.
    margin: Option<&'text str>,
    /// Of its arms. That is its own, unless they are indented, as those of a `case` may be.
    arms: Option<&'text str>,
    /// Of the statements in its current arm that start a line.
    body: Option<&'text str>,
    statements: usize,
    starts_on_opener: bool,
}

/// `item` is the first phrase of a routine or statement at the top level.
pub(super) fn agrees(input: &Input, outline: &Outline, item: usize) -> bool {
    check(input, outline, item).is_some()
}

fn check(input: &Input, outline: &Outline, item: usize) -> Option<()> {
    let new =
        |margin| Block { margin, arms: margin, body: None, statements: 0, starts_on_opener: false };
    let (mut open, mut line) = (vec![new(None)], "");
    // With the first phrase of the next item, which has to be back at the margin.
    let phrases = outline.entries.iter().take(outline.phrases_of(item).end + 1).skip(item);
    for phrase in phrases {
        let margin = phrase.typed_at.and_then(|at| input.margin(at));
        line = margin.unwrap_or(line);
        match phrase.part {
            Part::Statement | Part::Opener => {
                open.last_mut()?.add_statement(margin)?;
                let opens = phrase.part == Part::Opener;
                open.extend(opens.then(|| new(phrase.typed_at.and(Some(line)))));
            }
            Part::Arm | Part::Closer => {
                let mut block = open.pop()?;
                if block.margin.is_none() {
                    // A supplied opener goes above its body, as far in as its closer.
                    is_deeper(block.body?, margin?)?;
                    open.last_mut()?.add_statement(margin)?;
                    (block.margin, block.arms) = (margin, margin);
                }
                if phrase
                    .typed_at
                    .is_some_and(|at| is_first_arm(input.kind(at.wrapping_sub(1)), input.kind(at)))
                {
                    block.arms = margin.or(block.arms);
                }
                let under = if phrase.part == Part::Arm { block.arms } else { block.margin };
                holds(margin.is_none() || margin == under)?;
                // Only the starts of lines show where a block ends.
                let is_shown =
                    block.statements == 1 || block.body.is_some() && !block.starts_on_opener;
                holds(phrase.part == Part::Arm || phrase.typed_at.is_some() || is_shown)?;
                open.extend(
                    (phrase.part == Part::Arm)
                        .then(|| Block { arms: block.arms, ..new(block.margin) }),
                );
            }
        }
    }
    Some(())
}

impl<'text> Block<'text> {
    /// `margin` is `None` unless the statement starts a line.
    fn add_statement(&mut self, margin: Option<&'text str>) -> Option<()> {
        self.starts_on_opener |= self.statements == 0 && margin.is_none();
        self.statements += 1;
        let Some(margin) = margin else { return Some(()) };
        self.arms.map_or(Some(()), |opener| is_deeper(margin, opener))?;
        holds(*self.body.get_or_insert(margin) == margin)
    }
}

fn is_deeper(inner: &str, outer: &str) -> Option<()> {
    holds(inner.len() > outer.len() && inner.starts_with(outer))
}

fn holds(condition: bool) -> Option<()> {
    condition.then_some(())
}
