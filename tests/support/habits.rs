//! Whole programs as people type them who know another language. The lines stay where they are.

/// It rewrites one line, without its margin.
type Habit = fn(&str) -> String;

pub(crate) const ACCENTS: [(&str, &[Habit]); 14] = [
    ("no `;`", &[no_semicolon]),
    ("no `then` or `loop`", &[|line| opened_by(line, "", "")]),
    ("no closers", &[|line| closed_by(line, "", "")]),
    ("`end` alone", &[|line| closed_by(line, "end", "end")]),
    ("`+=` and `++`", &[compound]),
    ("braces, no `;`", &[braces, no_semicolon]),
    ("like Ada", &[colon_equals, type_last]),
    (
        "like Pascal",
        &[
            colon_equals,
            type_last,
            counting,
            single_quotes,
            |line| opened_by(line, " then", " do"),
            |line| closed_by(line, "end;", "end;"),
        ],
    ),
    ("like Java", &[compound, c_signs, c_heading, braces, |line| line.replace("-- ", "// ")]),
    (
        "like Go",
        &[compound, c_signs, braces, no_semicolon, |line| line.replace("function ", "func ")],
    ),
    (
        "like Python",
        &[compound, colons, single_quotes, no_semicolon, |line| closed_by(line, "", "")],
    ),
    (
        "like Lua",
        &[
            lua,
            no_semicolon,
            |line| opened_by(line, " then", " do"),
            |line| closed_by(line, "end", "end"),
        ],
    ),
    ("like BASIC", &[basic, counting, no_semicolon]),
    ("like the shell", &[shell, no_semicolon, |line| line.replace("-- ", "# ")]),
];

/// `text` is a generated program in the portable style.
pub(crate) fn typed_with(habits: &[Habit], text: &str) -> String {
    let typed = |line: &str| {
        let code = habits.iter().fold(line.trim_start().to_string(), |code, habit| habit(&code));
        let margin = &line[..line.len() - line.trim_start().len()];
        format!("{margin}{code}").trim_end().to_string() + "\n"
    };
    text.lines().map(typed).collect()
}

fn no_semicolon(line: &str) -> String {
    line.trim_end_matches(';').into()
}

fn single_quotes(line: &str) -> String {
    line.replace('"', "'")
}

fn opened_by(line: &str, then: &str, do_: &str) -> String {
    match (line.strip_suffix(" then"), line.strip_suffix(" loop")) {
        (Some(condition), _) => format!("{condition}{then}"),
        (_, Some(heading)) if heading != "end" => format!("{heading}{do_}"),
        _ => line.into(),
    }
}

fn closed_by(line: &str, end_if: &str, end_loop: &str) -> String {
    match line.trim_end_matches(';') {
        "end if" => end_if.into(),
        "end loop" => end_loop.into(),
        _ => line.into(),
    }
}

fn compound(line: &str) -> String {
    match line.trim_end_matches(';').split(' ').collect::<Vec<_>>()[..] {
        [name, "=", same, "+", "1"] if name == same => format!("{name}++;"),
        [name, "=", same, sign, value] if name == same => {
            format!("{name} {}= {value};", sign.replace("mod", "%"))
        }
        _ => line.into(),
    }
}

fn colon_equals(line: &str) -> String {
    line.replace(" = ", " := ").replace(" == ", " = ").replace(" != ", " <> ")
}

fn type_last(line: &str) -> String {
    match line.splitn(3, ' ').collect::<Vec<_>>()[..] {
        ["int", name, value] => format!("{name} : Integer {value}"),
        ["float", name, value] => format!("{name} : Real {value}"),
        _ => line.into(),
    }
}

fn counting(line: &str) -> String {
    if line.starts_with("for ") {
        line.replace(" in ", " = ").replace(" .. ", " to ")
    } else {
        line.into()
    }
}

fn c_signs(line: &str) -> String {
    line.replace(" and ", " && ")
        .replace(" or ", " || ")
        .replace("not ", "!")
        .replace(" mod ", " % ")
}

fn c_heading(line: &str) -> String {
    let heading = line.strip_suffix(" is").and_then(|it| it.split_once(' '));
    match heading.map(|(_, rest)| rest.split_once(" return ").unwrap_or((rest, "void"))) {
        Some((name, result)) => format!("{result} {name}"),
        None => line.into(),
    }
}

fn braces(line: &str) -> String {
    let line = closed_by(&opened_by(line, " {", " {"), "}", "}");
    if line == "else" { "} else {".into() } else { line.replace("elsif ", "} else if ") }
}

fn colons(line: &str) -> String {
    if line == "else" { "else:".into() } else { opened_by(line, ":", ":").replace("elsif", "elif") }
}

fn lua(line: &str) -> String {
    let line = line.replace(" != ", " ~= ").replace("elsif", "elseif").replace(" mod ", " % ");
    if line.starts_with("for ") { line.replace(" in ", " = ").replace(" .. ", ", ") } else { line }
}

fn basic(line: &str) -> String {
    let line = closed_by(&opened_by(line, " Then", ""), "End If", "Next");
    let line = line.replace(" == ", " = ").replace(" != ", " <> ").replace("elsif", "ElseIf");
    match line.strip_prefix("print(").and_then(|it| it.strip_suffix(");")) {
        Some(values) => format!("Print {values}"),
        None => line.replace("-- ", "' "),
    }
}

fn shell(line: &str) -> String {
    closed_by(&opened_by(line, "; then", "; do"), "fi", "done").replace("elsif", "elif")
}
