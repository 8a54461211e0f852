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
