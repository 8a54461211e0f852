//! Derives the parser's tables from `minic.grammar`, with the algorithms of `minic-grammar`. A
//! conflict fails the build.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;

use minic_grammar::precedence::{Graph, Relations};
use minic_grammar::{Associativity, Grammar, Production, Sets, Shortest, Split, Symbol, ll1, read};
use minic_lexer::TokenKind;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=minic.grammar");
    let reading = read(&std::fs::read_to_string("minic.grammar")?, Split::Spaces);
    let grammar = reading.grammar.ok_or(format!("minic.grammar: {:?}", reading.problems))?;
    for terminal in grammar.terminals() {
        let name = grammar.terminal_name(terminal);
        if !TokenKind::ALL.iter().any(|&(_, known)| known == name) {
            return Err(format!("minic.grammar: the lexer has no token `{name}`").into());
        }
    }
    let expression = grammar.symbol("expression").and_then(Symbol::nonterminal);
    let expression = expression.ok_or("minic.grammar: no rule for `expression`")?;
    let code =
        statement_tables(&grammar, expression)? + &expression_tables(&grammar.part(expression))?;
    let folder = std::env::var("OUT_DIR")?;
    Ok(std::fs::write(Path::new(&folder).join("tables.rs"), code)?)
}

fn statement_tables(grammar: &Grammar, expression: usize) -> Result<String> {
    let (sets, shortest) = (Sets::new(grammar), Shortest::new(grammar));
    let table = ll1::Table::new(grammar, &sets);
    // These rows belong to the other parser, and stay empty.
    let in_expression = grammar.reachable_from(expression);
    if let Some((row, column)) = table.conflicts().find(|&(row, _)| !in_expression[row]) {
        let rules = table.cell(row, column).iter().map(|&it| grammar.show_production(it));
        let (rules, column) = (list(rules), grammar.terminal_name(column));
        return Err(format!("minic.grammar is not LL(1): on `{column}`, {rules}").into());
    }

    let rows = grammar.nonterminals().map(|head| {
        let symbol = [Symbol::Nonterminal(head)];
        let cells = by_token(grammar, "None", |terminal| {
            // The statement parser meets a `-` only where an expression starts.
            let negate = grammar.symbol("NEGATE").and_then(Symbol::terminal);
            let terminal =
                negate.filter(|_| grammar.terminal_name(terminal) == "-").unwrap_or(terminal);
            let number = table.cell(head, terminal).first().filter(|_| !in_expression[head]);
            option(number.map(|it| format!("&PRODUCTIONS[{it}]")))
        });
        // A name is as short an operand as any, but would read as "a name is missing".
        let operand = grammar.symbol("INT").and_then(Symbol::terminal);
        let operand = operand.filter(|&it| sets.first(&symbol).contains(it));
        let shortest = shortest.phrase(grammar, &symbol).next().map(|it| operand.unwrap_or(it));
        format!(
            "Row {{ name: {:?}, first: {}, follow: {}, shortest: {}, cells: {cells} }}",
            grammar.nonterminal_name(head),
            token_set(grammar, sets.first(&symbol).iter()),
            token_set(grammar, sets.follow(head).iter()),
            option(shortest.map(|it| token(grammar, it))),
        )
    });

    let mut code = String::new();
    let derive = "#[derive(Clone, Copy, Debug, PartialEq, Eq)]";
    let all = list(grammar.nonterminals().map(|it| variant(grammar, it)));
    let nodes = grammar.nonterminals().filter(|&it| is_node(grammar, it));
    let nodes = list(nodes.map(|it| variant(grammar, it)));
    writeln!(code, "{derive} #[non_exhaustive] pub enum Nonterminal {{ {all} }}")?;
    writeln!(code, "{derive} #[non_exhaustive] pub enum Node {{ {nodes} }}")?;
    code += &array("ROWS", "Row", rows);
    let productions = (0..grammar.productions().len()).map(|it| production(grammar, it));
    Ok(code + &array("PRODUCTIONS", "Production", productions))
}

