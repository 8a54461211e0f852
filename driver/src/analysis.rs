//! The phases, in order: text, tokens, tree, attributes, diagnostics.

use minic_ast::{ExprId, ExprKind, Span, Tree, Type};
use minic_lexer::LexError;
use minic_parser::{Recovery, SyntaxError, Voucher};
use minic_sema::{Attributes, Finding};

use crate::result_check::{check_result, withdraw};
use crate::{Diagnostic, Severity, render, wording};

pub(crate) const MAX_FILE_SIZE: usize = 256 << 20;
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
    /// Then a character outside ASCII may be any other, so no fix that touches one is certain.
    pub encoding_is_guessed: bool,
}

impl Options {
    /// What the commands and the language server check with, unless they are told otherwise.
    pub(crate) fn for_display() -> Options {
        Options { max_errors: DEFAULT_MAX_ERRORS, ..Options::default() }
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
    if text.len() > 3 * MAX_FILE_SIZE {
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

    // Wording is the slow part, so it comes after the limit. Warnings never crowd out errors.
    let (mut error_count, mut warning_count) = (0, 0);
    reports.retain(|report| {
        let count = if report.is_warning() { &mut warning_count } else { &mut error_count };
        *count += 1;
        options.max_errors == 0 || *count <= options.max_errors
    });
    let mut diagnostics: Vec<_> =
        reports.iter().map(|it| it.diagnose(&program, &vouchers)).collect();
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    Analysis { text, tree: parsed.tree, attributes, diagnostics, error_count, warning_count }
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

/// What one of the phases found, not yet in words.
enum Report<'a> {
    Lexical(&'a LexError),
    Syntax(&'a SyntaxError),
    Meaning(&'a Finding),
}

impl Report<'_> {
    fn place(&self) -> Span {
        match self {
            Report::Lexical(error) => error.span,
            Report::Syntax(error) => error.removed,
            Report::Meaning(finding) => finding.span,
        }
    }

    fn is_warning(&self) -> bool {
        matches!(self, Report::Meaning(finding) if finding.problem.is_warning())
    }

    fn diagnose(&self, program: &wording::Program, vouchers: &[Voucher]) -> Diagnostic {
        let mut diagnostic = self.word(program);
        if !matches!(self, Report::Meaning(_))
            && let Ok(at) = vouchers.binary_search_by_key(&self.place(), |it| it.place)
            && let Some(fix) = diagnostic.fixes.first_mut()
        {
            (fix.certain, fix.group) = (true, vouchers[at].group);
        }
        diagnostic
    }

    fn touches_other_than_ascii(&self, program: &wording::Program) -> bool {
        let touches = |span: Span| {
            let (before, rest) = program.text.split_at(span.start as usize);
            // In Shift_JIS and GBK, the second byte of a character may look like one of these.
            let may_split = before.ends_with(|c: char| !c.is_ascii())
                && rest.starts_with(|c| matches!(c, '@'..='~'));
            may_split || !program.text[span.range()].is_ascii()
        };
        let edits = || self.word(program).fixes.into_iter().flat_map(|fix| fix.edits);
        touches(self.place()) && edits().any(|edit| touches(edit.span))
    }

    fn word(&self, program: &wording::Program) -> Diagnostic {
        match self {
            Report::Lexical(error) => wording::lexical(error, program.text),
            Report::Syntax(error) => wording::syntax(error, program.text),
            Report::Meaning(finding) => program.meaning(finding),
        }
    }
}
