//! Well-known names of other languages, and what does their job here.

/// The names, and a word of this language that can stand in their place.
#[rustfmt::skip]
const SYNONYMS: [(&[&str], &str); 5] = [
    (&["printf", "println", "puts", "put", "put_line", "write", "writeln", "writeline",
       "log", "echo", "display"], "print"),
    (&["get", "readln", "scanf", "scan", "scanln"], "read"),
    (&["break", "leave"], "exit"),
    (&["floor", "toint", "cint", "int32"], "trunc"),
    (&["sqrtf", "root"], "sqrt"),
];

#[rustfmt::skip]
const ADVICE: [(&[&str], &str); 13] = [
    (&["input", "raw_input", "readline", "nextint", "nextline", "nextdouble", "scanner",
       "prompt", "gets"],
     "input goes into a variable, as in `read(n);`; `print` a prompt before it"),
    (&["continue", "cycle"],
     "there is no `continue`: to skip the rest of the body, put it inside an `if`"),
    (&["pass", "null"], "a block may be empty, and there is no empty value: remove this"),
    (&["nil", "none"], "there is no empty value: use a `bool` to say whether there is one"),
    (&["pow", "power", "sqr", "square"], "a power is written with `^`, as in `x ^ 2`"),
    (&["abs", "fabs"], "there is no `abs`: write `if x < 0 then x = -x; end if;`"),
    (&["min", "max"], "there is no `min` or `max`: compare the two with `if`"),
    (&["inc", "dec"], "there is no `inc` or `dec`: write `n = n + 1;` or `n = n - 1;`"),
    (&["str", "tostring", "to_string", "inttostr", "format", "sprintf", "image"],
     "numbers do not become strings: \
      give `print` several values, with commas, as in `print(\"n is \", n)`"),
    (&["len", "length", "strlen", "size"],
     "a string has no length or parts: it can be joined, compared and printed"),
    (&["equals", "strcmp"], "strings are compared with `==`"),
    (&["new_line"], "write `print(\"\\n\");`"),
    (&["halt", "quit", "stop"], "to end the program, write `return;`"),
];

pub(super) const NO_FORMATS: &str =
    "`print` has no formats: give it several values, with commas, as in `print(\"n is \", n)`";

/// Whether a call's first argument is a string with a placeholder, such as `%d` or `%.2f`.
pub(super) fn has_format(arguments: &str) -> bool {
    let string = arguments.split('"').nth(1).unwrap_or_default();
    string
        .split('%')
        .skip(1)
        .any(|it| it.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '.'))
}

pub(super) fn synonym(name: &str) -> Option<&'static str> {
    look_up(&SYNONYMS, name)
}

pub(super) fn advice(name: &str) -> Option<String> {
    let instead = || synonym(name).map(|ours| format!("here that is called `{ours}`"));
    look_up(&ADVICE, name).map(String::from).or_else(instead)
}

fn look_up(table: &[(&[&str], &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|row| row.0.iter().any(|it| it.eq_ignore_ascii_case(name))).map(|row| row.1)
}
