//! Derives the parser's tables from `minic.grammar`, and compiles `minic.habits`. A conflict in the
//! one, or a mistake in the other, fails the build.

#[path = "build/habits.rs"]
mod habits;

use std::error::Error;
use std::fmt::Write;
use std::path::Path;

use minic_grammar::precedence::{Graph, Relations};
use minic_grammar::{Associativity, Grammar, Sets, Shortest, Split, Symbol, ll1, read};
use minic_lexer::TokenKind;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Recovery has to know where one of these starts.
const STATEMENTS: [&str; 3] = ["statement", "Declaration", "Routine"];
/// The lengths of the arrays in `Expansion`. A cell that needs more does not compile.
const MOST_GOALS: usize = 16;
const MOST_NODES: usize = 4;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=minic.grammar");
    println!("cargo::rerun-if-changed=minic.habits");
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
    let habits = habits::compile(&std::fs::read_to_string("minic.habits")?)?;
    let folder = std::env::var("OUT_DIR")?;
    std::fs::write(Path::new(&folder).join("habits.rs"), habits)?;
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

    let productions = grammar.productions().iter().enumerate().map(|(number, production)| {
        let body = list(production.body.iter().map(|&it| goal(grammar, it)));
        format!("Production {{ body: &[{body}], text: {:?} }}", grammar.show_production(number))
    });
    let mut expansions = Vec::new();
    let rows = grammar.nonterminals().map(|head| {
        let symbol = [Symbol::Nonterminal(head)];
        let cells = by_token(grammar, "None", |terminal| {
            // The statement parser meets a `-` only where an expression starts.
            let negate = grammar.symbol("NEGATE").and_then(Symbol::terminal);
            let terminal =
                negate.filter(|_| grammar.terminal_name(terminal) == "-").unwrap_or(terminal);
            let cell = expansion(grammar, &table, &in_expression, head, terminal);
            let number = cell.map(|it| number_in(&mut expansions, it));
            option(number.map(|it| format!("&EXPANSIONS[{it}]")))
        });
        format!(
            "Row {{ name: {:?}, first: {}, follow: {}, shortest: {}, cells: {cells} }}",
            grammar.nonterminal_name(head),
            token_set(grammar, sets.first(&symbol).iter()),
            token_set(grammar, sets.follow(head).iter()),
            option(shortest.phrase(grammar, &symbol).next().map(|it| token(grammar, it))),
        )
    });

    let mut code = String::new();
    let derive = "#[derive(Clone, Copy, Debug, PartialEq, Eq)]";
    let all = list(grammar.nonterminals().map(|it| variant(grammar, it)));
    let nodes = grammar.nonterminals().filter(|&it| is_node(grammar, it));
    let nodes = list(nodes.map(|it| variant(grammar, it)));
    // Only the expression parser meets the nonterminals inside an expression.
    writeln!(code, "{derive} #[allow(dead_code)] pub(crate) enum Nonterminal {{ {all} }}")?;
    writeln!(code, "{derive} #[non_exhaustive] pub enum Node {{ {nodes} }}")?;
    code += &array("ROWS", "Row", rows);
    code += &array("EXPANSIONS", "Expansion", expansions.into_iter());
    code += &array("PRODUCTIONS", "Production", productions);
    Ok(code)
}

/// The cell M\[head, lookahead\]: runs the parser from `head` for as long as it only expands.
fn expansion(
    grammar: &Grammar,
    table: &ll1::Table,
    in_expression: &[bool],
    head: usize,
    lookahead: usize,
) -> Option<String> {
    // On this stack, `None` is `Goal::Finish`.
    let mut stack = vec![Some(Symbol::Nonterminal(head))];
    let (mut used, mut nodes) = (Vec::new(), Vec::new());
    let mut starts_statement = false;
    while let Some(&Some(Symbol::Nonterminal(top))) = stack.last()
        && !in_expression[top]
        && let Some(&number) = table.cell(top, lookahead).first()
    {
        stack.pop();
        if is_node(grammar, top) {
            stack.push(None);
            nodes.push(format!("Some(Node::{})", variant(grammar, top)));
        }
        stack.extend(grammar.productions()[number].body.iter().rev().copied().map(Some));
        starts_statement |= STATEMENTS.contains(&grammar.nonterminal_name(top));
        used.push(number);
    }
    let matches = stack.pop_if(|top| *top == Some(Symbol::Terminal(lookahead))).is_some();
    let goals = stack.iter().map(|it| it.map_or("Goal::Finish".into(), |it| goal(grammar, it)));
    let goals = padded(goals.collect(), MOST_GOALS, "Goal::Finish");
    let nodes = padded(nodes, MOST_NODES, "None");
    (!used.is_empty()).then_some(format!(
        "Expansion {{ productions: &{used:?}, nodes: [{nodes}], matches: {matches}, \
         starts_statement: {starts_statement}, goals: [{goals}], length: {} }}",
        stack.len()
    ))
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
        writeln!(code, "pub(crate) const {name}: TokenSet = {set};")?;
    }
    Ok(code)
}

fn array(name: &str, ty: &str, items: impl ExactSizeIterator<Item = String>) -> String {
    format!("static {name}: [{ty}; {}] = [{}];\n", items.len(), list(items))
}

/// The place of `item`, which is added if it is new.
fn number_in(items: &mut Vec<String>, item: String) -> usize {
    items.iter().position(|it| *it == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}

/// A list of at least `length` items.
fn padded(mut items: Vec<String>, length: usize, padding: &str) -> String {
    items.resize(length.max(items.len()), padding.into());
    items.join(", ")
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
