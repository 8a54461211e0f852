//! A tree-walking interpreter, with one frame for each call.
//!
//! Each frame has a *static link* to that of its routine's parent (Aho, Sethi and Ullman, section
//! 7.4). A name is found by following those links to the frame of the variable's owner.

mod expressions;

use std::cell::RefCell;
use std::collections::HashMap;
use std::io;
use std::rc::Rc;

use minic::ast::{ExprId, ForLoop, RoutineId, Sequence, Span, StmtId, StmtKind, Tree, VariableId};
use minic::{Analysis, Attributes, Value};

/// How many calls and bodies may be open when one more call is made.
pub(crate) const MAX_DEPTH: usize = 100_000;
/// The interpreter recurses as the program does. This is enough for `MAX_DEPTH` in a debug build.
const STACK_BYTES: usize = 1 << 30;

/// The world outside the program.
pub(crate) trait Host: Send {
    fn write_line(&mut self, line: &str) -> io::Result<()>;
    /// `None` at the end of the input.
    fn read_word(&mut self) -> Option<String>;
    /// Sees the value of each expression, as a debugger would. An error stops the program.
    fn watch(&mut self, _: ExprId, _: &Value) -> Result<(), String> {
        Ok(())
    }
}

/// A fault, and where it happened.
#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) span: Span,
    pub(crate) message: String,
}

/// Runs a program that has no errors.
pub(crate) fn run(analysis: &Analysis, host: &mut dyn Host) -> Result<(), Failure> {
    let Analysis { tree, attributes, .. } = analysis;
    let program = || {
        let frames = vec![Frame::default()];
        let mut machine = Machine { analysis, tree, attributes, host, frames, depth: 0 };
        match machine.body(&tree.program) {
            Err(Jump::Fault(failure)) => Err(failure),
            _ => Ok(()),
        }
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = thread.spawn_scoped(scope, program).map_err(|error| Failure {
            span: Span::default(),
            message: format!("no room for a stack: {error}"),
        })?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

struct Machine<'a> {
    analysis: &'a Analysis<'a>,
    tree: &'a Tree,
    attributes: &'a Attributes,
    host: &'a mut dyn Host,
    /// The program's, and one for each call that is open. The last is the current one.
    frames: Vec<Frame>,
    depth: usize,
}

#[derive(Default)]
struct Frame {
    routine: Option<RoutineId>,
    static_link: usize,
    cells: HashMap<VariableId, Cell>,
}

/// A variable, which may have no value. An `out` parameter shares the cell of its argument.
type Cell = Rc<RefCell<Option<Value>>>;

/// Why control does not go on with the next statement. `?` hands it up to whoever it is for.
enum Jump {
    Exit,
    Return(Option<Value>),
    Fault(Failure),
}

type Outcome<T = ()> = Result<T, Jump>;

impl Machine<'_> {
    /// Each time a scope is entered, its variables start with no value.
    fn body(&mut self, body: &Sequence) -> Outcome {
        for statement in body.clone() {
            if let StmtKind::Declaration(variables) = &self.tree[statement].kind {
                variables.clone().for_each(|id| self.bind(id, Cell::default()));
            }
        }
        self.depth += 1;
        let outcome = body.clone().try_for_each(|id| self.statement(id));
        self.depth -= 1;
        outcome
    }

    fn statement(&mut self, id: StmtId) -> Outcome {
        let (tree, span) = (self.tree, self.tree[id].span);
        match tree[id].kind {
            StmtKind::Declaration(ref variables) => {
                for id in variables.clone() {
                    if let Some(value) = tree[id].value {
                        self.cell(id).replace(Some(self.evaluate(value)?));
                    }
                }
            }
            StmtKind::Routine(_) => {}
            StmtKind::Assign { target, value } => {
                self.cell_named(target).replace(Some(self.evaluate(value)?));
            }
            StmtKind::Call(call) => _ = self.call(call)?,
            StmtKind::Block(ref body) => self.body(body)?,
            StmtKind::If(ref arms) => {
                for arm in arms.clone().map(|id| &tree[id]) {
                    if arm.condition.map_or(Ok(true), |it| self.holds(it))? {
                        return self.body(&arm.body);
                    }
                }
            }
            StmtKind::While { condition, ref body } => {
                while self.holds(condition)? && self.pass(body)? {}
            }
            StmtKind::For(id) => self.count(&tree[id])?,
            StmtKind::Exit => return Err(Jump::Exit),
            StmtKind::Return(value) => {
                return Err(Jump::Return(value.map(|it| self.evaluate(it)).transpose()?));
            }
            ref other => {
                return Err(fault(span, format!("this back end has no `{}`", other.name())));
            }
        }
        Ok(())
    }

    /// Counts one more open call. The nesting limit of the language bounds the bodies inside it.
    fn enter(&mut self, call: Span) -> Outcome {
        self.depth += 1;
        let too_deep = || fault(call, format!("more than {MAX_DEPTH} calls and bodies are open"));
        if self.depth > MAX_DEPTH { Err(too_deep()) } else { Ok(()) }
    }

    /// The bounds are evaluated once.
    fn count(&mut self, ForLoop { variable, low, high, body }: &ForLoop) -> Outcome {
        if let (Value::Int(low), Value::Int(high)) = (self.evaluate(*low)?, self.evaluate(*high)?) {
            for count in low..=high {
                self.bind(*variable, Rc::new(Some(Value::Int(count)).into()));
                if !self.pass(body)? {
                    break;
                }
            }
        }
        Ok(())
    }

    /// One pass through the body of a loop. False if it ends with `exit`.
    fn pass(&mut self, body: &Sequence) -> Outcome<bool> {
        match self.body(body) {
            Err(Jump::Exit) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }

    fn holds(&mut self, condition: ExprId) -> Outcome<bool> {
        Ok(self.evaluate(condition)? == Value::Bool(true))
    }

    fn bind(&mut self, variable: VariableId, cell: Cell) {
        let current = self.frames.len() - 1;
        self.frames[current].cells.insert(variable, cell);
    }

    fn cell(&self, variable: VariableId) -> Cell {
        self.frames[self.frame_of(self.attributes.owner(variable))].cells[&variable].clone()
    }

    fn cell_named(&self, name: ExprId) -> Cell {
        self.cell(self.attributes.variable(name).expect("the check has resolved each name"))
    }

    /// The frame of the current routine, or of one around it. `None` is the program.
    fn frame_of(&self, routine: Option<RoutineId>) -> usize {
        let mut frame = self.frames.len() - 1;
        while self.frames[frame].routine != routine {
            frame = self.frames[frame].static_link;
        }
        frame
    }
}

fn fault(span: Span, message: impl ToString) -> Jump {
    Jump::Fault(Failure { span, message: message.to_string() })
}
