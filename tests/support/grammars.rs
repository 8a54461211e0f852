//! Grammars in yacc's notation, made from a seed.

use std::fmt::Write;

use fastrand::Rng;

/// A small one, with ε-rules, useless rules, actions in the middle and precedence, as they come.
pub(crate) fn small(rng: &mut Rng) -> String {
    let (heads, terminals) =
        (&["s", "t", "u", "v"][..rng.usize(1..=4)], ["'a'", "'b'", "'c'", "'d'"]);
    let mut text = String::new();
    for terminal in &terminals[..rng.usize(..=4) * usize::from(rng.bool())] {
        _ = writeln!(
            text,
            "{} {terminal}",
            rng.choice(["%left", "%right", "%nonassoc", "%precedence"]).unwrap()
        );
    }
    text += "%%\ns: 'd' ;\n";
    for head in heads {
        for _ in 0..rng.usize(1..=3) {
            let symbol = |rng: &mut Rng| {
                *rng.choice([heads, &terminals, &terminals, &["{ }", "'a'", "s"]].concat().iter())
                    .unwrap()
            };
            _ = writeln!(
                text,
                "{head}: {} ;",
                (0..rng.usize(..5)).map(|_| symbol(rng)).collect::<Vec<_>>().join(" ")
            );
        }
    }
    text
}

/// Over 3,000 rules and 6,000 states, shaped like SQL: many statements made of clauses, over one
/// expression language in which hundreds of keywords may be names.
pub(crate) fn query_language() -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::from("%token NAME NUMBER"));
    (0..450).for_each(|keyword| _ = write!(text, " K{keyword}"));
    (0..20).for_each(|operator| _ = write!(text, "\n%left OP{operator}"));
    text += "\n%%\nscript: statement | script ';' statement ;\nlist: value | list ',' value ;\nname: NAME | keyword ;\n";
    text += "value: NUMBER | name | name '(' list ')' | '(' value ')' ;\n";
    (0..20).for_each(|operator| _ = writeln!(text, "value: value OP{operator} value ;"));
    (150..450).for_each(|keyword| _ = writeln!(text, "keyword: K{keyword} ;"));
    for statement in 0..450 {
        _ = writeln!(
            text,
            "statement: K{} K{} clause{statement} ;",
            statement % 30,
            statement / 30
        );
        for clause in 0..5 {
            let rest = rng
                .choice(["", "name", "value", "'(' list ')'", "name '=' NUMBER", "NUMBER"])
                .unwrap();
            _ = writeln!(
                text,
                "clause{statement}: K{} {rest} ;",
                30 + clause * 24 + rng.usize(..24)
            );
        }
    }
    text
}

/// A scripting language with every usual cause of conflicts: values that are joined by standing side
/// by side, signs that are both prefix and infix, optional line breaks, and a dangling `else`.
pub(crate) fn script_language() -> String {
    let mut text = String::from(
        "%token NAME NUMBER TEXT IF ELSE WHILE FOR IN DO SHOW FETCH DEF RETURN NL STEP",
    );
    let operators =
        ["'='", "'?' ':'", "OR", "AND", "'<' '>' EQ NE", "'+' '-'", "'*' '/' '%'", "'^'"];
    operators.iter().for_each(|level| _ = write!(text, "\n%left {level}"));
    text += "
%%
script: breaks items ;
items: item | items ends item ;
item: value | block | value block | DEF NAME '(' names ')' breaks block ;
names: %empty | NAME | names ',' breaks NAME ;
breaks: %empty | breaks NL ;
ends: NL | ';' | ends NL ;
block: '{' statements '}' ;
statements: %empty | statements statement ;
statement: simple ends | block breaks | ';' breaks | RETURN value ends | RETURN ends
    | IF '(' value ')' breaks statement | IF '(' value ')' breaks statement ELSE breaks statement
    | WHILE '(' value ')' breaks statement | DO breaks statement WHILE '(' value ')' ends
    | FOR '(' simple ';' value ';' simple ')' breaks statement
    | FOR '(' NAME IN NAME ')' breaks statement ;
simple: value | SHOW | SHOW list | SHOW list '>' term | SHOW '(' list ',' value ')' ;
list: value | list ',' breaks value ;
place: NAME | NAME '[' list ']' | '$' term ;
value: term | value term | place '=' value | value '?' value ':' value | value IN NAME ;
term: place | NUMBER | TEXT | '(' value ')' | NAME '(' list ')' | '-' term | '!' term
    | STEP place | place STEP | FETCH | FETCH place | FETCH place '<' term | '/' TEXT '/' ;
";
    ["OR", "AND", "'<'", "'>'", "EQ", "NE"]
        .iter()
        .for_each(|it| _ = writeln!(text, "value: value {it} value ;"));
    "+-*/%^".chars().for_each(|it| _ = writeln!(text, "term: term '{it}' term ;"));
    text
}
