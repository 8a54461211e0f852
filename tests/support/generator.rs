//! Random correct programs, from a seed.

use fastrand::Rng;

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) indent: &'static str,
    pub(crate) capitals: bool,
    /// Keeps to what Ada and C share, so that the program has twins in both. Otherwise there are
    /// nested routines, `out`, one-line `if`s, expressions over several lines, and more.
    pub(crate) portable: bool,
}

pub(crate) const PORTABLE: Style = Style { indent: "   ", capitals: false, portable: true };
pub(crate) const RICH: Style = Style { indent: "    ", capitals: false, portable: false };

pub(crate) struct Program {
    pub(crate) text: String,
    /// The same lines in C, if the style is portable.
    pub(crate) c: String,
}

/// At least `lines` lines.
pub(crate) fn program(lines: usize, style: Style, seed: u64) -> Program {
    let mut writer = Writer { rng: Rng::with_seed(seed), style, ..Writer::default() };
    writer.line("-- generated", "void print(const char *, ...);");
    while writer.lines < lines {
        writer.routine();
    }
    writer.line("begin", "void start(void) {");
    writer.nested(|writer| {
        let call = writer.call(None, 0).unwrap_or("print(\"finished\", 1)".into());
        writer.both(&format!("{call};"));
    });
    writer.line("end;", "}");
    Program { text: if style.capitals { shout(&writer.text) } else { writer.text }, c: writer.c }
}

const NOUNS: [&str; 24] = [
    "sum", "size", "cost", "gain", "mass", "rate", "time", "area", "base", "peak", "slope",
    "stock", "volume", "radius", "scale", "chance", "bonus", "error", "first", "last", "a", "b",
    "m", "t",
];
const VERBS: [&str; 8] = ["find", "show", "blend", "trim", "tally", "project", "rank", "smooth"];

type Type = &'static str;

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    is_assignable: bool,
}

#[derive(Clone)]
struct Routine {
    name: String,
    parameters: Vec<Variable>,
    result: Option<Type>,
}

struct Writer {
    rng: Rng,
    style: Style,
    text: String,
    c: String,
    lines: usize,
    depth: usize,
    loops: usize,
    declared: usize,
    variables: Vec<Variable>,
    routines: Vec<Routine>,
}

impl Default for Writer {
    fn default() -> Self {
        let (text, c, variables, routines) = Default::default();
        let (rng, style) = (Rng::with_seed(0), PORTABLE);
        Writer {
            rng,
            style,
            text,
            c,
            lines: 0,
            depth: 0,
            loops: 0,
            declared: 0,
            variables,
            routines,
        }
    }
}

impl Writer {
    fn routine(&mut self) {
        self.declared += 1;
        let name = format!("{}_{}_{}", self.pick(&VERBS), self.pick(&NOUNS), self.declared);
        let result = self.pick(&[None, Some("int"), Some("float")]);
        let (outer, mut nouns) = (self.variables.clone(), NOUNS.to_vec());
        self.rng.shuffle(&mut nouns);
        let mut parameters = Vec::new();
        for noun in nouns.split_off(NOUNS.len() - self.rng.usize(1..=3)) {
            let (ty, is_assignable) = (self.pick(&["int", "float"]), self.now_and_then(5));
            parameters.push(self.declare(noun, ty, is_assignable));
        }
        let out = |it: &Variable| if it.is_assignable { "out " } else { "" };
        let list: Vec<_> =
            parameters.iter().map(|it| format!("{}{} {}", out(it), it.ty, it.name)).collect();
        let heading = format!("{name}({})", list.join(", "));
        match result {
            Some(ty) => self
                .line(&format!("function {heading} return {ty} is"), &format!("{ty} {heading} {{")),
            None => self.line(&format!("procedure {heading} is"), &format!("void {heading} {{")),
        }
        let routines = self.routines.len();
        self.nested(|writer| {
            nouns.iter().take(writer.rng.usize(2..=4)).for_each(|noun| writer.declaration(noun));
            if writer.depth < 3 && writer.now_and_then(4) {
                writer.routine();
            }
        });
        self.line("begin", "");
        self.nested(|writer| {
            (0..writer.rng.usize(2..=6)).for_each(|_| writer.statement());
            if let Some(ty) = result {
                let value = writer.number(ty, 1);
                writer.both(&format!("return {value};"));
            }
        });
        self.line(&format!("end {name};"), "}");
        self.line("", "");
        self.variables = outer;
        self.routines.truncate(routines);
        self.routines.push(Routine { name, parameters, result });
    }

