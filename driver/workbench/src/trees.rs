//! A parse tree as text, JSON or a graph.

use minic_grammar::ambiguity::Ambiguity;
use minic_grammar::{Grammar, ParseTree, Symbol};
use minic_text::dot;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

/// The label and depth of each node in preorder, with a leaf for each ε.
pub(crate) type Outline = [(String, usize)];

/// Of a larger pair of trees, only the part that differs is shown.
const MOST_ROWS: usize = 24;
const WIDEST_COLUMN: usize = 46;

pub(crate) fn outline(grammar: &Grammar, tree: &ParseTree) -> Vec<(String, usize)> {
    tree.outline().map(|it| labelled(grammar, it)).collect()
}

pub(crate) fn labelled(
    grammar: &Grammar,
    (symbol, depth, is_assumed): (Option<Symbol>, usize, bool),
) -> (String, usize) {
    let assumed = if is_assumed { " (assumed)" } else { "" };
    (format!("{}{assumed}", symbol.map_or("ε", |it| grammar.name(it))), depth)
}

pub(crate) fn draw(nodes: &Outline) -> String {
    let (mut ancestors, mut statements) = (Vec::new(), Vec::new());
    for (id, (label, depth)) in nodes.iter().enumerate() {
        ancestors.truncate(*depth);
        statements.push(dot::node(id, [label], ""));
        statements.extend(ancestors.last().map(|&parent| dot::edge(parent, id, "")));
        ancestors.push(id);
    }
    dot::graph("tree", "shape=plaintext", statements)
}

/// The two trees of a proof, side by side. Each root has depth 0, so the second starts a new tree.
pub(crate) fn draw_both(grammar: &Grammar, proof: &Ambiguity) -> String {
    draw(&proof.trees.each_ref().map(|it| outline(grammar, it)).concat())
}

pub(crate) fn json(nodes: &Outline) -> Value {
    nodes.iter().map(|(label, depth)| json!({"symbol": label, "depth": depth})).collect()
}

/// With branch lines. Past some depth the margin is a number, or a deep tree would be quadratic.
pub(crate) fn lines(nodes: &Outline) -> Vec<String> {
    const DEEPEST: usize = 28;
    // From the bottom up: for each depth, whether a later node of it has the same parent.
    let (mut has_later, mut lines) = (Vec::new(), Vec::new());
    let top = nodes.first().map_or(0, |it| it.1);
    for (label, depth) in nodes.iter().rev().map(|it| (&it.0, it.1 - top)) {
        has_later.resize(depth + 1, false);
        let trunks = has_later[..depth]
            .iter()
            .skip(1)
            .take(DEEPEST)
            .map(|&it| if it { "│  " } else { "   " });
        let branch = if depth == 0 {
            ""
        } else if has_later[depth] {
            "├─ "
        } else {
            "└─ "
        };
        let number = if depth > DEEPEST + 1 { format!("[{depth}] ") } else { String::new() };
        lines.push(trunks.chain([&*number, branch, label]).collect());
        has_later[depth] = true;
    }
    lines.reverse();
    lines
}

pub(crate) fn sentence(grammar: &Grammar, proof: &Ambiguity) -> String {
    grammar.show(&Vec::from_iter(proof.sentence.iter().map(|&it| Symbol::Terminal(it))))
}

pub(crate) fn proof_json(grammar: &Grammar, proof: &Ambiguity) -> Value {
    let sentence = Vec::from_iter(proof.sentence.iter().map(|&it| grammar.terminal_name(it)));
    let trees = proof.trees.each_ref().map(|it| json(&outline(grammar, it)));
    json!({"sentence": sentence, "trees": trees})
}

/// The two trees of a proof, beside each other if they fit.
pub(crate) fn side_by_side(grammar: &Grammar, proof: &Ambiguity) -> Vec<String> {
    let mut pair = proof.trees.each_ref().map(|it| outline(grammar, it));
    if pair[0] == pair[1] {
        return vec!["(they differ only in which copy of a repeated alternative they use)".into()];
    }
    let mut rows = Vec::new();
    if pair.iter().any(|it| it.len() > MOST_ROWS) {
        let [one, other] = differing_parts(&pair[0], &pair[1]);
        pair = [folded(one, other), folded(other, one)];
        rows.push("(only where they differ; `…` stands for what is the same in both)".into());
    }
    let [left, right] = pair.map(|it| lines(&it));
    let width = left.iter().map(|it| it.width()).max().unwrap_or(0);
    if width > WIDEST_COLUMN || right.iter().any(|it| it.width() > WIDEST_COLUMN) {
        return [rows, left, vec![String::new()], right].concat();
    }
    let row = |at: usize| {
        let [left, right] = [&left, &right].map(|it| it.get(at).map_or("", String::as_str));
        format!("{left}{}{right}", " ".repeat(width + 4 - left.width()))
    };
    rows.into_iter().chain((0..left.len().max(right.len())).map(row)).collect()
}

/// The node at `at`, and the deeper ones that follow it.
fn subtree(nodes: &Outline, at: usize) -> &Outline {
    let (_, root) = nodes[at];
    let descendants = nodes[at + 1..].iter().take_while(|(_, depth)| *depth > root).count();
    &nodes[at..=at + descendants]
}

/// Whether they are equal, apart from the depth of their roots.
fn is_same(one: &Outline, other: &Outline) -> bool {
    fn from_root(nodes: &Outline) -> impl Iterator<Item = (&String, usize)> {
        nodes.iter().map(|(label, depth)| (label, depth - nodes[0].1))
    }
    one.len() == other.len() && from_root(one).eq(from_root(other))
}

/// Goes down for as long as all that differs lies in one child.
fn differing_parts<'a>(one: &'a Outline, other: &'a Outline) -> [&'a Outline; 2] {
    let children = |nodes: &'a Outline| {
        Vec::from_iter(
            (1..nodes.len())
                .filter(|&at| nodes[at].1 == nodes[0].1 + 1)
                .map(|at| subtree(nodes, at)),
        )
    };
    let mut pair = [one, other];
    loop {
        let [ones, others] = pair.map(children);
        let differing: Vec<_> =
            ones.iter().zip(&others).filter(|it| !is_same(it.0, it.1)).collect();
        match differing[..] {
            [(one, other)] if ones.len() == others.len() && one[0].0 == other[0].0 => {
                pair = [one, other]
            }
            _ => return pair,
        }
    }
}

/// Cuts off each subtree that the other tree has too.
fn folded(nodes: &Outline, other: &Outline) -> Vec<(String, usize)> {
    let (mut kept, mut at) = (Vec::new(), 0);
    while let Some((label, depth)) = nodes.get(at) {
        let own = subtree(nodes, at);
        let is_shared = at > 0
            && own.len() > 2
            && (0..other.len()).any(|it| other[it].0 == *label && is_same(own, subtree(other, it)));
        kept.push((if is_shared { format!("{label} …") } else { label.clone() }, *depth));
        at += if is_shared { own.len() } else { 1 };
    }
    kept
}
