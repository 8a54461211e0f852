use strum::VariantArray;

use crate::Type;

/// The routines that every program may call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
#[non_exhaustive]
// As wide as an id, so that what holds either is read in one piece.
#[repr(u32)]
pub enum Builtin {
    Print,
    Read,
    Trunc,
    Round,
    Sqrt,
}

impl Builtin {
    pub const ALL: &[Builtin] = Builtin::VARIANTS;

    pub fn name(self) -> &'static str {
        match self {
            Builtin::Print => "print",
            Builtin::Read => "read",
            Builtin::Trunc => "trunc",
            Builtin::Round => "round",
            Builtin::Sqrt => "sqrt",
        }
    }

    /// `None` if it takes any number of values. The error type stands for any type.
    pub fn parameters(self) -> Option<&'static [Type]> {
        match self {
            Builtin::Print => None,
            Builtin::Read => Some(&[Type::Error]),
            Builtin::Trunc | Builtin::Round | Builtin::Sqrt => Some(&[Type::Float]),
        }
    }

    /// `None` for a procedure.
    pub fn result(self) -> Option<Type> {
        match self {
            Builtin::Print | Builtin::Read => None,
            Builtin::Trunc | Builtin::Round => Some(Type::Int),
            Builtin::Sqrt => Some(Type::Float),
        }
    }
}
