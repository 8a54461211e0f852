//! The tables of the two parsers.

use minic_grammar::precedence::{Graph, Relations};
use minic_grammar::{Grammar, Production, Sets, Shortest, Symbol, ll1};

use crate::blocks::Blocks;
use crate::rust::{array, by_token, kind, list, option, token, token_set, variant};
use crate::{Result, terminal};

pub(crate) struct Ll1 {
    sets: Sets,
    table: ll1::Table,
    /// These rows belong to the other parser, and stay empty.
    in_expression: Vec<bool>,
}

pub(crate) fn ll1_table(grammar: &Grammar, expression: usize) -> Result<Ll1> {
    let (sets, in_expression) = (Sets::new(grammar), grammar.reachable_from(expression));
    let table = ll1::Table::new(grammar, &sets);
    let Some((row, column)) = table.conflicts().find(|&(row, _)| !in_expression[row]) else {
        return Ok(Ll1 { sets, table, in_expression });
    };
    let rules = table.cell(row, column).iter().map(|&it| grammar.show_production(it));
    Err(format!(
        "it is not LL(1): at `{}`, the parser cannot choose between `{}`. See docs/extending.md",
        grammar.terminal_name(column),
        rules.collect::<Vec<_>>().join("` and `"),
    ))
}

pub(crate) fn statements(grammar: &Grammar, ll1: &Ll1, blocks: &Blocks) -> String {
    let derive = "#[derive(Clone, Copy, Debug, PartialEq, Eq)] #[non_exhaustive]";
    let all = list(grammar.nonterminals().map(|it| variant(grammar, it)));
    let nodes = grammar.nonterminals().filter(|&it| is_node(grammar, it));
    let nodes = list(nodes.map(|it| variant(grammar, it)));
    let shortest = Shortest::new(grammar);
    let rows = grammar.nonterminals().map(|head| row(grammar, ll1, &shortest, head));
    let productions = (0..grammar.productions().len()).map(|it| production(grammar, blocks, it));
    format!("{derive} pub enum Nonterminal {{ {all} }}\n{derive} pub enum Node {{ {nodes} }}\n")
        + &array("ROWS", "Row", rows)
        + &array("PRODUCTIONS", "Production", productions)
}

fn row(grammar: &Grammar, ll1: &Ll1, shortest: &Shortest, head: usize) -> String {
    let (symbol, kind) = ([Symbol::Nonterminal(head)], |it| kind(grammar, it));
    let cells = by_token(grammar, "None", |column| {
        // The statement parser meets a `-` only where an expression starts.
        let negate = terminal(grammar, "NEGATE").filter(|_| grammar.terminal_name(column) == "-");
        let cell = ll1.table.cell(head, negate.unwrap_or(column));
        let number = cell.first().filter(|_| !ll1.in_expression[head]);
        option(number.map(|it| format!("&PRODUCTIONS[{it}]")))
    });
    let first = ll1.sets.first(&symbol);
    // A name is as short an operand as any, but would read as "a name is missing".
    let operand = terminal(grammar, "INT").filter(|&it| first.contains(it));
    let shortest = shortest.phrase(grammar, &symbol).next().map(|it| operand.unwrap_or(it));
    format!(
        "Row {{ name: {:?}, first: {}, follow: {}, shortest: {}, cells: {cells} }}",
        grammar.nonterminal_name(head),
        token_set(first.iter().map(kind)),
        token_set(ll1.sets.follow(head).iter().map(kind)),
        option(shortest.map(kind).map(token)),
    )
}

fn production(grammar: &Grammar, blocks: &Blocks, number: usize) -> String {
    let Production { head, ref body, .. } = grammar.productions()[number];
    let mut goals = Vec::new();
    for (place, &symbol) in body.iter().enumerate() {
        let part = blocks.marks.get(&(number, place));
        goals.extend(part.map(|it| format!("Goal::Action(Action::Phrase(Part::{it:?}))")));
        goals.push(match symbol {
            Symbol::Terminal(it) => format!("Goal::Terminal({})", token(kind(grammar, it))),
            Symbol::Nonterminal(it) => {
                format!("Goal::Nonterminal(Nonterminal::{})", variant(grammar, it))
            }
        });
    }
    let node = is_node(grammar, head).then(|| format!("Node::{}", variant(grammar, head)));
    goals.extend(node.iter().map(|_| "Goal::Action(Action::Finish)".into()));
    format!(
        "Production {{ head: Nonterminal::{}, body: &[{}], node: {}, starts: {}, text: {:?} }}",
        variant(grammar, head),
        goals.join(", "),
        option(node),
        option(blocks.statements.get(&number).map(|it| format!("Part::{it:?}"))),
        grammar.show_production(number),
    )
}

/// f and g, from the grammar of expressions alone.
pub(crate) fn precedence(grammar: &Grammar) -> Result<String> {
    let relations = Relations::new(grammar)
        .map_err(|_| "a rule of `expression` is empty, or has two nonterminals side by side")?;
    if let Some((left, right)) = relations.conflicts().next() {
        let [left, right] = [left, right].map(|it| grammar.terminal_name(it));
        return Err(format!(
            "no precedence between `{left}` and `{right}`: an operator needs a place in a \
             `%left`, `%right` or `%nonassoc` line"
        ));
    }
    let graph = Graph::new(grammar, &relations);
    let functions = graph.functions().map_err(|_| "a cycle of precedences rules out f and g")?;
    let function = |name, values: &[usize]| {
        let values = by_token(grammar, "0", |terminal| values[terminal].to_string());
        format!("static {name}: [u8; TokenKind::ALL.len()] = {values};\n")
    };
    Ok(function("F", &functions.f) + &function("G", &functions.g))
}

fn is_node(grammar: &Grammar, head: usize) -> bool {
    grammar.nonterminal_name(head).starts_with(char::is_uppercase)
}
