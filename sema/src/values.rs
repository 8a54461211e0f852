//! Values, and what the operators and the built-in functions make of them. This is the one place
//! that computes: constants, lints and a back end all use it.

use std::cmp::Ordering;
use std::fmt;

use minic_ast::{Builtin, Operator, Type};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    Int(i64),
    Float(f64),
    Bool(bool),
    String(String),
}

/// Why an operation has no result. A fault stops a program that runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    ZeroDivisor,
    /// The type cannot hold the result.
    Overflow,
    /// As `(-1.0) ^ 0.5` is.
    NotANumber,
    NegativePower,
    NegativeRoot,
    /// No checked program has this one.
    WrongTypes,
}

const _: () = assert!(Type::ALL.len() == 5, "give the new type its values below, and count it");
const _: () = assert!(Operator::ALL.len() == 17, "compute the new operator below, and count it");

impl Value {
    /// The value that a literal of this type spells. `None` if it has a mistake in it.
    pub fn of_literal(ty: Type, text: &str) -> Option<Value> {
        match ty {
            Type::String => unescape(text.strip_prefix('"')?.strip_suffix('"')?).map(Value::String),
            _ => Value::of_input(ty, text),
        }
    }

    /// What `read` makes of a word. `None` if the word is not of this type.
    pub fn of_input(ty: Type, word: &str) -> Option<Value> {
        match ty {
            Type::Int => number(word).map(Value::Int),
            Type::Float => finite(number(word)?).ok(),
            Type::Bool => word.to_lowercase().parse().ok().map(Value::Bool),
            Type::String => Some(Value::String(word.into())),
            _ => None,
        }
    }

    /// An `int` as a `float`. Any other value stays as it is.
    pub fn widened(self) -> Value {
        if let Value::Int(whole) = self { Value::Float(whole as f64) } else { self }
    }

    /// Whether this left operand is already the result, so that the right one is not evaluated.
    pub fn decides(&self, operator: Operator) -> bool {
        matches!(
            (operator, self),
            (Operator::And, Value::Bool(false)) | (Operator::Or, Value::Bool(true))
        )
    }

    pub fn prefix(operator: Operator, operand: &Value) -> Result<Value, Fault> {
        match (operator, operand) {
            (Operator::Negate, Value::Int(a)) => {
                a.checked_neg().map(Value::Int).ok_or(Fault::Overflow)
            }
            (Operator::Negate, Value::Float(a)) => Ok(Value::Float(-a)),
            (Operator::Not, Value::Bool(a)) => Ok(Value::Bool(!a)),
            _ => Err(Fault::WrongTypes),
        }
    }

    /// The operands have one type: an `int` beside a `float` has been widened.
    pub fn binary(operator: Operator, left: &Value, right: &Value) -> Result<Value, Fault> {
        use Value::{Bool, Float, Int, String};
        match (operator, left, right) {
            (Operator::Equal, ..) => Ok(Bool(left == right)),
            (Operator::NotEqual, ..) => Ok(Bool(left != right)),
            (Operator::And, Bool(a), Bool(b)) => Ok(Bool(*a && *b)),
            (Operator::Or, Bool(a), Bool(b)) => Ok(Bool(*a || *b)),
            (Operator::Add, String(a), String(b)) => Ok(String(a.clone() + b)),
            (_, Int(a), Int(b)) => {
                compare(operator, a, b).map_or_else(|| on_ints(operator, *a, *b), Ok)
            }
            (_, Float(a), Float(b)) => {
                compare(operator, a, b).map_or_else(|| on_floats(operator, *a, *b), Ok)
            }
            _ => Err(Fault::WrongTypes),
        }
    }

    /// The result of `trunc`, `round` or `sqrt`, whose argument has been widened.
    pub fn builtin(function: Builtin, argument: &Value) -> Result<Value, Fault> {
        match (function, argument) {
            (Builtin::Trunc, Value::Float(x)) => whole(x.trunc()),
            (Builtin::Round, Value::Float(x)) => whole(x.round()),
            (Builtin::Sqrt, Value::Float(x)) if *x < 0.0 => Err(Fault::NegativeRoot),
            (Builtin::Sqrt, Value::Float(x)) => finite(x.sqrt()),
            _ => Err(Fault::WrongTypes),
        }
    }
}

