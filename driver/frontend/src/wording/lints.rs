//! Bugs in programs that obey the rules.

use minic_ast::{ExprId, ExprKind, Operator, Span, Type, VariableId, VariableKind};
use minic_lints::{Bug, Finding, Idle, Lint, Lints, Skip};
use minic_sema::Fault;

use super::foreign::NO_FORMATS;
use super::program::Program;
use crate::{Code, Codes, Diagnostic, Edit, code};

const CODES: [(Lint, Code); 19] = [
    (Lint::NoValue, code::NO_VALUE),
    (Lint::UnassignedOut, code::UNASSIGNED_OUT),
    (Lint::LostFraction, code::LOST_FRACTION),
    (Lint::ExactFloat, code::EXACT_FLOAT),
    (Lint::SureFault, code::SURE_FAULT),
    (Lint::EndlessLoop, code::ENDLESS_LOOP),
    (Lint::IdleLoop, code::IDLE_LOOP),
    (Lint::SinglePass, code::SINGLE_PASS),
    (Lint::AfterEndlessLoop, code::AFTER_ENDLESS_LOOP),
    (Lint::EndlessRecursion, code::ENDLESS_RECURSION),
    (Lint::ConstantCondition, code::CONSTANT_CONDITION),
    (Lint::CoveredArm, code::COVERED_ARM),
    (Lint::NeverCalled, code::NEVER_CALLED),
    (Lint::UnusedParameter, code::UNUSED_PARAMETER),
    (Lint::DeadStore, code::DEAD_STORE),
    (Lint::SelfAssignment, code::SELF_ASSIGNMENT),
    (Lint::FeedsItself, code::FEEDS_ITSELF),
    (Lint::Hides, code::HIDES),
    (Lint::Format, code::FORMAT),
];

pub(crate) fn code_of_lint(lint: Lint) -> Option<Code> {
    CODES.iter().find(|it| it.0 == lint).map(|it| it.1)
}

pub(crate) fn lints_but(allowed: Codes) -> Lints {
    CODES.iter().filter(|it| !allowed.contains(it.1)).map(|it| it.0).collect()
}

