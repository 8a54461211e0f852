//! The codes of the diagnostics. `codes.md` explains each.

use std::fmt;

/// Such as `E0101`. A code never changes its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(&'static str);

const MANUAL: &str = include_str!("../codes.md");

impl Code {
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

/// Each code with its title and the Markdown under it.
pub fn manual() -> impl Iterator<Item = (Code, &'static str, &'static str)> {
    MANUAL.split("\n## ").skip(1).filter_map(|entry| {
        let (heading, explanation) = entry.split_once('\n')?;
        let (code, title) = heading.split_once(": ")?;
        Some((Code(code), title.trim(), explanation.trim()))
    })
}

pub fn find_code(typed: &str) -> Option<Code> {
    ALL.iter().copied().find(|code| code.0.eq_ignore_ascii_case(typed))
}

impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.0)
    }
}

macro_rules! codes {
    ($($code:ident $name:ident)*) => {
        $(#[allow(unreachable_pub)] pub const $name: Code = Code(stringify!($code));)*
        const ALL: &[Code] = &[$($name),*];

        #[test]
        fn the_manual_explains_exactly_the_codes_in_use() {
            let explained: Vec<Code> = manual().map(|entry| entry.0).collect();
            assert_eq!(explained, ALL);
        }
    };
}

codes! {
    E0001 STRAY_CHARACTER
    E0002 OPEN_STRING
    E0003 UNKNOWN_ESCAPE
    E0004 OPEN_COMMENT
    E0005 MALFORMED_NUMBER
    E0006 NUMBER_TOO_LARGE
    E0007 FOREIGN_COMMENT
    E0008 WRONG_QUOTES
    E0009 LOOK_ALIKE
    E0010 INVISIBLE_CHARACTER
    E0011 NOT_TEXT
    E0012 FILE_TOO_LARGE

    E0101 MISSING_SEMICOLON
    E0102 MISSING_WORD
    E0103 MISSING_EXPRESSION
    E0104 MISSING_OPERATOR
    E0105 UNBALANCED_PARENTHESIS
    E0106 UNEXPECTED_WORD
    E0107 UNCLOSED_BLOCK
    E0108 CHAINED_COMPARISON
    E0109 TOO_DEEP
    E0110 MISSPELT_KEYWORD
    E0111 HABIT
    E0112 UNOPENED_BLOCK
    E0113 WRONG_CLOSER
    E0114 KEYWORD_AS_NAME
    E0115 MISPLACED
    E0116 UNSUPPORTED

    E0201 UNKNOWN_NAME
    E0202 REDECLARED
    E0203 CLOSING_NAME
    E0204 CONSTANT_WITHOUT_VALUE
    E0205 READ_ONLY
    E0206 WRONG_KIND_OF_NAME

    E0301 FLOAT_INTO_INT
    E0302 WRONG_TYPE
    E0303 WRONG_OPERANDS
    E0304 ARGUMENT_COUNT
    E0305 OUT_ARGUMENT
    E0306 WRONG_KIND_OF_CALL
    E0307 WRONG_RETURN
    E0308 EXIT_OUTSIDE_LOOP
    E0309 REACHES_END

    E0401 NO_RULES
    E0402 MALFORMED_RULE
    E0403 UNCLOSED_IN_GRAMMAR
    E0404 BAD_DIRECTIVE
    E0405 GRAMMAR_TOO_LARGE
    E0406 BAD_PATTERN
    E0407 OTHER_DIALECT

    W0001 NEVER_READ
    W0002 NEVER_ASSIGNED
    W0003 UNREACHABLE
    W0004 DIVISION_BY_ZERO
    W0005 NOT_UTF8
    W0401 UNREACHABLE_SYMBOL
    W0402 UNPRODUCTIVE_SYMBOL
    W0403 CYCLIC_SYMBOL
    W0404 UNDEFINED_SYMBOL
    W0405 TWO_READINGS
    W0406 RULE_FOR_TOKEN
}
