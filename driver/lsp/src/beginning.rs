//! The text before the cursor, closed by the shortest way to the end of a program. Whatever follows
//! the cursor in a half-typed text, the blocks that are open there are then around it.

use minic_ast::{Builtin, VariableKind};
use minic_frontend::{Analysis, Options, Referent};
use minic_lexer::TokenKind;
use minic_parser::outlook;

use crate::scope::Scope;

pub(crate) struct Beginning {
    closed: String,
    /// Where the typed text ends.
    pub(crate) offset: u32,
    pub(crate) expected: Vec<TokenKind>,
}

/// A name that can be used at the cursor.
pub(crate) struct Visible<'a> {
    pub(crate) key: &'a str,
    pub(crate) referent: Referent,
    /// The analysis that holds the referent.
    pub(crate) source: &'a Analysis<'a>,
}

impl Beginning {
    pub(crate) fn new(text: &str) -> Beginning {
        let outlook = outlook(text);
        let spell =
            |kind: &TokenKind| if *kind == TokenKind::IntLiteral { "0" } else { kind.name() };
        let mut closed = text.to_string();
        for kind in &outlook.completion {
            closed.extend([" ", spell(kind)]);
        }
        Beginning { closed, offset: text.len() as u32, expected: outlook.expected }
    }

    pub(crate) fn analyze(&self) -> Analysis<'_> {
        let mut options = Options::default();
        (options.syntax_only, options.max_errors) = (true, 1);
        minic_frontend::check(&self.closed, &options)
    }

    /// Routines may be declared further down, so those come from the `whole` text.
    pub(crate) fn names<'a>(
        &self,
        own: &'a Analysis<'a>,
        whole: &'a Analysis<'a>,
    ) -> Vec<Visible<'a>> {
        let mut earlier = Scope::at(&own.tree, self.offset).visible;
        let mut later = Scope::at(&whole.tree, self.offset).visible;
        later.retain(|_, it| {
            it.declaration(&whole.tree).is_some_and(|name| name.span.start > self.offset)
        });
        earlier.retain(|key, _| !later.contains_key(key));
        let from = |source| move |(key, referent)| Visible { key, referent, source };
        earlier.into_iter().map(from(own)).chain(later.into_iter().map(from(whole))).collect()
    }
}

impl Visible<'_> {
    /// A variable or a function.
    pub(crate) fn is_operand(&self) -> bool {
        matches!(self.referent, Referent::Variable(_))
            || self.referent.result(&self.source.tree).is_some()
    }

    pub(crate) fn is_assignable(&self) -> bool {
        let Referent::Variable(id) = self.referent else { return false };
        matches!(self.source.tree[id].kind, VariableKind::Plain | VariableKind::OutParameter)
    }

    /// Whether it is a routine with an `out` parameter at this place, counted from 0.
    pub(crate) fn takes_out(&self, place: usize) -> bool {
        let Referent::Routine(id) = self.referent else {
            return self.referent == Referent::Builtin(Builtin::Read);
        };
        let tree = &self.source.tree;
        tree[id]
            .parameters
            .clone()
            .nth(place)
            .is_some_and(|it| tree[it].kind == VariableKind::OutParameter)
    }
}