fn production(grammar: &Grammar, number: usize) -> String {
    let Production { head, ref body, .. } = grammar.productions()[number];
    let node = is_node(grammar, head).then(|| format!("Node::{}", variant(grammar, head)));
    let finish = node.iter().map(|_| "Goal::Finish".to_string());
    format!(
        "Production {{ head: Nonterminal::{}, body: &[{}], node: {}, text: {:?} }}",
        variant(grammar, head),
        list(body.iter().map(|&it| goal(grammar, it)).chain(finish)),
        option(node.as_ref()),
        grammar.show_production(number),
    )
}

fn expression_tables(grammar: &Grammar) -> Result<String> {
    let relations = Relations::new(grammar).map_err(|it| format!("no operator grammar: {it:?}"))?;
    if let Some((left, right)) = relations.conflicts().next() {
        let [left, right] = [left, right].map(|it| grammar.terminal_name(it));
        return Err(format!("minic.grammar: no precedence between `{left}` and `{right}`").into());
    }
    let graph = Graph::new(grammar, &relations);
    let functions = graph.functions().map_err(|_| "minic.grammar: a cycle rules out f and g")?;

    let mut code = String::new();
    for (name, values) in [("F", &functions.f), ("G", &functions.g)] {
        let values = by_token(grammar, "0", |terminal| values[terminal].to_string());
        writeln!(code, "static {name}: [u8; TokenKind::ALL.len()] = {values};")?;
    }
    // The shape of its rule says what part a terminal plays.
    let (mut operands, mut prefix, mut binary) = (Vec::new(), Vec::new(), Vec::new());
    for &number in grammar.alternatives(grammar.start()) {
        use Symbol::{Nonterminal, Terminal};
        match grammar.productions()[number].body[..] {
            [Terminal(terminal)] => operands.push(terminal),
            [Terminal(terminal), Nonterminal(_)] => prefix.push(terminal),
            [Nonterminal(_), Terminal(terminal), Nonterminal(_)] => binary.push(terminal),
            _ => {}
        }
    }
    let associativity = |terminal| grammar.precedence(terminal).map(|it| it.associativity);
    let alone = grammar.terminals().filter(|&it| associativity(it) == Some(Associativity::Neither));
    for (name, terminals) in [
        ("OPERANDS", operands),
        ("PREFIX_OPERATORS", prefix),
        ("BINARY_OPERATORS", binary),
        ("NON_ASSOCIATIVE", alone.collect()),
    ] {
        let set = token_set(grammar, terminals.into_iter());
        writeln!(code, "pub const {name}: TokenSet = {set};")?;
    }
    Ok(code)
}

fn array(name: &str, ty: &str, items: impl ExactSizeIterator<Item = String>) -> String {
    format!("static {name}: [{ty}; {}] = [{}];\n", items.len(), list(items))
}

/// An array with one entry for each kind of token.
fn by_token(grammar: &Grammar, absent: &str, mut entry: impl FnMut(usize) -> String) -> String {
    let entries = TokenKind::ALL.iter().map(|(_, name)| {
        grammar.symbol(name).and_then(Symbol::terminal).map_or(absent.into(), &mut entry)
    });
    format!("[{}]", list(entries))
}

fn is_node(grammar: &Grammar, head: usize) -> bool {
    grammar.nonterminal_name(head).starts_with(char::is_uppercase)
}

fn variant(grammar: &Grammar, head: usize) -> String {
    camel_case(grammar.nonterminal_name(head))
}

fn goal(grammar: &Grammar, symbol: Symbol) -> String {
    match symbol {
        Symbol::Terminal(it) => format!("Goal::Terminal({})", token(grammar, it)),
        Symbol::Nonterminal(it) => {
            format!("Goal::Nonterminal(Nonterminal::{})", variant(grammar, it))
        }
    }
}

fn token(grammar: &Grammar, terminal: usize) -> String {
    let kinds = TokenKind::ALL.iter().filter(|(_, name)| *name == grammar.terminal_name(terminal));
    list(kinds.map(|(kind, _)| format!("TokenKind::{kind:?}")))
}

fn token_set(grammar: &Grammar, terminals: impl Iterator<Item = usize>) -> String {
    format!("TokenSet::of(&[{}])", list(terminals.map(|terminal| token(grammar, terminal))))
}

fn option(value: Option<impl std::fmt::Display>) -> String {
    value.map_or("None".into(), |value| format!("Some({value})"))
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn camel_case(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