impl Program<'_> {
    pub(crate) fn lint(&self, finding: &Finding) -> Diagnostic {
        let (span, code) = (finding.span, code_of_lint(finding.bug.lint()).unwrap_or(code::FORMAT));
        let new = |message: &str, label: &str| Diagnostic::new(code, message, span, label);
        let name = |variable: VariableId| self.quote(self.tree[variable].name.span);
        let about = |name: String, what: &str, label| new(&what.replace("NAME", &name), label);
        match finding.bug {
            Bug::NoValue { variable, read, is_sure, skip } => {
                self.no_value(variable, read, is_sure, skip)
            }
            Bug::UnassignedOut(id) => {
                about(name(id), "the `out` parameter NAME is never assigned", "declared `out`")
                    .help("assign it, so that the caller gets a value; or else remove `out`")
            }
            Bug::LostFraction { quotient, used } => self.lost_fraction(quotient, used),
            Bug::ExactFloat { computed } => {
                new("this loop waits for a `float` to be exactly equal", "it may never be")
                    .label(self.tree[computed].span, "this is rounded in each pass")
                    .help("compare with `<` or `>` instead, or count the passes with an `int`")
            }
            Bug::SureFault(id, fault) => self.sure_fault(id, fault),
            Bug::EndlessLoop(id) => {
                new("once this loop starts, it never ends", "nothing in the loop changes this")
                    .help(format!("change {} in the loop, or leave the loop with `exit`", name(id)))
            }
            Bug::IdleLoop(why) => self.idle_loop(span, why),
            Bug::SinglePass { jump } => {
                new("this loop never gets to a second pass", "it does not repeat")
                    .label(jump, "every path leaves the loop here, or earlier")
                    .help("leave it only under an `if`, and move the other case below the loop")
            }
            Bug::AfterEndlessLoop { after } => {
                new("this statement can never run", "it follows a loop with no way out")
                    .label(self.first_word(after), "control never gets past this")
                    .help(
                        "give that loop an `exit` of its own; each leaves only the innermost loop",
                    )
            }
            Bug::EndlessRecursion(id) => {
                let own = self.quote(self.tree[id].name.span);
                about(own, "NAME calls itself on every path, so it never returns", "the call")
                    .help("test for the base case before this call, and return without it there")
            }
            Bug::ConstantCondition { holds, by_itself } => {
                self.constant_condition(span, holds, by_itself)
            }
            Bug::CoveredArm { by } => self.covered_arm(span, by.map(|it| self.tree[it].span)),
            Bug::NeverCalled(_) => about(self.quote(span), "NAME is never called", "declared here")
                .help("a routine runs only if it is called: call it, or start its name with `_`"),
            Bug::UnusedParameter(id) => {
                about(name(id), "the parameter NAME is never read", "declared here")
                    .help("use it, remove it, or start its name with `_` if that is intended")
            }
            Bug::DeadStore { variable, replaced } => {
                let what = "the value that NAME gets here is never read";
                let diagnostic = about(name(variable), what, "assigned in vain");
                match replaced {
                    Some(next) => diagnostic.label(next, "this replaces it first"),
                    None => diagnostic.note("each path from here replaces it, or does not read it"),
                }
            }
            Bug::SelfAssignment(id) => {
                about(name(id), "NAME is assigned to itself", "this has no effect")
                    .help("one of the two names is probably meant to be another")
            }
            Bug::FeedsItself(id) => {
                about(name(id), "NAME is read only to compute itself", "its value goes nowhere")
                    .help("print it or use it, or else remove it")
            }
            Bug::Hides { inner, outer } => self.hides(inner, outer),
            _ => about(self.quote(span), "`print` writes NAME as it stands", "not a placeholder")
                .help(NO_FORMATS),
        }
    }

    fn no_value(
        &self,
        variable: VariableId,
        read: ExprId,
        is_sure: bool,
        skip: Option<Skip>,
    ) -> Diagnostic {
        let (declared, span) = (&self.tree[variable], self.tree[read].span);
        let (name, verb) = (self.quote(declared.name.span), if is_sure { "is" } else { "may be" });
        let label = match (self.tree[read].kind, skip) {
            (ExprKind::Call(call), _) => {
                format!("{} reads it", self.quote(self.tree[call].name.span))
            }
            (_, Some(Skip::FirstPass(_))) => "read here in the first pass".into(),
            _ => "read here".into(),
        };
        let message = format!("{name} {verb} read before it has a value");
        let diagnostic = Diagnostic::new(code::NO_VALUE, message, span, label);
        if declared.value.is_some() {
            let help = "move the call below that declaration";
            return diagnostic.label(declared.name.span, "it gets its value only here").help(help);
        }
        let (place, why) = match skip {
            Some(Skip::Condition(test, value)) => {
                (Some(self.tree[test].span), format!("if this is {value}, nothing assigns {name}"))
            }
            Some(Skip::Range(range)) => {
                (Some(range), format!("if this range is empty, nothing assigns {name}"))
            }
            Some(Skip::Call(call)) => {
                (Some(self.tree[call].span), format!("this call may not assign {name}"))
            }
            Some(Skip::FirstPass(later)) if !later.contains(span) => {
                (Some(later), "assigned only after that".into())
            }
            _ => (None, String::new()),
        };
        let on_each_path =
            if is_sure { "assign it before this" } else { "assign it on every path" };
        (diagnostic.label(declared.name.span, "declared here without a value").label_if(place, why))
            .help(format!("give it a first value in its declaration, or {on_each_path}"))
    }

    fn lost_fraction(&self, quotient: ExprId, used: Option<ExprId>) -> Diagnostic {
        let (span, right) = (self.tree[quotient].span, self.tree.last_operand(quotient));
        let left = self.tree.operands(quotient).next().unwrap_or(right);
        let is_literal = |it: &ExprId| matches!(self.tree[*it].kind, ExprKind::Literal(_));
        let edits = match ([left, right].into_iter().find(is_literal), self.tree[left].kind) {
            (Some(literal), _) => vec![Edit::new(self.tree[literal].span.after(), ".0")],
            (None, ExprKind::Binary(Operator::Mod | Operator::Divide, _)) => {
                let divisor = self.tree[right].span;
                vec![Edit::new(divisor.before(), "(1.0 * "), Edit::new(divisor.after(), ")")]
            }
            (None, _) => vec![Edit::new(span.before(), "1.0 * ")],
        };
        let message = match used {
            Some(_) => "the fraction is lost before this becomes a `float`".into(),
            None => format!("{} is 0, because its fraction is lost", self.quote(span)),
        };
        Diagnostic::new(code::LOST_FRACTION, message, span, "two `int`s are divided")
            .note("the quotient of two `int`s is an `int`; if that is meant, put it in `trunc(…)`")
            .suggest("to keep the fraction, make one operand a `float`", edits)
    }

    fn sure_fault(&self, id: ExprId, fault: Fault) -> Diagnostic {
        let (span, last) = (self.tree[id].span, self.tree[self.tree.last_operand(id)].span);
        let new = |message: &str, span, label: &str| {
            Diagnostic::new(code::SURE_FAULT, message, span, label)
        };
        let divisor = self.attributes.variable(self.tree.last_operand(id)).map(|it| &self.tree[it]);
        let diagnostic = match fault {
            Fault::ZeroDivisor if divisor.is_some_and(|it| it.kind == VariableKind::Counter) => {
                new("division by zero", last, "the counter is 0 when this is first reached")
            }
            Fault::ZeroDivisor => new("division by zero", last, "this is always zero here"),
            Fault::NegativePower => {
                new("an `int` has no negative power", last, "this is always negative here")
                    .help("make the base a `float`, as in `10.0 ^ -3`")
            }
            Fault::NegativeRoot => {
                new("a negative number has no square root", last, "this is always negative here")
            }
            Fault::Overflow if self.type_of(id) == Type::Int => {
                new("this is too large for an `int`", span, "it overflows")
                    .note(format!("the largest `int` is {}", i64::MAX))
            }
            _ => new(&fault.to_string(), span, "it cannot be computed"),
        };
        diagnostic.note("a run that gets here stops with a fault")
    }

    fn idle_loop(&self, span: Span, why: Idle) -> Diagnostic {
        let new =
            |message: &str, label: &str| Diagnostic::new(code::IDLE_LOOP, message, span, label);
        let range = match why {
            Idle::EmptyRange => {
                new("this range is empty, so the loop never runs", "it starts above its end")
            }
            Idle::Countdown(first) => {
                let first = self.quote(self.tree[first].span);
                new("this range does not count down", &format!("empty if {first} is above its end"))
            }
            _ => {
                return new("this loop never runs", "this is false when the loop is reached")
                    .help("check the comparison, and the values that the loop starts with");
            }
        };
        range.help("a `for` loop only counts up: to count down, use `while`")
    }

    fn covered_arm(&self, span: Span, by: Option<Span>) -> Diagnostic {
        let label = "whenever this is true, an earlier arm is taken";
        let diagnostic = Diagnostic::new(code::COVERED_ARM, "this arm can never run", span, label);
        match by {
            Some(by) if self.text[by.range()] == self.text[span.range()] => diagnostic
                .label(by, "the same condition is tested first")
                .help("one of the two is probably meant to be another"),
            _ => diagnostic
                .label_if(by, "this is true then too, and is tested first")
                .help("test the narrower condition first"),
        }
    }

    fn constant_condition(&self, span: Span, holds: bool, by_itself: bool) -> Diagnostic {
        let (message, label) = if holds {
            ("this condition is always true", "never false here")
        } else {
            ("this condition is never true", "always false here")
        };
        let diagnostic = Diagnostic::new(code::CONSTANT_CONDITION, message, span, label);
        let has_word = |word| {
            self.text[span.range()]
                .split(|c: char| !c.is_alphanumeric())
                .any(|it| it.eq_ignore_ascii_case(word))
        };
        match holds {
            _ if !by_itself => {
                diagnostic.note("the tests and ranges that lead here have decided it")
            }
            true if has_word("or") && !has_word("and") => {
                diagnostic.help("`and` may be meant, instead of `or`")
            }
            false if has_word("and") && !has_word("or") => {
                diagnostic.help("`or` may be meant, instead of `and`")
            }
            _ => diagnostic.note("that is so for all values of its variables"),
        }
    }

    fn hides(&self, inner: VariableId, outer: VariableId) -> Diagnostic {
        let (own, outer) = (&self.tree[inner], self.tree[outer].name.span);
        let (span, name) = (own.name.span, self.quote(own.name.span));
        let message = format!(
            "this {} {name} hides the outer one, which is read afterwards",
            self.role(inner)
        );
        let diagnostic = Diagnostic::new(code::HIDES, message, span, "a new variable")
            .label(outer, "this one is not changed");
        if own.kind == VariableKind::Counter {
            return diagnostic.help(
                "a `for` loop declares its own counter: \
                 to keep its value, assign it to a variable of another name",
            );
        }
        self.assign_to_outer(diagnostic, inner)
    }
}