    fn declaration(&mut self, name: &str) {
        let ty = self.pick(&["int", "float"]);
        let value = self.number(ty, 1);
        let is_constant = self.variables.iter().any(|it| it.is_assignable && it.name != name)
            && self.now_and_then(6);
        self.both(&format!("{}{ty} {name} = {value};", if is_constant { "const " } else { "" }));
        self.declare(name, ty, !is_constant);
    }

    fn statement(&mut self) {
        match self.rng.usize(..if self.depth < 4 { 20 } else { 13 }) {
            0..=11 => {
                let statement = self.simple_statement();
                self.both(&statement);
            }
            12 => {
                let comment = format!("{} stays small here", self.pick(&NOUNS));
                self.line(&format!("-- {comment}"), &format!("// {comment}"));
                self.statement();
            }
            13..=16 if self.now_and_then(3) => {
                let leaves = self.loops > 0 && self.rng.bool();
                let (condition, inner) = (
                    self.comparison(),
                    if leaves { "exit;".into() } else { self.simple_statement() },
                );
                self.both(&format!("if {condition} then {inner} end if;"));
            }
            13..=16 => self.if_statement(),
            17 | 18 => self.loop_statement(),
            _ => {
                self.line("begin", "{");
                self.sequence();
                self.line("end;", "}");
            }
        }
    }

    fn if_statement(&mut self) {
        let condition = self.condition();
        self.line(&format!("if {condition} then"), &format!("if ({condition}) {{"));
        self.sequence();
        while self.rng.usize(..4) == 0 {
            let condition = self.condition();
            self.line(&format!("elsif {condition} then"), &format!("}} else if ({condition}) {{"));
            self.sequence();
        }
        if self.rng.usize(..3) == 0 {
            self.line("else", "} else {");
            self.sequence();
        }
        self.line("end if;", "}");
    }

    fn loop_statement(&mut self) {
        let outer = self.variables.clone();
        if self.rng.bool() {
            let condition = self.condition();
            self.line(&format!("while {condition} loop"), &format!("while ({condition}) {{"));
        } else {
            let (i, high) = (["i", "j", "k"][self.loops % 3], self.number("int", 1));
            self.line(
                &format!("for {i} in 0 .. {high} loop"),
                &format!("for (int {i} = 0; {i} <= {high}; {i}++) {{"),
            );
            self.declare(i, "int", false);
        }
        self.loops += 1;
        self.sequence();
        self.loops -= 1;
        self.line("end loop;", "}");
        self.variables = outer;
    }

    fn sequence(&mut self) {
        let outer = self.variables.clone();
        self.nested(|writer| {
            if writer.now_and_then(6) {
                let noun = writer.pick(&NOUNS);
                writer.declaration(noun);
            }
            (0..writer.rng.usize(1..=3)).for_each(|_| writer.statement());
        });
        self.variables = outer;
    }

    fn simple_statement(&mut self) -> String {
        let roll = self.rng.usize(..10);
        if let Some(target) = self.variable(|it| it.is_assignable).filter(|_| roll < 7) {
            let depth = self.rng.usize(1..=2);
            let mut value = self.number(target.ty, depth);
            while self.now_and_then(8) {
                let (operator, term) = (self.pick(&["+", "-"]), self.number(target.ty, 2));
                let margin = self.style.indent.repeat(self.depth + 2);
                let gap = if self.rng.bool() {
                    format!("\n{margin}{operator} ")
                } else {
                    format!(" {operator}\n{margin}")
                };
                value += &(gap + &term);
            }
            return format!("{} = {value};", target.name);
        }
        let call = if roll < 9 { self.call(None, 1) } else { None };
        let label = self.pick(&NOUNS);
        call.unwrap_or_else(|| format!("print(\"the {label} is \", {})", self.name_or_literal()))
            + ";"
    }

    fn condition(&mut self) -> String {
        match self.rng.usize(..10) {
            0 | 1 => {
                format!("{} {} {}", self.comparison(), self.pick(&["and", "or"]), self.comparison())
            }
            2 => format!("not ({})", self.comparison()),
            _ => self.comparison(),
        }
    }

