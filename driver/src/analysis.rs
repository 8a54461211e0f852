//! The phases, in order: text, tokens, tree, attributes, diagnostics.

use minic_ast::{ExprId, ExprKind, Span, Tree, Type};
use minic_parser::Recovery;
use minic_sema::Attributes;

use crate::advice::Advice;
use crate::report::Report;
use crate::result_check::{check_result, withdraw};
use crate::{Diagnostic, Severity, render, repeats, wording};

/// What the commands and the language server show of one file, unless they are asked for more.
pub(crate) const DEFAULT_MAX_ERRORS: usize = 100;

/// Start from [`Options::default`], and set what differs.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub recovery: Recovery,
    /// Skips names and types, and so leaves the attributes empty.
    pub syntax_only: bool,
    /// Keeps the first so many errors, and as many warnings. 0 keeps all.
    pub max_errors: usize,
    /// Shows a habit twice, and then only counts it, in a note on the second.
    pub folds_repeats: bool,
    /// Then a character outside ASCII may be any other, so no fix that touches one is certain.
    pub encoding_is_guessed: bool,
}

impl Options {
    /// For diagnostics that people read in a terminal.
    pub(crate) fn for_display() -> Options {
        Options { max_errors: DEFAULT_MAX_ERRORS, folds_repeats: true, ..Options::default() }
    }
}

/// All that the front end knows of a program. The tree is well-formed even if the text is not.
#[derive(Debug)]
#[non_exhaustive]
pub struct Analysis<'text> {
    pub text: &'text str,
    pub tree: Tree,
    pub attributes: Attributes,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    /// These count what [`Options::max_errors`] left out, too.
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

/// Lexes, parses and checks a program. It never fails, prints or panics.
pub fn check<'text>(text: &'text str, options: &Options) -> Analysis<'text> {
    // Decoding can make a file three times as long. Much more would overflow a span.
    if text.len() > 3 * wording::file::MAX_FILE_SIZE {
        let mut analysis = check("", options);
        analysis.add(wording::file::too_large());
        return analysis;
    }
    let mut parsed = minic_parser::parse(text, options.recovery);
    let stops = options.recovery == Recovery::None;
    let is_broken = !parsed.errors.is_empty() || !parsed.lex_errors.is_empty();
    let skips_meaning = options.syntax_only || (stops && is_broken);
    let mut vouchers = std::mem::take(&mut parsed.vouchers);
    let (mut attributes, mut findings) = Default::default();
    if !skips_meaning || !vouchers.is_empty() {
        (attributes, findings) = minic_sema::analyze(&parsed.tree, text);
    }
    check_result(&mut vouchers, &parsed, &attributes, &findings);
    if skips_meaning {
        (attributes, findings) = Default::default();
    }

    let mut reports: Vec<Report> = (parsed.lex_errors.iter().map(Report::Lexical))
        .chain(parsed.errors.iter().map(Report::Syntax))
        .chain(findings.iter().map(Report::Meaning))
        .collect();
    reports.sort_by_key(|report| report.place().start);
    let program = wording::Program { text, tree: &parsed.tree, attributes: &attributes };
    if options.encoding_is_guessed {
        let guesses = reports.iter().filter(|it| it.touches_other_than_ascii(&program));
        let places: Vec<u32> = guesses.map(|it| it.place().start).collect();
        withdraw(&mut vouchers, |it| places.binary_search(&it.place.start).is_ok());
    }
    if let Some(first) = reports.iter().position(|report| stops && !report.is_warning()) {
        reports.truncate(first + 1);
    }

    let warning_count = reports.iter().filter(|it| it.is_warning()).count();
    let (error_count, fixable_count) =
        (reports.len() - warning_count, vouchers.len().min(reports.len()));
    let habit =
        |it: &Report| Some((it.habit().filter(|_| options.folds_repeats)?, it.place().start));
    let mut shown = repeats::fold(reports, habit);

    // Wording is the slow part, so it comes after the limit. Warnings never crowd out errors.
    let mut counts = [0, 0];
    shown.retain(|(report, _)| {
        let count = &mut counts[usize::from(report.is_warning())];
        *count += 1;
        options.max_errors == 0 || *count <= options.max_errors
    });
    let advice = Advice::new(&parsed, &attributes, &findings);
    let diagnose = |(report, repeats): &(Report, Vec<u32>)| {
        let diagnostic = report.diagnose(&program, &advice, &vouchers);
        if repeats.is_empty() { diagnostic } else { diagnostic.note(repeats::note(repeats, text)) }
    };
    let mut diagnostics: Vec<_> = shown.iter().map(diagnose).collect();
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let folded_count = shown.iter().map(|it| it.1.len()).sum();
    Analysis {
        text,
        tree: parsed.tree,
        attributes,
        diagnostics,
        error_count,
        warning_count,
        fixable_count,
        folded_count,
    }
}

impl Analysis<'_> {
    pub fn has_errors(&self) -> bool {
        self.error_count > 0
    }

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        match diagnostic.severity() {
            Severity::Error => self.error_count += 1,
            Severity::Warning => self.warning_count += 1,
        }
        let place = self.diagnostics.partition_point(|it| it.span.start < diagnostic.span.start);
        self.diagnostics.insert(place, diagnostic);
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
