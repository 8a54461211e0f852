#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
