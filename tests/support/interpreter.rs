//! The example interpreter, with its input and output in memory.

#[path = "../../driver/examples/interpreter/machine/mod.rs"]
pub(crate) mod machine;

use minic::Value;
use minic::ast::ExprId;

pub(crate) struct Script {
    words: std::vec::IntoIter<String>,
    pub(crate) output: String,
    /// Each expression that has been evaluated, in order.
    pub(crate) watched: Vec<(ExprId, Value)>,
    /// How many it may evaluate.
    steps: usize,
}

impl Script {
    pub(crate) fn new(input: &str, steps: usize) -> Script {
        let words = Vec::from_iter(input.split_whitespace().map(String::from)).into_iter();
        Script { words, output: String::new(), watched: Vec::new(), steps }
    }
}

impl machine::Host for Script {
    fn write_line(&mut self, line: &str) -> std::io::Result<()> {
        self.output.extend([line, "\n"]);
        Ok(())
    }

    fn read_word(&mut self) -> Option<String> {
        self.words.next()
    }

    fn watch(&mut self, id: ExprId, value: &Value) -> Result<(), String> {
        self.watched.push((id, value.clone()));
        if self.watched.len() > self.steps { Err("cut off".into()) } else { Ok(()) }
    }
}
