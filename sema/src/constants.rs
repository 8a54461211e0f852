//! The *value* of a constant expression, synthesized from those of its operands: constant folding.
//!
//! A constant expression is made of literals, constants with such a value, operators and built-in
//! functions. One that would fault has no value. A check does not need this pass, so it runs apart.

use minic_ast::{ExprId, ExprKind, Tree, Type, VariableId, VariableKind};
use rustc_hash::FxHashMap;

use crate::{Attributes, Referent, Value};

/// A longer string has a value only as a literal. Sixty constants could each double the last.
const LONGEST_STRING: usize = 1_024;

#[derive(Debug, Default)]
pub struct Constants {
    /// Literals are not stored: their text has their value.
    expressions: FxHashMap<ExprId, Value>,
    variables: FxHashMap<VariableId, Value>,
}

impl Constants {
    /// Folds every expression.
    pub fn new(tree: &Tree, text: &str, attributes: &Attributes) -> Constants {
        let known = Constants::of_declarations(tree, text, attributes);
        let mut folder = Folder { tree, text, attributes, known };
        // The arena holds each expression in postorder, so a node comes after its operands.
        tree.expressions.iter().for_each(|(node, _)| folder.fold(node));
        folder.known
    }

    /// Folds only the values of the declared constants.
    pub fn of_declarations(tree: &Tree, text: &str, attributes: &Attributes) -> Constants {
        let mut folder = Folder { tree, text, attributes, known: Constants::default() };
        // A name can refer only to a constant that is declared earlier in the text.
        let mut declared =
            Vec::from_iter(tree.variables.iter().filter(|it| it.1.kind == VariableKind::Constant));
        declared.sort_by_key(|(_, variable)| variable.name.span);
        for (id, variable) in declared {
            let Some(root) = variable.value else { continue };
            tree.postorder(root).for_each(|node| folder.fold(node));
            let ty = attributes
                .type_of(root)
                .map(|it| if attributes.is_widened(root) { Type::Float } else { it });
            let value = folder.operand(root).filter(|it| ty == Some(variable.ty) && is_short(it));
            folder.known.variables.extend(value.map(|it| (id, it)));
        }
        folder.known
    }

    pub fn value_of_variable(&self, constant: VariableId) -> Option<&Value> {
        self.variables.get(&constant)
    }

    /// Its value before any conversion. `tree` and `text` are those that it was made from.
    pub fn value_of(&self, tree: &Tree, text: &str, id: ExprId) -> Option<Value> {
        match tree[id].kind {
            ExprKind::Literal(ty) => Value::of_literal(ty, text.get(tree[id].span.range())?),
            _ => self.expressions.get(&id).cloned(),
        }
    }
}

struct Folder<'a> {
    tree: &'a Tree,
    text: &'a str,
    attributes: &'a Attributes,
    known: Constants,
}

impl Folder<'_> {
    fn fold(&mut self, id: ExprId) {
        let is_sound = self.attributes.type_of(id).is_some_and(|it| it != Type::Error)
            && !self.tree.guesses.covers(self.tree[id].span);
        if let Some(value) = self.compute(id).filter(|it| is_sound && is_short(it)) {
            self.known.expressions.insert(id, value);
        }
    }

    fn compute(&self, id: ExprId) -> Option<Value> {
        match (self.tree[id].kind, self.attributes.referent(id)) {
            (ExprKind::Name(_), Some(Referent::Variable(it)))
                if !self.attributes.is_assigned(id) =>
            {
                self.known.variables.get(&it).cloned()
            }
            (ExprKind::Group(inner), _) => self.operand(inner),
            (ExprKind::Prefix(operator, operand), _) => {
                Value::prefix(operator, &self.operand(operand)?).ok()
            }
            (ExprKind::Binary(operator, left), _) => {
                let left = self.operand(left)?;
                if left.decides(operator) {
                    return Some(left);
                }
                Value::binary(operator, &left, &self.operand(self.tree.last_operand(id))?).ok()
            }
            (ExprKind::Call(call), Some(Referent::Builtin(function))) => {
                let &[argument] = self.tree.arguments_of(call) else { return None };
                Value::builtin(function, &self.operand(argument)?).ok()
            }
            _ => None,
        }
    }

    /// After its conversion.
    fn operand(&self, id: ExprId) -> Option<Value> {
        let value = self.known.value_of(self.tree, self.text, id)?;
        Some(if self.attributes.is_widened(id) { value.widened() } else { value })
    }
}

fn is_short(value: &Value) -> bool {
    !matches!(value, Value::String(text) if text.len() > LONGEST_STRING)
}
