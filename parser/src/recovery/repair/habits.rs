//! Error productions for what people bring along from Ada, Pascal, C and Python.
//!
//! Each is only ever one more candidate: it is tried after an error, and kept if it parses.

/// What is written, what may be meant, and the words that lead up to that in a message.
///
/// NAME is any name, PROCEDURE that of a procedure, TYPE any type, and REST the tokens up to the
/// next word of the pattern. `?` is the name of the open routine, and `0` any value.
#[rustfmt::skip]
pub(super) const HABITS: &[(&[&str], &[&str], &str)] = &[
    (&[":=", "==", "<-"], &["="], "assignment is written"),
    (&["=", "===", ":="], &["=="], "a comparison is written"),
    (&["<>", "/=", "~=", "!==", "=/=", "=!"], &["!="], "\"not equal\" is written"),
    (&["=<"], &["<="], "\"at most\" is written"),
    (&["=>"], &[">="], "\"at least\" is written"),
    (&["&&", "and then"], &["and"], "this operator is written"),
    (&["&"], &["and", "+"], "this operator is probably"),
    (&["||", "|", "or else"], &["or"], "this operator is written"),
    (&["!", "~"], &["not"], "this operator is written"),
    (&["%", "rem"], &["mod"], "the remainder is written"),
    (&["div", "//"], &["/"], "division is written"),
    (&["**"], &["^"], "a power is written"),
    (&["NAME ++", "++ NAME"], &["NAME = NAME + 1"], "this is written"),
    (&["NAME += REST ;"], &["NAME = NAME + REST ;"], "this is written"),
    (&["NAME +="], &["NAME = NAME +"], "this is written"),
    (&["NAME -= REST ;"], &["NAME = NAME - ( REST ) ;"], "this is written"),
    (&["NAME *= REST ;"], &["NAME = NAME * ( REST ) ;"], "this is written"),
    (&["NAME /= REST ;"], &["NAME = NAME / ( REST ) ;"], "this is written"),
    (&["["], &["("], "parentheses are round:"),
    (&["]"], &[")"], "parentheses are round:"),
    (&["PROCEDURE REST ;"], &["NAME ( REST ) ;"], "arguments stand in parentheses:"),
    (&[":", "."], &[";"], "a statement ends with"),

    (&["NAME : TYPE", "var NAME : TYPE", "let NAME : TYPE", "NAME : in TYPE"], &["TYPE NAME"], "the type comes first:"),
    (&["NAME : TYPE :=", "var NAME : TYPE :="], &["TYPE NAME ="], "the type comes first:"),
    (&["NAME : integer", "var NAME : integer"], &["int NAME"], "the type comes first:"),
    (&["NAME : boolean", "var NAME : boolean"], &["bool NAME"], "the type comes first:"),
    (&["NAME : real", "var NAME : real"], &["float NAME"], "the type comes first:"),
    (&["NAME , REST : TYPE", "var NAME , REST : TYPE"], &["TYPE NAME , REST"], "the type comes first:"),
    (&["NAME : constant TYPE", "NAME : const TYPE"], &["const TYPE NAME"], "the type comes first:"),
    (&["NAME : constant TYPE :="], &["const TYPE NAME ="], "the type comes first:"),
    (&["NAME : out TYPE", "NAME : in out TYPE"], &["out TYPE NAME"], "the type comes first:"),
    (&["integer", "long", "natural"], &["int"], "this type is called"),
    (&["double", "real"], &["float"], "this type is called"),
    (&["boolean"], &["bool"], "this type is called"),
    (&["str", "char"], &["string"], "this type is called"),
    (&["constant", "final"], &["const"], "a constant is declared with"),

    (&["void", "def", "proc"], &["procedure"], "a procedure starts with"),
    (&["def", "func", "fn"], &["function"], "a function starts with"),
    (&["TYPE NAME ( REST )"], &["function NAME ( REST ) return TYPE"], "a function is declared"),
    (&["returns", ":", "->"], &["return"], "the type of the result follows"),
    (&[";"], &[","], "parameters and arguments are separated by"),
    (&["in out", "inout", "var", "ref"], &["out"], "a parameter that is assigned is marked"),
    (&["end procedure", "end function", "end procedure NAME", "end function NAME"], &["end ?"], "a routine ends with its name:"),

    (&["else if", "elseif", "elif", "} else if"], &["elsif"], "one more condition starts with"),
    (&["do", "{", ":", "then begin"], &["then"], "the condition of an `if` is followed by"),
    (&["do", "{", ":", "do begin"], &["loop"], "the body of a loop starts with"),
    (&["{"], &["begin"], "a block starts with"),
    (&["} else {", "} else", "else {", "else :"], &["else"], "this is written"),
    (&["}"], &["end if ;", "end loop ;", "end ;", "end ?"], "this block ends with"),
    (&["endif", "fi"], &["end if", "end if ;"], "an `if` ends with"),
    (&["end while", "end for", "end do", "endwhile", "endfor", "endloop", "done", "od", "wend", "next", "next NAME"], &["end loop", "end loop ;"], "every loop ends with"),
    (&["for NAME := REST to", "for NAME = REST to"], &["for NAME in REST .."], "a counting loop is written"),
    (&["for TYPE NAME"], &["for NAME"], "the counter of a loop has no type:"),
    (&["to", "...", "..<", ":"], &[".."], "a range is written with"),
    (&["exit when REST ;"], &["if REST then exit ; end if ;"], "this is written"),
];

