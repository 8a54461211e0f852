//! The parse tree as it grows, from the moves of the two parsers.

use minic_parser::{Action, Step};
use minic_text::shorten;

pub(super) struct Tree {
    /// Each label with its depth, in preorder.
    pub(super) rows: Vec<(String, usize)>,
    /// The row of the symbol on top of the stack.
    next: usize,
    /// While an expression is read: the first row of each symbol on its stack.
    operands: Vec<usize>,
    /// The row after the last of that expression.
    end: usize,
}

impl Tree {
    pub(super) fn new() -> Tree {
        Tree { rows: vec![("program".into(), 0)], next: 0, operands: Vec::new(), end: 0 }
    }

    pub(super) fn follow(&mut self, step: &Step, text: &str) {
        let Some(&(_, depth)) = self.rows.get(self.next) else { return };
        let (kind, typed) = (step.lookahead.kind, &text[step.lookahead.span.range()]);
        let is_typed = minic_lexer::kind_of(typed) == Some(kind);
        let word = if is_typed { shorten(typed, 24) } else { format!("[{}]", kind.name()) };
        match step.action {
            Action::Expand(production) => self.expand(production, depth),
            Action::Match => {
                self.rows[self.next].0 = word;
                self.next += 1;
            }
            Action::EnterExpression => (self.operands, self.end) = (Vec::new(), self.next + 1),
            Action::Shift(_) => {
                self.operands.push(self.end);
                self.rows.insert(self.end, (word, depth + 1));
                self.end += 1;
            }
            Action::Reduce(_, handle) => {
                // The new `E` starts at the row of the first symbol of its handle.
                self.operands.truncate((self.operands.len() + 1).saturating_sub(handle.len()));
                let start = self.operands.last().copied().unwrap_or(self.end);
                self.rows[start..self.end].iter_mut().for_each(|row| row.1 += 1);
                self.rows.insert(start, ("E".into(), depth + 1));
                self.end += 1;
            }
            Action::LeaveExpression => self.next = self.end,
            _ => {}
        }
    }

    /// The tail of a list stands beside its head, or each statement would lie deeper than the last.
    fn expand(&mut self, production: &str, depth: usize) {
        let (head, body) = production.split_once(" -> ").unwrap_or_default();
        let own_depth = |symbol: &str| if symbol == head { depth } else { depth + 1 };
        let children = body.split(' ').map(|symbol| (symbol.to_string(), own_depth(symbol)));
        self.next += 1;
        self.rows.splice(self.next..self.next, children);
        self.next += usize::from(body == "ε");
    }
}
