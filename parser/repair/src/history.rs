//! What recovery has changed, for a trace and for an editor's completions.

use std::collections::BTreeMap;

use minic_ast::Span;
use minic_lexer::Token;

use crate::input::Input;
use crate::outline::Outline;
use crate::replay::Repair;
use crate::{Alternative, Mistake, Piece};

/// The parser was given these `tokens` instead of those that start inside `span`.
#[non_exhaustive]
pub struct Region {
    pub span: Span,
    pub tokens: Vec<Token>,
    /// In order.
    pub corrections: Vec<Correction>,
}

#[non_exhaustive]
pub struct Correction {
    /// How many of the region's tokens come before it.
    pub at: usize,
    pub found: Token,
    pub mistake: Mistake,
    pub removed: Vec<Token>,
    pub inserted: Vec<Piece>,
    /// The repair that was taken, and then the cheapest others.
    pub alternatives: Vec<Alternative>,
}

impl Region {
    /// `alternatives` go by the offset of an edit's first token.
    pub(crate) fn new(
        input: &Input,
        Outline { mut tokens, .. }: Outline,
        repairs: &[Repair],
        alternatives: &BTreeMap<u32, Vec<Alternative>>,
    ) -> Region {
        let correction = |Repair { edit, error, tokens, .. }: &Repair| Correction {
            at: tokens.start,
            found: error.found,
            mistake: edit.mistake,
            removed: input.tokens[edit.at..edit.end()].to_vec(),
            inserted: edit.inserted.clone(),
            alternatives: alternatives.get(&error.found.span.start).cloned().unwrap_or_default(),
        };
        // The last token is the end of the file, or stands in for that.
        tokens.pop();
        let span = Span { start: input.tokens[0].span.start, end: input.end() };
        Region { span, tokens, corrections: repairs.iter().map(correction).collect() }
    }
}
