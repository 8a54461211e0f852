//! A checked program, and what messages call the things in it.

use std::cell::OnceCell;

use minic_ast::{ExprId, Span, Tree, Type, Variable, VariableId, VariableKind};
use minic_sema::{Attributes, Referent};
use minic_text::quote;

use super::usage::Usage;
use crate::Edit;

pub(crate) struct Program<'a> {
    pub(crate) text: &'a str,
    pub(crate) tree: &'a Tree,
    pub(crate) attributes: &'a Attributes,
    usage: OnceCell<Usage>,
}

/// How many nodes after an operand are searched for the node that it belongs to.
const NEARBY: u32 = 200;

impl<'a> Program<'a> {
    pub(crate) fn new(text: &'a str, tree: &'a Tree, attributes: &'a Attributes) -> Self {
        Program { text, tree, attributes, usage: OnceCell::new() }
    }

    pub(crate) fn usage(&self) -> &Usage {
        self.usage.get_or_init(|| Usage::of(self.tree, self.attributes))
    }

    /// The variable that is declared with this name.
    pub(super) fn variable_at(&self, name: Span) -> Option<VariableId> {
        self.usage().variables_from(name.start).next().filter(|&it| self.tree[it].name.span == name)
    }

    /// The operation or the call that `id` is an operand of.
    pub(super) fn parent(&self, id: ExprId) -> Option<ExprId> {
        let first = id.into_raw().into_u32() + 1;
        let later = first..(first + NEARBY).min(self.tree.expressions.len() as u32);
        let mut later = later.map(|it| ExprId::from_raw(it.into()));
        later.find(|&it| self.tree.operands(it).take(NEARBY as usize).any(|it| it == id))
    }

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

    /// Where `word` stands, if only blanks lie between it and the offset.
    pub(super) fn word_before(&self, offset: u32, word: &str) -> Option<Span> {
        let before = self.text[..offset as usize].trim_end();
        let start = before.len().checked_sub(word.len())?;
        before.get(start..)?.eq_ignore_ascii_case(word).then(|| Span::new(start, before.len()))
    }

    /// The type that stands before a variable, if it declares no other.
    pub(super) fn type_of_sole(&self, variable: VariableId) -> Option<Span> {
        let Variable { name, ty, value, kind } = self.tree[variable];
        let end = value.map_or(name.span, |it| self.tree[it].span).end;
        let is_last = self.text[end as usize..].trim_start().starts_with(';')
            || matches!(kind, VariableKind::Parameter | VariableKind::OutParameter);
        self.word_before(name.span.start, ty.name()).filter(|_| is_last)
    }

    /// Turns the declaration of a sole variable with a first value into an assignment.
    pub(super) fn drop_type(&self, id: VariableId) -> Option<Edit> {
        let variable = &self.tree[id];
        let is_plain = variable.kind == VariableKind::Plain && variable.value.is_some();
        let ty = self.type_of_sole(id).filter(|_| is_plain)?;
        Some(Edit::new(ty.to(variable.name.span.before()), ""))
    }

    pub(super) fn first_word(&self, span: Span) -> Span {
        let word = self.text[span.range()].bytes().take_while(u8::is_ascii_alphabetic);
        Span { end: span.start + word.count() as u32, ..span }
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
