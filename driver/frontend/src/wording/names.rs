//! Mistakes in names.

use minic_ast::{RoutineId, Span, Type, VariableId};
use minic_lexer::TokenKind::Return;
use minic_lexer::{kind_of, name_key};
use minic_sema::{Hint, Referent};
use minic_text::{count, quote};
use minic_textbook::parts::Nonterminal;
use minic_textbook::syntax::{OPENERS, OPERANDS, TYPES};

use super::edits::Surroundings;
use super::foreign;
use super::lexical::name_first;
use super::program::{Program, a};
use crate::{Diagnostic, Edit, code};

const MOST_LABELLED_USES: usize = 10;
/// How much of a name is tried as a keyword, so that a huge name costs linear time.
const LONGEST_KEYWORD: usize = 32;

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
            let mut uses = [&[span], other_uses].concat();
            uses.sort();
            uses.into_iter().map(|it| Edit::new(it, meant)).collect::<Vec<_>>()
        };
        let line = Surroundings::of(self.text, span);
        let ty = if let Some(Hint::Type(ty)) = hint { ty } else { Type::Int };
        let starts_statement =
            line.before.trim().is_empty() || line.before.trim_end().ends_with(';');
        let is_printed = line.before.trim_end().to_lowercase().ends_with("print(")
            && line.after.starts_with([')', ',', ';']);
        let is_text = is_printed || (ty == Type::String && !starts_statement);
        let is_null = ["null", "nil", "none"].contains(&&*typed.to_lowercase());
        let advice = foreign::advice(typed).filter(|_| is_called || is_null);
        // `printf` is near to `print` by chance, and `pow` may be near to anything.
        let hint = hint.filter(|it| advice.is_none() || matches!(it, Hint::Elsewhere(_)));
        // Beside a string, `yes` is text and not `true`.
        let word = word_for(&typed.to_lowercase(), is_called);
        match (hint, word.filter(|it| ty != Type::String || !matches!(*it, "true" | "false"))) {
            (Some(Hint::Elsewhere(referent)), _) => self.not_visible(diagnostic, referent),
            _ if let Some(product) = self.as_product(span).filter(|_| other_uses.is_empty()) => {
                diagnostic.suggest("if it is a product, write `*`", [Edit::new(span, product)])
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
            _ if let Some(space) = self.lost_space(span) => {
                diagnostic.suggest("put a space after the keyword", [Edit::new(space, " ")])
            }
            (_, Some("print")) if foreign::has_format(line.after) => {
                diagnostic.help(foreign::NO_FORMATS)
            }
            (_, Some("read")) if foreign::has_format(line.after) => diagnostic
                .help("here that is called `read`, and takes only the variable: `read(n);`"),
            (_, Some(meant)) => {
                diagnostic.suggest(format!("did you mean `{meant}`?"), rename(meant))
            }
            _ if let Some(advice) = advice => diagnostic.help(advice),
            _ if is_called => diagnostic.help("declare a procedure or function of that name"),
            _ if is_text && other_uses.is_empty() => diagnostic.help(format!(
                "declare it first; or, if it is text, put it in quotes: {}",
                quote(&format!("\"{typed}\""))
            )),
            _ => diagnostic.help(format!(
                "declare it first, with its type, as in {}",
                quote(&format!("{} {typed};", ty.name()))
            )),
        }
    }

    /// In `4 * ac`, each letter is a name of the program.
    fn as_product(&self, span: Span) -> Option<String> {
        self.word_before(span.start, "*")?;
        let letters = Vec::from_iter(self.text[span.range()].chars().take(4).map(String::from));
        let is_name = |it: &String| self.tree.names.get(&name_key(it)).is_some();
        ((2..=3).contains(&letters.len()) && letters.iter().all(is_name))
            .then(|| letters.join(" * "))
    }

    /// Where a keyword ends that is run together with another name of the program.
    fn lost_space(&self, span: Span) -> Option<Span> {
        let typed = &self.text[span.range()];
        let is_joint = |&at: &usize| {
            typed.split_at_checked(at).is_some_and(|(keyword, name)| {
                kind_of(keyword).is_some_and(|it| TYPES.with(&[Return]).contains(it))
                    && !name.is_empty()
                    && self.tree.names.get(&name_key(name)).is_some()
            })
        };
        (1..typed.len().min(LONGEST_KEYWORD))
            .find(is_joint)
            .map(|at| Span::new(span.start as usize + at, span.start as usize + at))
    }

    /// `span` is the one of its two names that is taken to be wrong.
    pub(super) fn closing_name(&self, span: Span, id: RoutineId) -> Diagnostic {
        let (own, closing) = (self.tree[id].name.span, self.tree[id].closing_name.span);
        let kind = self.kind(Referent::Routine(id));
        let message =
            format!("{kind} {} ends with the name {}", self.quote(own), self.quote(closing));
        let (right, label, help) = if span == own {
            (closing, "the name that its calls use", "give it that name")
        } else {
            (own, "its own name", "repeat its own name after `end`")
        };
        Diagnostic::new(
            code::CLOSING_NAME,
            message,
            span,
            format!("expected {}", self.quote(right)),
        )
        .label(right, label)
        .suggest(help, [Edit::new(span, &self.text[right.range()])])
    }

    pub(super) fn misspelt_declaration(&self, span: Span, uses: &[Span]) -> Diagnostic {
        let (declared, used) = (self.quote(span), self.quote(uses[0]));
        let message = format!("{used} is not declared, but {declared} is, and is never used");
        Diagnostic::new(code::UNKNOWN_NAME, message, span, "probably misspelt")
            .label(
                uses[0],
                if uses.len() == 1 {
                    "used here".into()
                } else {
                    format!("the first of {} uses", uses.len())
                },
            )
            .suggest(
                format!("did you mean {used}?"),
                [Edit::new(span, &self.text[uses[0].range()])],
            )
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
        let (name, own) = (self.quote(span), self.tree[variable].name.span);
        let hidden = self.attributes.hidden_by(variable);
        if let Some(routine) = hidden.filter(|it| !matches!(it, Referent::Variable(_))) {
            let (role, kind) = (self.role(variable), self.kind(routine));
            let message = format!("the {role} {name} hides the {kind} of that name");
            return Diagnostic::new(code::WRONG_KIND_OF_NAME, message, span, "it cannot be called")
                .label(own, format!("from here on, {name} is this {role}"))
                .label_if(self.declaration(routine), format!("the {kind}"))
                .help(format!("give the {role} another name"));
        }
        let (wanted, help) = match as_statement {
            true => ("procedure", "to assign to it, write `=` and a value after it"),
            false => ("function", "an operator or a `,` may be missing before the `(`"),
        };
        let message = format!("{name} is a {}, not a {wanted}", self.role(variable));
        Diagnostic::new(code::WRONG_KIND_OF_NAME, message, span, "it cannot be called")
            .label(own, format!("declared here as {}", a(self.tree[variable].ty)))
            .help(help)
    }
}

/// The word of this language that an unknown name misspells, or that another language spells so.
fn word_for(typed: &str, is_called: bool) -> Option<&'static str> {
    let words = if is_called { Nonterminal::Statement.row().first - OPENERS } else { OPERANDS };
    let mut keywords = words.iter().filter(|it| it.is_keyword()).map(|it| it.name());
    let is_near = |it: &&str| typed.len() < LONGEST_KEYWORD && strsim::osa_distance(typed, it) == 1;
    match typed {
        "yes" if !is_called => Some("true"),
        "no" if !is_called => Some("false"),
        _ => foreign::synonym(typed).filter(|_| is_called).or_else(|| keywords.find(is_near)),
    }
}