/// The habits that are not exactly equal to what they are read as.
#[rustfmt::skip]
pub(super) const GUESSES: &[(&str, &str)] = &[
    ("==", "="), (":=", "=="), ("=!", "!="), ("and then", "and"), ("&", "and"), ("&", "+"), ("|", "or"), ("or else", "or"),
    ("~", "not"), ("rem", "mod"), ("//", "/"), ("NAME +=", "NAME = NAME +"), (".", ";"), ("natural", "int"), ("char", "string"),
    ("NAME , REST : TYPE", "TYPE NAME , REST"), ("var NAME , REST : TYPE", "TYPE NAME , REST"),
    ("...", ".."), ("..<", ".."), (":", ".."),
];

/// What has no form in this language: how to read past it, and the whole message.
#[rustfmt::skip]
pub(super) const UNSUPPORTED: &[(&[&str], &[&str], &str)] = &[
    (&["xor", "nor", "nand", "<<", ">>", "^^"], &["OPERATOR"], "there is no such operator"),
    (&["TYPE (", "( TYPE ) ("], &["("], "there are no casts: `trunc` and `round` give an `int`, and `1.0 * n` a `float`"),
    (&["( TYPE )"], &[""], "there are no casts: `trunc` and `round` give an `int`, and `1.0 * n` a `float`"),
    (&["NAME [ REST ]"], &["NAME"], "there are no arrays"),
    (&["NUMBER , NUMBER"], &["0"], "a number has no commas: write `3.14` and `1_000`"),
    (&["NAME --;"], &["NAME = 0 ;"], "`--` starts a comment: to count down, write `n = n - 1;`"),
    (&["let", "var", "auto"], &["SOME_TYPE"], "a declaration starts with its type: `int`, `float`, `bool` or `string`"),
    (&["downto"], &[".."], "a `for` loop only counts up: count down with `while`"),
    (&["for ( TYPE NAME REST )", "for ( NAME = REST )"], &["for NAME in 0 .. 0"], "a counting loop names its first and last value, as in `for i in 1 .. 10 loop`"),
    (&["loop", "repeat", "do"], &["while 0 loop"], "a loop starts with `while` or `for`: write `while true loop`, and leave it with `exit`"),
    (&["until REST ;", "while REST ;"], &["end loop ;"], "a loop has no test at its end: write `if … then exit; end if;` and `end loop;`"),
    (&["program NAME ;", "with REST ;", "use REST ;", "uses REST ;", "import REST ;"], &[""], "a program has no heading and no imports"),
];
