//! A checked program, and what messages call the things in it.

use minic_ast::{ExprId, Span, Tree, Type, VariableId, VariableKind};
use minic_sema::{Attributes, Referent};
use minic_text::quote;

pub(crate) struct Program<'a> {
    pub(crate) text: &'a str,
    pub(crate) tree: &'a Tree,
    pub(crate) attributes: &'a Attributes,
}

impl Program<'_> {
    pub(super) fn quote(&self, span: Span) -> String {
        quote(&self.text[span.range()])
    }

    pub(super) fn type_of(&self, id: ExprId) -> Type {
        self.attributes.type_of(id).unwrap_or(Type::Error)
    }

    /// The name as its declaration spells it.
    pub(super) fn spelling(&self, referent: Referent) -> &str {
        match referent {
            Referent::Builtin(builtin) => builtin.name(),
            _ => self.declaration(referent).map_or("", |span| &self.text[span.range()]),
        }
    }

    pub(super) fn declaration(&self, referent: Referent) -> Option<Span> {
        referent.declaration(self.tree).map(|name| name.span)
    }

    pub(super) fn role(&self, variable: VariableId) -> &'static str {
        match self.tree[variable].kind {
            VariableKind::Constant => "constant",
            VariableKind::Parameter | VariableKind::OutParameter => "parameter",
            VariableKind::Counter => "loop counter",
            _ => "variable",
        }
    }
}

/// ``an `int` ``, ``a `float` ``.
pub(super) fn a(ty: Type) -> String {
    match ty {
        Type::Int => "an `int`".into(),
        Type::Error => "a value".into(),
        _ => format!("a `{}`", ty.name()),
    }
}
