use strum::VariantArray;

use crate::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
#[non_exhaustive]
pub enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Mod,
    Power,
    Negate,
    Not,
    /// An operator that a broken program left out.
    Missing,
}

impl Operator {
    pub const ALL: &[Operator] = Operator::VARIANTS;

    pub fn sign(self) -> &'static str {
        match self {
            Operator::Or => "or",
            Operator::And => "and",
            Operator::Equal => "==",
            Operator::NotEqual => "!=",
            Operator::Less => "<",
            Operator::LessOrEqual => "<=",
            Operator::Greater => ">",
            Operator::GreaterOrEqual => ">=",
            Operator::Add => "+",
            Operator::Subtract | Operator::Negate => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::Mod => "mod",
            Operator::Power => "^",
            Operator::Not => "not",
            Operator::Missing => "?",
        }
    }

    /// `None` if it does not take these types. A prefix operator's operand is both of them.
    #[inline]
    pub fn result(self, left: Type, right: Type) -> Option<Type> {
        use Operator::*;
        use Type::{Bool, Error, Float, Int, String};
        let common = match (left, right) {
            _ if left == right => left,
            (Error, _) | (_, Error) => Error,
            (Int, Float) | (Float, Int) => Float,
            _ if self == Missing => Error,
            _ => return None,
        };
        let is_number = matches!(common, Int | Float);
        let (takes_it, result) = match self {
            Add => (is_number || common == String, common),
            Subtract | Multiply | Divide | Power | Negate => (is_number, common),
            Mod => (common == Int, common),
            Less | LessOrEqual | Greater | GreaterOrEqual => (is_number, Bool),
            Equal | NotEqual => (true, Bool),
            And | Or | Not => (common == Bool, Bool),
            Missing => (true, Error),
        };
        (takes_it || common == Error).then_some(result)
    }
}
