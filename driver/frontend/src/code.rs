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

    /// Whether it is the code of a lint: W0101 and up.
    pub fn is_lint(self) -> bool {
        self.0.starts_with("W01")
    }
}

/// A set of the codes of warnings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Codes(u128);

const _: () = assert!(ALL.len() <= u128::BITS as usize);

impl Codes {
    /// The warnings whose code starts with `prefix`, such as `W01` or `W0103`, in any letter case.
    pub fn starting_with(prefix: &str) -> Codes {
        let starts = |code: &Code| {
            code.0.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix))
        };
        ALL.iter().copied().filter(|it| it.0.starts_with('W')).filter(starts).collect()
    }

    pub fn contains(self, code: Code) -> bool {
        self.0 & Codes::from_iter([code]).0 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Code> {
        ALL.iter().copied().filter(move |&it| self.contains(it))
    }
}

impl FromIterator<Code> for Codes {
    fn from_iter<I: IntoIterator<Item = Code>>(codes: I) -> Codes {
        let places = codes.into_iter().filter_map(|code| ALL.binary_search(&code).ok());
        Codes(places.fold(0, |bits, place| bits | 1 << place))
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
            assert!(explained == ALL && ALL.is_sorted());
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
    W0101 NO_VALUE
    W0102 UNASSIGNED_OUT
    W0103 LOST_FRACTION
    W0104 EXACT_FLOAT
    W0105 SURE_FAULT
    W0106 ENDLESS_LOOP
    W0107 IDLE_LOOP
    W0108 SINGLE_PASS
    W0109 AFTER_ENDLESS_LOOP
    W0110 ENDLESS_RECURSION
    W0111 CONSTANT_CONDITION
    W0112 COVERED_ARM
    W0113 NEVER_CALLED
    W0114 UNUSED_PARAMETER
    W0115 DEAD_STORE
    W0116 SELF_ASSIGNMENT
    W0117 FEEDS_ITSELF
    W0118 HIDES
    W0119 FORMAT
    W0401 UNREACHABLE_SYMBOL
    W0402 UNPRODUCTIVE_SYMBOL
    W0403 CYCLIC_SYMBOL
    W0404 UNDEFINED_SYMBOL
    W0405 TWO_READINGS
    W0406 RULE_FOR_TOKEN
    W0407 IMPORT
    W0408 REPEATED_ALTERNATIVE
}
