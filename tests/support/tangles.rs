//! Small correct programs that tangle their flow: variables with no value, `out` parameters that
//! share a variable, early calls, recursion, jumps, and tests of the same few values.

use fastrand::Rng;

const TYPES: [&str; 7] = ["int", "int", "int", "int", "bool", "bool", "float"];
const NAMES: [&str; 5] = ["a", "b", "c", "d", "e"];

#[derive(Clone)]
struct Variable {
    name: String,
    ty: &'static str,
    is_assignable: bool,
}

#[derive(Clone)]
struct Routine {
    name: String,
    /// Each with whether it is `out`.
    parameters: Vec<(&'static str, bool)>,
    result: Option<&'static str>,
}

#[derive(Clone, Default)]
struct Scope {
    variables: Vec<Variable>,
    /// The names that this very scope declares.
    own: Vec<String>,
    routines: Vec<Routine>,
    result: Option<&'static str>,
    is_in_loop: bool,
    depth: usize,
}

pub(crate) fn program(seed: u64) -> String {
    let mut writer = Writer { rng: Rng::with_seed(seed), text: String::new(), routines: 0 };
    let mut scope = Scope::default();
    writer.locals(&mut scope, 2);
    (0..writer.rng.usize(3..9)).for_each(|_| writer.statement(&mut scope));
    writer.text
}

struct Writer {
    rng: Rng,
    text: String,
    routines: usize,
}

impl Writer {
    /// Declarations and routines. A first value may call a routine that uses a later variable.
    fn locals(&mut self, scope: &mut Scope, most_routines: usize) {
        let routines =
            Vec::from_iter((0..self.rng.usize(0..=most_routines)).map(|_| self.heading()));
        scope.routines.extend(routines.iter().cloned());
        (0..self.rng.usize(1..5)).for_each(|_| self.declaration(scope));
        for routine in routines {
            let mut inner = Scope { result: routine.result, depth: 1, ..scope.inner() };
            if self.rng.u8(..4) > 0 {
                inner.routines.retain(|it| it.name < routine.name);
            }
            let parameters = routine.parameters.iter().zip(NAMES).map(|(&(ty, is_out), name)| {
                inner.declare(name, ty, is_out);
                format!("{}{ty} {name}", if is_out { "out " } else { "" })
            });
            let (name, parameters) = (&routine.name, Vec::from_iter(parameters).join(", "));
            self.line(match routine.result {
                Some(ty) => format!("function {name}({parameters}) return {ty} is"),
                None => format!("procedure {name}({parameters}) is"),
            });
            self.locals(&mut inner, most_routines / 2);
            self.line("begin");
            (0..self.rng.usize(1..5)).for_each(|_| self.statement(&mut inner));
            if routine.result.is_some() {
                self.leave(&inner);
            }
            self.line(format!("end {name};"));
        }
    }

    fn heading(&mut self) -> Routine {
        self.routines += 1;
        let parameters =
            (0..self.rng.usize(0..3)).map(|_| (self.pick(&TYPES), self.rng.bool())).collect();
        let result = self.rng.bool().then(|| self.pick(&TYPES));
        Routine { name: format!("r{}", self.routines), parameters, result }
    }

    fn declaration(&mut self, scope: &mut Scope) {
        let (name, ty, roll) = (self.pick(&NAMES), self.pick(&TYPES), self.rng.u8(..10));
        if !scope.own.iter().any(|it| it == name) {
            let value = self.expression(scope, ty, usize::from(roll > 7));
            self.line(match roll {
                0 => format!("const {ty} {name} = {value};"),
                1..4 => format!("{ty} {name};"),
                _ => format!("{ty} {name} = {value};"),
            });
            scope.declare(name, ty, roll > 0);
        }
    }

