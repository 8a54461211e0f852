//! The abstract values: intervals. A constant is an interval of one value.
//!
//! Values of every type are mapped to integers, in a way that keeps their order. So `x < y` means
//! `x <= y - 1` for `float`s too. Strings only have to be told apart, so a hash stands for each.

use std::hash::{DefaultHasher, Hash, Hasher};

use minic_ast::{Operator, Type};
use minic_sema::Value;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Range {
    pub(super) low: i64,
    pub(super) high: i64,
}

/// The ways in which one value may compare with another, one bit each.
pub(super) type Orders = u8;
const LESS: Orders = 1;
pub(super) const EQUAL: Orders = 2;
const GREATER: Orders = 4;
pub(super) const ANY_ORDER: Orders = LESS | EQUAL | GREATER;

impl Range {
    pub(super) const ANY: Range = Range { low: i64::MIN, high: i64::MAX };
    pub(super) const BOOL: Range = Range { low: 0, high: 1 };

    pub(super) const fn only(key: i64) -> Range {
        Range { low: key, high: key }
    }

    #[inline]
    pub(super) fn of(value: &Value) -> Range {
        match value {
            Value::Int(whole) => Range::only(*whole),
            Value::Float(number) => Range::only(key_of(*number)),
            Value::Bool(truth) => Range::only((*truth).into()),
            Value::String(text) => {
                let mut hasher = DefaultHasher::new();
                text.hash(&mut hasher);
                Range::only(hasher.finish() as i64)
            }
            _ => Range::ANY,
        }
    }

    /// If it is a constant number or truth value.
    #[inline]
    pub(super) fn value(self, ty: Type) -> Option<Value> {
        let magnitude = || f64::from_bits(self.low.unsigned_abs());
        match ty {
            _ if !self.is_constant() => None,
            Type::Int => Some(Value::Int(self.low)),
            Type::Float => {
                Some(Value::Float(if self.low < 0 { -magnitude() } else { magnitude() }))
            }
            Type::Bool => Some(Value::Bool(self.low == 1)),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn is_constant(self) -> bool {
        self.low == self.high
    }

    pub(super) fn contains(self, other: Range) -> bool {
        self.hull(other) == self
    }

    #[inline]
    pub(super) fn hull(self, other: Range) -> Range {
        Range { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// What is known, if both are. Where they contradict each other, control never gets here.
    #[inline]
    pub(super) fn within(self, other: Range) -> Range {
        let both = Range { low: self.low.max(other.low), high: self.high.min(other.high) };
        if both.low <= both.high { both } else { other }
    }

    /// From `int` to `float`.
    #[inline]
    pub(super) fn widened(self) -> Range {
        Range { low: key_of(self.low as f64), high: key_of(self.high as f64) }
    }

    /// Interval arithmetic on `int`s. A result that overflows is a fault, so the ends are clamped.
    #[inline]
    pub(super) fn combine(self, operator: Operator, other: Range) -> Range {
        let (Range { low: a, high: b }, Range { low: c, high: d }) = (self, other);
        let (low, high) = match operator {
            Operator::Add => (a.saturating_add(c), b.saturating_add(d)),
            Operator::Subtract => (a.saturating_sub(d), b.saturating_sub(c)),
            Operator::Multiply if a >= 0 && c >= 0 => (a.saturating_mul(c), b.saturating_mul(d)),
            Operator::Divide if a >= 0 && c > 0 => (a / d, b / c),
            Operator::Mod if c > 0 => (0, d - 1),
            _ => return Range::ANY,
        };
        Range { low, high }
    }

    #[inline]
    pub(super) fn orders(self, other: Range) -> Orders {
        let overlaps = self.low <= other.high && other.low <= self.high;
        (Orders::from(self.low < other.high) * LESS)
            | (Orders::from(overlaps) * EQUAL)
            | (Orders::from(self.high > other.low) * GREATER)
    }

    /// The part of it that can compare with `other` in one of the `orders`, which are possible.
    #[inline]
    pub(super) fn refined(self, orders: Orders, other: Range) -> Range {
        let (Range { mut low, mut high }, gap) = (self, i64::from(orders & EQUAL == 0));
        if orders & GREATER == 0 {
            high = high.min(other.high.saturating_sub(gap));
        }
        if orders & LESS == 0 {
            low = low.max(other.low.saturating_add(gap));
        }
        Range { low, high }
    }
}

/// The orders in which a comparison is true. `None` for any other operator.
#[inline]
pub(super) fn orders_of(operator: Operator) -> Option<Orders> {
    Some(match operator {
        Operator::Less => LESS,
        Operator::LessOrEqual => LESS | EQUAL,
        Operator::Equal => EQUAL,
        Operator::NotEqual => LESS | GREATER,
        Operator::GreaterOrEqual => GREATER | EQUAL,
        Operator::Greater => GREATER,
        _ => return None,
    })
}

/// As seen from the other operand.
#[inline]
pub(super) fn mirrored(orders: Orders) -> Orders {
    (orders & EQUAL) | (orders & LESS) << 2 | (orders & GREATER) >> 2
}

#[inline]
fn key_of(number: f64) -> i64 {
    let magnitude = number.abs().to_bits() as i64;
    if number < 0.0 { -magnitude } else { magnitude }
}