fn compare<T: PartialOrd>(operator: Operator, a: T, b: T) -> Option<Value> {
    let holds = match operator {
        Operator::Less => Ordering::is_lt,
        Operator::LessOrEqual => Ordering::is_le,
        Operator::Greater => Ordering::is_gt,
        Operator::GreaterOrEqual => Ordering::is_ge,
        _ => return None,
    };
    a.partial_cmp(&b).map(holds).map(Value::Bool)
}

/// `/` rounds towards zero, and `mod` has the sign of its right operand.
fn on_ints(operator: Operator, a: i64, b: i64) -> Result<Value, Fault> {
    let result = match operator {
        Operator::Divide | Operator::Mod if b == 0 => return Err(Fault::ZeroDivisor),
        Operator::Power if b < 0 => return Err(Fault::NegativePower),
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide => a.checked_div(b),
        Operator::Mod => match a.wrapping_rem(b) {
            rest if rest != 0 && (rest < 0) != (b < 0) => Some(rest + b),
            rest => Some(rest),
        },
        // Beyond 64, only 0, 1 and -1 have a power that fits, and that depends on odd or even.
        Operator::Power => a.checked_pow(b.min(64 + b % 2) as u32),
        _ => return Err(Fault::WrongTypes),
    };
    result.map(Value::Int).ok_or(Fault::Overflow)
}

fn on_floats(operator: Operator, a: f64, b: f64) -> Result<Value, Fault> {
    finite(match operator {
        Operator::Divide if b == 0.0 => return Err(Fault::ZeroDivisor),
        Operator::Power if a == 0.0 && b < 0.0 => return Err(Fault::ZeroDivisor),
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Power => a.powf(b),
        _ => return Err(Fault::WrongTypes),
    })
}

fn finite(x: f64) -> Result<Value, Fault> {
    match x {
        _ if x.is_nan() => Err(Fault::NotANumber),
        _ if x.is_infinite() => Err(Fault::Overflow),
        _ => Ok(Value::Float(x)),
    }
}

fn whole(x: f64) -> Result<Value, Fault> {
    i64::try_from(x as i128).map(Value::Int).map_err(|_| Fault::Overflow)
}

/// One `_` may stand between two digits.
fn number<T: std::str::FromStr>(text: &str) -> Option<T> {
    let is_digit = |c: char| c.is_ascii_digit();
    let joins_digits =
        |(at, _)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    let without_separators =
        || text.match_indices('_').all(joins_digits).then(|| text.replace('_', ""));
    text.parse().ok().or_else(|| without_separators()?.parse().ok())
}

fn unescape(text: &str) -> Option<String> {
    let (mut value, mut characters) = (String::new(), text.chars());
    while let Some(c) = characters.next() {
        value.push(match c {
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                escaped @ ('"' | '\\') => escaped,
                _ => return None,
            },
            _ => c,
        });
    }
    Some(value)
}

/// As `print` writes it.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Int(whole) => write!(out, "{whole}"),
            Value::Bool(truth) => write!(out, "{truth}"),
            Value::String(text) => out.write_str(text),
            Value::Float(x) => out.write_str(&shortest_digits(*x)),
        }
    }
}

/// The fewest digits that read back as `x`, with a point or else an exponent.
fn shortest_digits(x: f64) -> String {
    let shortest = format!("{x:?}");
    if let Some((digits, exponent)) = shortest.split_once('e') {
        return format!("{digits}e{:+03}", exponent.parse::<i32>().unwrap_or(0));
    }
    // Of two last digits that are equally near, `{:?}` takes the greater. C and Python take the even.
    let decimals = shortest.split_once('.').map_or(0, |it| it.1.len());
    Some(format!("{x:.decimals$}")).filter(|it| it.parse() == Ok(x)).unwrap_or(shortest)
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Fault::ZeroDivisor => "the divisor is zero",
            Fault::Overflow => "the result is too large for its type",
            Fault::NotANumber => "the result is not a number",
            Fault::NegativePower => "an `int` has no negative power",
            Fault::NegativeRoot => "a negative number has no square root",
            Fault::WrongTypes => "the operands have the wrong types",
        })
    }
}

impl std::error::Error for Fault {}
