//! The result of a check.

use std::sync::OnceLock;

use minic_ast::{ExprId, ExprKind, Span, Tree};
use minic_sema::{Attributes, Constants, Value};
use minic_text::count;

use crate::{Codes, Diagnostic, Severity, render};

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
    /// The codes of all the warnings, shown or not.
    pub warned: Codes,
    /// The errors that have a certain fix.
    pub fixable_count: usize,
    /// The errors that a note on another one counts.
    pub(crate) folded_count: usize,
    pub(crate) constants: OnceLock<Constants>,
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
        Value::of_literal(ty, self.text_of(self.tree[id].span))
    }

    /// The value of a constant expression, before any conversion. That is one of literals,
    /// constants, operators and built-in functions, with no fault and no string over 1,024 bytes.
    pub fn constant_value(&self, id: ExprId) -> Option<Value> {
        let Analysis { tree, text, attributes, constants, .. } = self;
        constants.get_or_init(|| Constants::new(tree, text, attributes)).value_of(tree, text, id)
    }

    /// The diagnostics as `minic check` draws them, without colour.
    pub fn render(&self, file_name: &str) -> String {
        render::plain(file_name, self.text, &self.diagnostics)
    }
}

pub fn add_diagnostic(analysis: &mut Analysis, diagnostic: Diagnostic) {
    match diagnostic.severity() {
        Severity::Error => analysis.error_count += 1,
        Severity::Warning => {
            analysis.warning_count += 1;
            analysis.warned = analysis.warned.iter().chain([diagnostic.code]).collect();
        }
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
