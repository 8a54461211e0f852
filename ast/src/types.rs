use strum::VariantArray;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
#[non_exhaustive]
pub enum Type {
    Int,
    Float,
    Bool,
    String,
    /// The type of whatever is already wrong. It agrees with every type.
    Error,
}

impl Type {
    pub const ALL: &[Type] = Type::VARIANTS;

    /// Those that a program can name: all but the error type.
    pub fn named() -> impl Iterator<Item = Type> {
        Type::ALL.iter().copied().filter(|&it| it != Type::Error)
    }

    /// Whether a value of type `found` may go into a variable, a parameter or a result of this type.
    /// An `int` is widened to `float`, and nothing else converts.
    #[inline]
    pub fn accepts(self, found: Type) -> bool {
        use Type::{Error, Float, Int};
        self == found || matches!((self, found), (Float, Int) | (Error, _) | (_, Error))
    }

    /// The keyword.
    pub fn name(self) -> &'static str {
        match self {
            Type::Int => "int",
            Type::Float => "float",
            Type::Bool => "bool",
            Type::String => "string",
            Type::Error => "error",
        }
    }
}
