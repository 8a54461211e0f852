use crate::{Span, Symbol};

/// Where recovery had to guess. Later passes raise nothing that rests on a guess.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Guesses {
    /// Statements, conditions and headings that may not be what was meant. In order.
    pub phrases: Vec<Span>,
    /// Places where blocks or `return`s may not be what was meant. In order.
    pub flow: Vec<Span>,
    /// Places where names, commas or the like were removed or supplied, so that a list of
    /// parameters may not be what was meant. In order.
    pub lists: Vec<Span>,
    /// Names in text that is not in the tree; it may have declared, read or assigned them.
    pub skipped_names: Vec<Symbol>,
}

impl Guesses {
    /// Whether `span` starts in one of the `phrases`, or is the empty span at the end of one.
    #[inline]
    pub fn covers(&self, span: Span) -> bool {
        let next = self.phrases.partition_point(|phrase| phrase.start <= span.start);
        self.phrases[..next].last().is_some_and(|it| span.start < it.end || span == it.after())
    }
}
