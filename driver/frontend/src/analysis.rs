//! The result of a check.

use minic_ast::{ExprId, ExprKind, Span, Tree, Type};
use minic_sema::Attributes;
use minic_text::count;

use crate::{Diagnostic, Severity, render};

/// All that the front end knows of a program. The tree is well-formed even if the text is not.
#[derive(Debug)]
#[non_exhaustive]
pub struct Analysis<'text> {
    pub text: &'text str,
    pub tree: Tree,
    pub attributes: Attributes,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    /// These count what [`max_errors`](crate::Options::max_errors) left out, too.
    pub error_count: usize,
    pub warning_count: usize,
    /// The errors that have a certain fix.
    pub fixable_count: usize,
    /// The errors that a note on another one counts.
    pub(crate) folded_count: usize,
}

/// The value of a literal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    Int(i64),
    Float(f64),
    Bool(bool),
    String(String),
}

impl Analysis<'_> {
    pub fn has_errors(&self) -> bool {
        self.error_count > 0
    }

    /// The source text under `span`: a name as it was typed, for example.
    pub fn text_of(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// `None` unless the expression is a literal without a mistake in it.
    pub fn value_of(&self, id: ExprId) -> Option<Value> {
        let ExprKind::Literal(ty) = self.tree[id].kind else { return None };
        let text = self.text_of(self.tree[id].span);
        match ty {
            Type::Int => text.replace('_', "").parse().ok().map(Value::Int),
            Type::Float => text.replace('_', "").parse().ok().map(Value::Float),
            Type::Bool => text.to_lowercase().parse().ok().map(Value::Bool),
            _ => unescape(text.strip_prefix('"')?.strip_suffix('"')?).map(Value::String),
        }
    }

    /// The diagnostics as `minic check` draws them, without colour.
    pub fn render(&self, file_name: &str) -> String {
        render::plain(file_name, self.text, &self.diagnostics)
    }
}

pub fn add_diagnostic(analysis: &mut Analysis, diagnostic: Diagnostic) {
    match diagnostic.severity() {
        Severity::Error => analysis.error_count += 1,
        Severity::Warning => analysis.warning_count += 1,
    }
    let place = analysis.diagnostics.partition_point(|it| it.span.start < diagnostic.span.start);
    analysis.diagnostics.insert(place, diagnostic);
}

/// Such as "3 more errors and 1 more warning", if the limit has cut any off.
pub fn left_out(analysis: &Analysis) -> Option<String> {
    let shown =
        |severity| analysis.diagnostics.iter().filter(|it| it.severity() == severity).count();
    let errors = analysis.error_count - analysis.folded_count - shown(Severity::Error);
    let warnings = analysis.warning_count - shown(Severity::Warning);
    let parts =
        [(errors, "more error"), (warnings, "more warning")].into_iter().filter(|it| it.0 > 0);
    parts.map(|(number, noun)| count(number, noun)).reduce(|all, next| all + " and " + &next)
}

fn unescape(text: &str) -> Option<String> {
    let (mut value, mut characters) = (String::new(), text.chars());
    while let Some(c) = characters.next() {
        value.push(match c {
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                escaped @ ('"' | '\\') => escaped,
                _ => return None,
            },
            _ => c,
        });
    }
    Some(value)
}
