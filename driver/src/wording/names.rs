//! Mistakes in names.

use minic_ast::{RoutineId, Span, VariableId, VariableKind};
use minic_sema::{Hint, Referent};

use super::lexical::name_first;
use super::meaning::{Program, a};
use crate::visible::{count, quote};
use crate::{Diagnostic, Edit, code};

const MOST_LABELLED_USES: usize = 10;

impl Program<'_> {
    pub(super) fn unknown_name(
        &self,
        span: Span,
        other_uses: &[Span],
        is_called: bool,
        hint: Option<Hint>,
    ) -> Diagnostic {
        let (typed, name) = (&self.text[span.range()], self.quote(span));
        let mut diagnostic = Diagnostic::new(
            code::UNKNOWN_NAME,
            format!("{name} is not declared"),
            span,
            "unknown name",
        );
        let (labelled, more) = other_uses.split_at(other_uses.len().min(MOST_LABELLED_USES));
        for &other in labelled {
            diagnostic = diagnostic.label(other, "also used here");
        }
        if !more.is_empty() {
            diagnostic =
                diagnostic.note(format!("it is used in {} too", count(more.len(), "other place")));
        }
        let rename = |meant: &str| {
            let mut uses = [&[span], labelled].concat();
            uses.sort();
            uses.into_iter().map(|it| Edit::new(it, meant)).collect::<Vec<_>>()
        };
        match (hint, word_for(&typed.to_lowercase(), is_called)) {
            (Some(Hint::Elsewhere(referent)), _) => {
                let declaration = self.declaration(referent);
                diagnostic.message = format!("{name} is not visible here");
                if declaration.is_some_and(|it| it.start > span.start) {
                    diagnostic
                        .label_if(declaration, "declared only later")
                        .help("declare it before this use, in this block or one around it")
                } else {
                    diagnostic.label_if(declaration, "declared here").note(
                        "a name is visible from the end of its declaration to the end of its block",
                    )
                }
            }
            (Some(Hint::Similar(referent)), _) => {
                let meant = self.spelling(referent);
                if meant.is_ascii() && !typed.is_ascii() {
                    diagnostic = diagnostic
                        .note(format!("it holds {}", name_first(typed, |c| !c.is_ascii())));
                }
                diagnostic
                    .label_if(self.declaration(referent), "a similar name is declared here")
                    .suggest(format!("did you mean {}?", quote(meant)), rename(meant))
            }
            (_, Some(meant)) => {
                diagnostic.suggest(format!("did you mean `{meant}`?"), rename(meant))
            }
            _ if typed.eq_ignore_ascii_case("null") => {
                diagnostic.help("a block may be empty: remove this")
            }
            _ if is_called => diagnostic.help("declare a procedure or function of that name"),
            _ => diagnostic.help(format!(
                "declare it first, with its type, as in {}",
                quote(&format!("int {typed};"))
            )),
        }
    }

    pub(super) fn redeclared(&self, span: Span, first: Span) -> Diagnostic {
        let message = format!("{} is already declared in this scope", self.quote(span));
        let diagnostic = Diagnostic::new(code::REDECLARED, message, span, "declared again")
            .label(first, "first declared here");
        let differs = self.text[span.range()] != self.text[first.range()];
        if differs { diagnostic.note("names ignore letter case") } else { diagnostic }
            .help("give one of them another name")
    }

    pub(super) fn closing_name(&self, span: Span, routine: RoutineId) -> Diagnostic {
        let (own, referent) = (self.tree[routine].name.span, Referent::Routine(routine));
        let message = format!(
            "{} {} ends with the name {}",
            self.kind(referent),
            self.quote(own),
            self.quote(span)
        );
        Diagnostic::new(code::CLOSING_NAME, message, span, format!("expected {}", self.quote(own)))
            .label(own, "its own name")
            .suggest("repeat its own name after `end`", [Edit::new(span, self.spelling(referent))])
    }

    pub(super) fn constant_without_value(&self, span: Span) -> Diagnostic {
        Diagnostic::new(
            code::CONSTANT_WITHOUT_VALUE,
            format!("the constant {} has no value", self.quote(span)),
            span,
            "needs a value",
        )
        .help("write `=` and the value after its name, or remove `const`")
    }

    pub(super) fn read_only(
        &self,
        span: Span,
        variable: VariableId,
        as_argument: bool,
    ) -> Diagnostic {
        let message = format!("cannot assign to the {} {}", self.role(variable), self.quote(span));
        let (why, help) = match self.tree[variable].kind {
            VariableKind::Constant => ("declared `const`", "remove `const` if it has to change"),
            VariableKind::Counter => {
                ("only the loop changes it", "copy it into a variable, or use a `while` loop")
            }
            _ => (
                "declared without `out`",
                "copy it into a variable, or add `out` if the caller is to see the change",
            ),
        };
        Diagnostic::new(
            code::READ_ONLY,
            message,
            span,
            if as_argument { "the call would assign to it" } else { "assigned here" },
        )
        .label(self.tree[variable].name.span, why)
        .help(help)
    }

    pub(super) fn assigned_routine(&self, span: Span, routine: Referent) -> Diagnostic {
        let message =
            format!("cannot assign to {}: it is a {}", self.quote(span), self.kind(routine));
        let diagnostic = Diagnostic::new(code::WRONG_KIND_OF_NAME, message, span, "not a variable")
            .label_if(self.declaration(routine), "declared here");
        if self.kind(routine) == "function" {
            diagnostic.help("a function gives its result with `return`")
        } else {
            diagnostic
        }
    }

    pub(super) fn called_variable(
        &self,
        span: Span,
        variable: VariableId,
        as_statement: bool,
    ) -> Diagnostic {
        let (wanted, help) = match as_statement {
            true => ("procedure", "to assign to it, write `=` and a value after it"),
            false => ("function", "an operator or a `,` may be missing before the `(`"),
        };
        let message = format!("{} is a {}, not a {wanted}", self.quote(span), self.role(variable));
        Diagnostic::new(code::WRONG_KIND_OF_NAME, message, span, "it cannot be called")
            .label(
                self.tree[variable].name.span,
                format!("declared here as {}", a(self.tree[variable].ty)),
            )
            .help(help)
    }
}

/// The word of this language that an unknown name misspells, or that another language spells so.
fn word_for(typed: &str, is_called: bool) -> Option<&'static str> {
    let keywords = if is_called { ["return", "exit"] } else { ["true", "false"] };
    match typed {
        "break" => Some("exit"),
        "printf" | "println" | "puts" | "put" | "put_line" | "write" | "writeln" => Some("print"),
        "get" | "input" | "readln" | "scanf" => Some("read"),
        _ => {
            keywords.into_iter().find(|it| typed.len() < 9 && strsim::osa_distance(typed, it) == 1)
        }
    }
}
