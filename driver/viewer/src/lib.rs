//! One HTML file that steps through a parse. It knows no grammar: `viewer.js` only shows this data.

use std::io::{self, Write};

use minic_text::{escape, json};
use serde::Serialize;

#[derive(Default, Serialize)]
pub struct Page {
    pub title: String,
    /// What stands above the stepper, side by side.
    pub panels: Vec<Panel>,
    /// What the steps read.
    pub source: Vec<Line>,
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

#[derive(Default, Serialize)]
pub struct Line {
    pub parts: Vec<Part>,
    pub errors: Vec<String>,
}

#[derive(Serialize)]
pub struct Part(String, Mark);

/// In JSON, the name of a CSS class. The tokens of the source are numbered in their order.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    Plain,
    Token,
    Skipped,
    Supplied,
    Unchecked,
}

#[derive(Serialize)]
pub struct Run {
    pub name: String,
    steps: Vec<Step>,
    #[serde(skip)]
    stack: Vec<String>,
    #[serde(skip)]
    tree: Vec<(String, usize)>,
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
        Part(escape(text).into(), mark)
    }
}

impl Run {
    pub fn new(name: &str) -> Run {
        Run { name: name.into(), steps: Vec::new(), stack: Vec::new(), tree: Vec::new() }
    }

    /// `stack` and `tree` are as before the move. A tree is its labels and depths, in preorder.
    pub fn add(&mut self, own: Move, stack: &[String], tree: &[(String, usize)]) {
        let (stack, tree) = (splice(&mut self.stack, stack), splice(&mut self.tree, tree));
        self.steps.push(Step { own, stack, tree });
    }
}

impl Page {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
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
