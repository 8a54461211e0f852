//! The example interpreter, with its input and output in memory.

#[path = "../../driver/examples/interpreter/machine/mod.rs"]
pub(crate) mod machine;

use minic::Value;
use minic::ast::ExprId;

pub(crate) struct Script {
    words: std::vec::IntoIter<String>,
    pub(crate) output: String,
    /// How many more expressions it may evaluate.
    steps: usize,
}

impl Script {
    pub(crate) fn new(input: &str, steps: usize) -> Script {
        let words = Vec::from_iter(input.split_whitespace().map(String::from)).into_iter();
        Script { words, output: String::new(), steps }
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

    fn watch(&mut self, _: ExprId, _: &Value) -> Result<(), String> {
        self.steps = self.steps.checked_sub(1).ok_or("cut off")?;
        Ok(())
    }
}
