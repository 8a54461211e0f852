use crate::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
        // As sets of bits, these make a table; a branch on the operator is hard to predict.
        let bit = |ty: Type| 1u8 << ty as u8;
        let numbers = bit(Int) | bit(Float);
        let takes = match self {
            Add => numbers | bit(String),
            Subtract | Multiply | Divide | Power | Negate => numbers,
            Less | LessOrEqual | Greater | GreaterOrEqual => numbers,
            Mod => bit(Int),
            And | Or | Not => bit(Bool),
            _ => u8::MAX,
        };
        let result = match self {
            Add | Subtract | Multiply | Divide | Mod | Power | Negate => common,
            Missing => Error,
            _ => Bool,
        };
        ((takes | bit(Error)) & bit(common) != 0).then_some(result)
    }
}
