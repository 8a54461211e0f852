//! Derives all that the parser knows of the syntax from `minic.grammar`, with the algorithms of
//! `minic-grammar`. A conflict fails the build.
//!
//! | file | derives |
//! |---|---|
//! | `tables.rs` | The LL(1) table, FIRST and FOLLOW; the precedence functions f and g. |
//! | `blocks.rs` | The phrases that open, go on with and close each block. |
//! | `words.rs` | Sets of words, such as those that end a phrase; what types and operators mean. |

mod blocks;
mod rust;
mod tables;
mod words;

use std::path::Path;
use std::process::ExitCode;

use minic_grammar::{Grammar, Split, Symbol, read};
use minic_lexer::TokenKind;

type Result<T> = std::result::Result<T, String>;

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=minic.grammar");
    let Err(why) = generate() else { return ExitCode::SUCCESS };
    println!("cargo::error=minic.grammar: {why}");
    ExitCode::FAILURE
}

fn generate() -> Result<()> {
    let grammar = read_grammar(include_str!("../minic.grammar"))?;
    let expression = nonterminal(&grammar, "expression")?;
    let table = tables::ll1_table(&grammar, expression)?;
    let blocks = blocks::Blocks::of(&grammar)?;
    let expressions = grammar.part(expression);
    let files = [
        ("ll1.rs", tables::statements(&grammar, &table, &blocks)),
        ("precedence.rs", tables::precedence(&expressions)?),
        ("words.rs", words::of_phrases(&grammar, &blocks) + &words::of_values(&grammar)?),
    ];
    let folder = std::env::var_os("OUT_DIR").unwrap_or_default();
    let write = |(name, code)| std::fs::write(Path::new(&folder).join(name), code);
    files.into_iter().try_for_each(write).map_err(|error| error.to_string())
}

fn read_grammar(text: &str) -> Result<Grammar> {
    let reading = read(text, Split::Spaces);
    let grammar = reading.grammar.ok_or(
        "it cannot be read; `minic grammar sets parser/textbook/minic.grammar` says where",
    )?;
    for name in grammar.terminals().map(|it| grammar.terminal_name(it)) {
        if !TokenKind::ALL.iter().any(|&(_, known)| known == name) {
            return Err(format!("`{name}` has no rule, and is no token in lexer/src/token.rs"));
        }
    }
    Ok(grammar)
}

/// One of the few that the parser knows by name.
fn nonterminal(grammar: &Grammar, name: &str) -> Result<usize> {
    grammar.symbol(name).and_then(Symbol::nonterminal).ok_or(format!("no rule for `{name}`"))
}

fn terminal(grammar: &Grammar, name: &str) -> Option<usize> {
    grammar.symbol(name).and_then(Symbol::terminal)
}
