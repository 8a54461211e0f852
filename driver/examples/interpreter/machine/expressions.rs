//! Expressions and calls. The library's `Value` does the arithmetic.

use std::collections::HashMap;
use std::rc::Rc;

use minic::ast::{Builtin, ExprId, ExprKind, RoutineId, Span, Type};
use minic::{Referent, Value};

use super::{Frame, Jump, Machine, Outcome, fault};

/// An expression may be a million terms long, so it is evaluated with a stack of these.
enum Task {
    Evaluate(ExprId),
    /// The left operand of this binary operation is on the stack of values.
    AfterLeft(ExprId),
    /// All its operands are.
    Apply(ExprId),
}

impl Machine<'_> {
    pub(super) fn evaluate(&mut self, root: ExprId) -> Outcome<Value> {
        let (mut tasks, mut values) = (vec![Task::Evaluate(root)], Vec::<Value>::new());
        while let Some(task) = tasks.pop() {
            let (Task::Evaluate(id) | Task::AfterLeft(id) | Task::Apply(id)) = task;
            match (task, self.tree[id].kind) {
                (Task::Evaluate(_), ExprKind::Binary(_, left)) => {
                    tasks.extend([Task::AfterLeft(id), Task::Evaluate(left)])
                }
                (Task::Evaluate(_), ExprKind::Prefix(_, only) | ExprKind::Group(only)) => {
                    tasks.extend([Task::Apply(id), Task::Evaluate(only)])
                }
                (Task::AfterLeft(_), ExprKind::Binary(operator, _))
                    if !values.last().is_some_and(|left| left.decides(operator)) =>
                {
                    tasks.extend([Task::Apply(id), Task::Evaluate(self.tree.last_operand(id))])
                }
                (task, _) => {
                    let value = match task {
                        Task::AfterLeft(_) => pop(&mut values),
                        _ => self.apply(id, &mut values)?,
                    };
                    self.host.watch(id, &value).map_err(|it| fault(self.tree[id].span, it))?;
                    values.push(if self.attributes.is_widened(id) {
                        value.widened()
                    } else {
                        value
                    });
                }
            }
        }
        Ok(pop(&mut values))
    }

    /// The value of one node. Those of its operands are on top of `values`.
    fn apply(&mut self, id: ExprId, values: &mut Vec<Value>) -> Outcome<Value> {
        let (analysis, span) = (self.analysis, self.tree[id].span);
        let lacks_value = || fault(span, format!("`{}` has no value", analysis.text_of(span)));
        match self.tree[id].kind {
            ExprKind::Name(_) => self.cell_named(id).borrow().clone().ok_or_else(lacks_value),
            ExprKind::Call(_) => self.call(id)?.ok_or_else(lacks_value),
            ExprKind::Group(_) => Ok(pop(values)),
            ExprKind::Prefix(operator, _) => {
                Value::prefix(operator, &pop(values)).map_err(|it| fault(span, it))
            }
            ExprKind::Binary(operator, _) => {
                let (right, left) = (pop(values), pop(values));
                Value::binary(operator, &left, &right).map_err(|it| fault(span, it))
            }
            _ => self.analysis.value_of(id).ok_or_else(lacks_value),
        }
    }

    /// Gives the result of a function. The arguments are evaluated from the left.
    pub(super) fn call(&mut self, id: ExprId) -> Outcome<Option<Value>> {
        let (span, arguments) = (self.tree[id].span, Vec::from_iter(self.tree.operands(id)));
        self.enter(span)?;
        let result = match self.attributes.referent(id) {
            Some(Referent::Routine(routine)) => self.call_routine(routine, &arguments),
            Some(Referent::Builtin(Builtin::Print)) => self.print(&arguments, span).map(|()| None),
            Some(Referent::Builtin(Builtin::Read)) => self.read(arguments[0], span).map(|()| None),
            Some(Referent::Builtin(function)) => self.evaluate(arguments[0]).and_then(|argument| {
                Value::builtin(function, &argument).map(Some).map_err(|it| fault(span, it))
            }),
            _ => Err(fault(span, "this back end cannot call that")),
        };
        self.depth -= 1;
        result
    }

    fn call_routine(&mut self, id: RoutineId, arguments: &[ExprId]) -> Outcome<Option<Value>> {
        let (routine, mut cells) = (&self.tree[id], HashMap::new());
        for (parameter, &argument) in routine.parameters.clone().zip(arguments) {
            let cell = match self.attributes.is_assigned(argument) {
                true => self.cell_named(argument),
                false => Rc::new(Some(self.evaluate(argument)?).into()),
            };
            cells.insert(parameter, cell);
        }
        let static_link = self.frame_of(self.attributes.parent(id));
        self.frames.push(Frame { routine: Some(id), static_link, cells });
        let outcome = self.body(&routine.body);
        self.frames.pop();
        match outcome {
            Err(Jump::Return(result)) => Ok(result),
            outcome => outcome.map(|()| None),
        }
    }

    fn print(&mut self, arguments: &[ExprId], span: Span) -> Outcome {
        let texts = arguments.iter().map(|&it| Ok(self.evaluate(it)?.to_string()));
        let line = texts.collect::<Outcome<String>>()?;
        self.host.write_line(&line).map_err(|it| fault(span, it))
    }

    fn read(&mut self, name: ExprId, span: Span) -> Outcome {
        let ty = self.attributes.type_of(name).unwrap_or(Type::Error);
        let word = self.host.read_word().ok_or_else(|| fault(span, "the input has ended"))?;
        let wrong =
            || fault(span, format!("the input `{word}` is not of the type `{}`", ty.name()));
        self.cell_named(name).replace(Some(Value::of_input(ty, &word).ok_or_else(wrong)?));
        Ok(())
    }
}

fn pop(values: &mut Vec<Value>) -> Value {
    values.pop().expect("an operand is evaluated before its operation")
}
