//! One HTML file that steps through a parse. It knows no grammar: `viewer.js` only shows this data.

use std::io::{self, Write};

use minic_text::{escape, json};
use serde::Serialize;

/// How many symbols and rows all the steps of a run may change. Deep nesting needs the most.
const MOST_CHANGES: usize = 300_000;

#[derive(Default, Serialize)]
pub struct Page {
    pub title: String,
    /// What stands above the stepper, side by side.
    pub panels: Vec<Panel>,
    pub runs: Vec<Run>,
    /// The run that is shown first.
    pub first_run: usize,
    /// Whether backticks in its sentences mark code.
    pub quotes_code: bool,
}

#[derive(Default, Serialize)]
pub struct Panel {
    pub title: &'static str,
    /// What it does at an error.
    pub method: &'static str,
    pub verdict: String,
    pub lines: Vec<Line>,
}

#[derive(Clone, Default, Serialize)]
pub struct Line {
    pub parts: Vec<Part>,
    pub errors: Vec<String>,
}

/// A text, its mark, and whether it is a token of the input. Those are numbered in their order.
#[derive(Clone, Serialize)]
pub struct Part(String, Mark, bool);

/// In JSON, the name of a CSS class.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    Plain,
    Faulty,
    Skipped,
    Supplied,
    Unchecked,
}

#[derive(Default, Serialize)]
pub struct Run {
    pub name: &'static str,
    /// What the steps read.
    pub source: Vec<Line>,
    steps: Vec<Step>,
    #[serde(skip)]
    stack: Vec<String>,
    #[serde(skip)]
    tree: Vec<(String, usize)>,
    #[serde(skip)]
    changes: usize,
}

/// A move, and why it was made.
#[derive(Default, Serialize)]
pub struct Move {
    /// The number of the next token.
    pub token: usize,
    pub action: String,
    /// The table cell or the comparison.
    pub decided_by: String,
    /// Only at an error: a table that explains it, with its header first.
    pub grounds: Option<Vec<[String; 2]>>,
}

#[derive(Serialize)]
struct Step {
    #[serde(flatten)]
    own: Move,
    stack: Splice<String>,
    tree: Splice<(String, usize)>,
}

/// The change since the step before: where, how many items go, and which come.
#[derive(Serialize)]
struct Splice<T>(usize, usize, Vec<T>);

impl Part {
    pub fn new(text: &str, mark: Mark) -> Part {
        Part(escape(text).into(), mark, false)
    }

    pub fn token(text: &str, mark: Mark) -> Part {
        Part(escape(text).into(), mark, true)
    }
}

impl Run {
    /// `stack` and `tree` are as before the move. A tree is its labels and depths, in preorder.
    pub fn add(&mut self, own: Move, stack: &[String], tree: &[(String, usize)]) {
        if self.changes <= MOST_CHANGES {
            let (stack, tree) = (splice(&mut self.stack, stack), splice(&mut self.tree, tree));
            self.changes += stack.2.len() + tree.2.len();
            self.steps.push(Step { own, stack, tree });
        }
    }
}

impl Page {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.runs.iter().any(|it| it.changes > MOST_CHANGES) {
            let limit = format!("a page holds {MOST_CHANGES} changes to the tree at most");
            return Err(io::Error::other(limit + ", and this one is too deep for that"));
        }
        let mut data = Vec::new();
        json::write(&mut data, self)?;
        // With no `<` in it, no text can end the element that holds it.
        let data = String::from_utf8_lossy(&data).replace('<', "\\u003c");
        let page = include_str!("viewer.html")
            .replace("/* viewer.css */", include_str!("viewer.css"))
            .replace("// viewer.js", include_str!("viewer.js"));
        out.write_all(page.replacen("\"the data\"", &data, 1).as_bytes())
    }
}

/// Makes `old` equal to `new`, and says how.
fn splice<T: Clone + PartialEq>(old: &mut Vec<T>, new: &[T]) -> Splice<T> {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let tails = old[start..].iter().rev().zip(new[start..].iter().rev());
    let kept = tails.take_while(|(old, new)| old == new).count();
    let (end, added) = (old.len() - kept, new[start..new.len() - kept].to_vec());
    old.splice(start..end, added.iter().cloned());
    Splice(start, end - start, added)
}
