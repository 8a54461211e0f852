//! How a grammar file is written, and how much of that its reader may be told.

/// What the reader has found the notation of a whole file to be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notation {
    pub dialect: Dialect,
    /// What stands after a head, unless that is `->`, `→` or `::=`.
    pub arrow: Option<&'static str>,
    /// The `.` or `;` that ends each rule.
    pub terminator: Option<char>,
    /// `/` stands between alternatives.
    pub has_slashes: bool,
    /// Each line is an alternative, as in the C standard.
    pub is_line_by_line: bool,
    /// Unusual words that stand alone for the empty body.
    pub empties: Vec<String>,
    /// The file is LaTeX source, with commands such as `\rightarrow`.
    pub is_latex: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    #[default]
    Plain,
    Ebnf,
    Antlr,
    Yacc,
}

/// Start from the default, which works everything out, and set what is known.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// If it is given, no word is guessed to be empty. Under `Plain`, no sign is guessed at either.
    pub dialect: Option<Dialect>,
    pub split: super::Split,
    pub terminator: Option<char>,
    pub has_slashes: bool,
    pub empty: Option<String>,
    /// The start symbol, whatever the file says.
    pub start: Option<String>,
}