    fn statement(&mut self, scope: &mut Scope) {
        let (target, may_nest) = (self.variable(scope, |it| it.is_assignable), scope.depth < 3);
        let condition = self.expression(scope, "bool", 2);
        match (self.rng.u8(..20), target) {
            (0, _) => self.declaration(scope),
            (1..6, Some(it)) => {
                let value = self.expression(scope, it.ty, 1);
                self.line(format!("{} = {value};", it.name));
            }
            (6..8, Some(it)) if it.ty != "bool" => self.line(format!("read({});", it.name)),
            (8..12, _) if may_nest => {
                self.block(format!("if {condition} then"), scope.inner());
                while self.rng.u8(..3) == 0 {
                    let condition = self.expression(scope, "bool", 2);
                    self.block(format!("elsif {condition} then"), scope.inner());
                }
                if self.rng.bool() {
                    self.block("else".into(), scope.inner());
                }
                self.line("end if;");
            }
            (12, _) if may_nest => {
                self.block(
                    format!("while {condition} loop"),
                    Scope { is_in_loop: true, ..scope.inner() },
                );
                self.line("end loop;");
            }
            (13..15, _) if may_nest => {
                let [low, high] = [(); 2].map(|()| self.expression(scope, "int", 0));
                let (name, mut inner) =
                    (self.pick(&["i", "i", "a"]), Scope { is_in_loop: true, ..scope.inner() });
                inner.declare(name, "int", false);
                self.block(format!("for {name} in {low} .. {high} loop"), inner);
                self.line("end loop;");
            }
            (15, _) if scope.is_in_loop => self.line("exit;"),
            (16, _) if scope.depth > 1 => self.leave(scope),
            (17.., _) if let Some(call) = self.call(scope, None) => self.line(call + ";"),
            _ => {
                let ty = self.pick(&TYPES);
                let value = self.expression(scope, ty, 1);
                self.line(format!("print({value});"));
            }
        }
    }

    fn block(&mut self, header: String, mut scope: Scope) {
        self.line(header);
        (0..self.rng.usize(1..4)).for_each(|_| self.statement(&mut scope));
    }

    fn leave(&mut self, scope: &Scope) {
        let value = scope.result.map(|ty| self.expression(scope, ty, 1));
        self.line(format!("return {};", value.unwrap_or_default()));
    }

    fn expression(&mut self, scope: &Scope, ty: &'static str, depth: usize) -> String {
        let operation = |writer: &mut Writer, ty, signs: &[&str]| {
            let [left, right] = [(); 2].map(|()| {
                let depth = writer.rng.usize(..depth);
                writer.expression(scope, ty, depth)
            });
            format!("({left} {} {right})", writer.pick(signs))
        };
        match (self.rng.u8(..10), ty) {
            (0..3, _) if depth == 0 => self.literal(ty),
            _ if depth == 0 => self
                .variable(scope, |it| it.ty == ty)
                .map_or_else(|| self.literal(ty), |it| it.name),
            (0, _) if let Some(call) = self.call(scope, Some(ty)) => call,
            (1..3, _) => self.expression(scope, ty, 0),
            (3, "bool") => format!("(not {})", self.expression(scope, ty, depth - 1)),
            (4..6, "bool") => operation(self, ty, &["and", "or", "and", "or", "=="]),
            (roll, "bool") => operation(
                self,
                if roll == 9 { "float" } else { "int" },
                &["<", "<=", "==", "!=", ">", ">="],
            ),
            (_, "int") => operation(self, ty, &["+", "+", "-", "-", "*", "/", "mod", "^"]),
            (3, _) => format!("sqrt({})", self.expression(scope, "int", 0)),
            _ => operation(self, ty, &["+", "-", "*", "/"]),
        }
    }

    fn literal(&mut self, ty: &str) -> String {
        self.pick(match ty {
            "int" => &["0", "1", "1", "2", "3", "(-1)"][..],
            "bool" => &["true", "false"],
            _ => &["0.0", "0.1", "2.0", "(-1.5)"],
        })
        .into()
    }

    fn call(&mut self, scope: &Scope, result: Option<&str>) -> Option<String> {
        let routine = self
            .rng
            .choice(Vec::from_iter(scope.routines.iter().filter(|it| it.result == result)))?;
        let arguments = routine.parameters.iter().map(|&(ty, is_out)| match is_out {
            true => self.variable(scope, |it| it.is_assignable && it.ty == ty).map(|it| it.name),
            false => Some(self.expression(scope, ty, 0)),
        });
        Some(format!("{}({})", routine.name, arguments.collect::<Option<Vec<_>>>()?.join(", ")))
    }

    fn variable(&mut self, scope: &Scope, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        self.rng.choice(Vec::from_iter(scope.variables.iter().filter(|it| fits(it)))).cloned()
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend([line.as_ref(), "\n"]);
    }
}

impl Scope {
    fn inner(&self) -> Scope {
        Scope { own: Vec::new(), depth: self.depth + 1, ..self.clone() }
    }

    fn declare(&mut self, name: &str, ty: &'static str, is_assignable: bool) {
        self.variables.retain(|it| it.name != name);
        self.variables.push(Variable { name: name.into(), ty, is_assignable });
        self.own.push(name.into());
    }
}