    fn comparison(&mut self) -> String {
        let left = self.variable(|_| true).expect("every routine has a parameter");
        let sign = self.pick(&["==", "!=", "<", "<=", ">", ">="]);
        format!("{} {sign} {}", left.name, self.number(left.ty, 1))
    }

    fn number(&mut self, ty: Type, depth: usize) -> String {
        if self.now_and_then(12) {
            return self.operand("int");
        }
        let Some(inner) = depth.checked_sub(1) else { return self.operand(ty) };
        match self.rng.usize(..12) {
            0 | 1 => self.operand(ty),
            2 => self.call(Some(ty), inner).unwrap_or_else(|| self.operand(ty)),
            3 | 4 => format!(
                "{} * ({} + {})",
                self.operand(ty),
                self.number(ty, inner),
                self.operand(ty)
            ),
            5 => format!(
                "{} {} {}",
                self.number(ty, inner),
                if ty == "int" { "mod" } else { "/" },
                self.operand(ty)
            ),
            6 if self.now_and_then(2) => format!("-{} ^ 2", self.operand(ty)),
            7 if self.now_and_then(2) => format!("round({})", self.number("float", inner)),
            _ => format!(
                "{} {} {}",
                self.number(ty, inner),
                self.pick(&["+", "-", "*"]),
                self.number(ty, inner)
            ),
        }
    }

    fn operand(&mut self, ty: Type) -> String {
        match self.variable(|it| it.ty == ty).filter(|_| self.rng.usize(..4) > 0) {
            Some(variable) => variable.name,
            None if ty == "int" => self.rng.usize(1..20).to_string(),
            None => format!("{}.{}", self.rng.usize(1..10), self.pick(&["0", "5", "75"])),
        }
    }

    fn name_or_literal(&mut self) -> String {
        self.variable(|_| true).map_or("0".into(), |variable| variable.name)
    }

    fn call(&mut self, result: Option<Type>, depth: usize) -> Option<String> {
        let recent = self.routines.iter().rev().take(16).filter(|it| it.result == result);
        let routine = self.rng.choice(recent.collect::<Vec<_>>())?.clone();
        let argument = |parameter: &Variable| match parameter.is_assignable {
            true => self.variable(|it| it.is_assignable && it.ty == parameter.ty).map(|it| it.name),
            false => Some(self.number(parameter.ty, depth)),
        };
        let arguments: Option<Vec<_>> = routine.parameters.iter().map(argument).collect();
        Some(format!("{}({})", routine.name, arguments?.join(", ")))
    }

    fn declare(&mut self, name: &str, ty: Type, is_assignable: bool) -> Variable {
        let variable = Variable { name: name.into(), ty, is_assignable };
        self.variables.retain(|hidden| hidden.name != name);
        self.variables.push(variable.clone());
        variable
    }

    fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        self.rng.choice(self.variables.iter().filter(|it| fits(it)).collect::<Vec<_>>()).cloned()
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    /// True one time in `times`, but never in a portable program.
    fn now_and_then(&mut self, times: usize) -> bool {
        !self.style.portable && self.rng.usize(..times) == 0
    }

    fn nested(&mut self, write: impl FnOnce(&mut Self)) {
        self.depth += 1;
        write(self);
        self.depth -= 1;
    }

    fn both(&mut self, line: &str) {
        self.line(line, line);
    }

    fn line(&mut self, own: &str, c: &str) {
        let margin = self.style.indent.repeat(if own.is_empty() { 0 } else { self.depth });
        let c = c
            .replace(" mod ", " % ")
            .replace(" and ", " && ")
            .replace(" or ", " || ")
            .replace("not (", "!(");
        self.text += &format!("{margin}{own}\n");
        self.c += &format!("{margin}{c}\n");
        self.lines += 1;
    }
}

/// The same program with its keywords in capitals.
fn shout(text: &str) -> String {
    let mut shouted = text.to_string();
    for token in
        minic_lexer::Lexer::new(text).tokens().into_iter().filter(|it| it.kind.is_keyword())
    {
        shouted[token.span.range()].make_ascii_uppercase();
    }
    shouted
}
