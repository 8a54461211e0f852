//! A checked program, and what messages call the things in it.

use minic_ast::{ExprId, Span, Tree, Type, Variable, VariableId, VariableKind};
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

    /// The type that stands before a variable, with the blanks between, if it declares no other.
    pub(super) fn type_of_sole(&self, variable: VariableId) -> Option<Span> {
        let Variable { name, ty, value, .. } = self.tree[variable];
        let before = self.text[..name.span.start as usize].trim_end();
        let start = before.len().checked_sub(ty.name().len())?;
        let is_last =
            self.text[self.tree[value?].span.end as usize..].trim_start().starts_with(';');
        let is_first = before.get(start..)?.eq_ignore_ascii_case(ty.name());
        (is_first && is_last).then(|| Span::new(start, name.span.start as usize))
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
