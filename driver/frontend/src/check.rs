//! The phases, in order: text, tokens, tree, attributes, diagnostics.

use minic_parser::{Parsed, Recovery, Step};
use minic_sema::{Attributes, Finding};

use crate::advice::Advice;
use crate::analysis::add_diagnostic;
use crate::code::{HIDES, NEVER_READ};
use crate::report::Report;
use crate::result_check::{check_result, withdraw};
use crate::wording::file::{MAX_FILE_SIZE, too_large};
use crate::{Analysis, Diagnostic, Options, allow, repeats, wording};

/// Decoding can make a file three times as long. Much more would overflow a span.
const LONGEST_TEXT: usize = 3 * MAX_FILE_SIZE;

/// Lexes, parses and checks a program. It never fails, prints or panics.
pub fn check<'text>(text: &'text str, options: &Options) -> Analysis<'text> {
    if text.len() > LONGEST_TEXT {
        let mut analysis = check("", options);
        add_diagnostic(&mut analysis, too_large());
        return analysis;
    }
    Checked::new(text, options).into_analysis(text, options)
}

/// Like [`check`], and tells `report` of each move of the parser.
pub fn trace<'text>(
    text: &'text str,
    options: &Options,
    report: impl FnMut(Step),
) -> Analysis<'text> {
    let parsed = minic_parser::trace(text, options.recovery, report);
    Checked::from_parsed(parsed, text, options).into_analysis(text, options)
}

/// What the phases have found in a text, not yet in words.
pub struct Checked {
    parsed: Parsed,
    attributes: Attributes,
    findings: Vec<Finding>,
}

impl Checked {
    pub(crate) fn new(text: &str, options: &Options) -> Checked {
        let text = if text.len() > LONGEST_TEXT { "" } else { text };
        let parsed = match options.recovery {
            Recovery::Repair if options.threads_for(text) > 1 => {
                minic_parser::parse_on_two_threads(text)
            }
            recovery => minic_parser::parse(text, recovery),
        };
        Checked::from_parsed(parsed, text, options)
    }

    fn from_parsed(mut parsed: Parsed, text: &str, options: &Options) -> Checked {
        let is_broken = !parsed.errors.is_empty() || !parsed.lex_errors.is_empty();
        let skips_meaning =
            options.syntax_only || (options.recovery == Recovery::None && is_broken);
        let mut applicable = std::mem::take(&mut parsed.vouchers);
        let (mut attributes, mut findings) = Default::default();
        // Whether a fix is certain depends on names and types, even if those are not reported.
        if !skips_meaning || !applicable.is_empty() {
            (attributes, findings) = minic_sema::analyze(&parsed.tree, text);
        }
        check_result(&mut applicable, &parsed, &attributes, &findings);
        if skips_meaning {
            (attributes, findings) = Default::default();
        }
        let mut checked = Checked { parsed, attributes, findings };
        if options.encoding_is_guessed {
            let (program, reports) = (checked.program(text), checked.reports());
            let guesses = reports.iter().filter(|it| it.touches_other_than_ascii(&program));
            let places: Vec<u32> = guesses.map(|it| it.place().start).collect();
            withdraw(&mut applicable, |it| places.binary_search(&it.place.start).is_ok());
        }
        checked.parsed.vouchers = applicable;
        checked
    }

    /// `text` is the one that was checked.
    pub fn into_analysis<'text>(self, text: &'text str, options: &Options) -> Analysis<'text> {
        let mut reports = self.reports();
        let lints = self.lints(&reports, text, options);
        // If a variable is never read because it hides another, its own warning says so.
        let (causes, lints): (Vec<_>, Vec<_>) = lints
            .iter()
            .partition(|it| self.is_unread(it) && !options.allowed.contains(NEVER_READ));
        reports.extend(lints.into_iter().map(Report::Lint));
        reports.sort_by_key(|report| report.place().start);
        drop_allowed(&mut reports, text, options);
        if options.recovery == Recovery::None
            && let Some(first_error) = reports.iter().position(|it| !it.is_warning())
        {
            reports.truncate(first_error + 1);
        }
        let (error_count, warning_count) = count(&reports);
        let has_cause =
            |it: &Report| causes.binary_search_by_key(&it.place(), |it| it.span).is_ok();
        let hidden = reports.iter().any(has_cause).then_some(HIDES);
        let warned = reports.iter().filter_map(Report::warning_code).chain(hidden).collect();
        let fixable_count = self.parsed.vouchers.len().min(reports.len());
        let habit =
            |it: &Report| Some((it.habit().filter(|_| options.folds_repeats)?, it.place().start));
        let mut shown = repeats::fold(reports, habit);

        // Wording is the slow part, so it comes after the limit. Warnings never crowd out errors,
        // and lints never crowd out other warnings.
        let (mut errors, mut warnings) = (0, 0);
        let mut lints =
            shown.iter().filter(|it| it.error.is_warning() && !it.error.is_lint()).count();
        shown.retain(|it| {
            let seen = match it.error {
                Report::Lint(_) => &mut lints,
                _ if it.error.is_warning() => &mut warnings,
                _ => &mut errors,
            };
            *seen += 1;
            options.max_errors == 0 || *seen <= options.max_errors
        });
        let mut diagnostics = self.word(shown.iter().map(|it| &it.error), text);
        for (diagnostic, folded) in diagnostics.iter_mut().zip(&shown) {
            diagnostic.notes.extend(repeats::note(&folded.repeats, text));
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let folded_count = shown.iter().map(|it| it.repeats.len()).sum();
        Analysis {
            text,
            tree: self.parsed.tree,
            attributes: self.attributes,
            diagnostics,
            error_count,
            warning_count,
            fixable_count,
            warned,
            folded_count,
            constants: Default::default(),
        }
    }

    /// None rests on a guess or on the error type, because a program with an error gets none.
    fn lints(
        &self,
        reports: &[Report],
        text: &str,
        options: &Options,
    ) -> Vec<minic_lints::Finding> {
        if !options.lints || options.syntax_only || !reports.iter().all(Report::is_warning) {
            return Vec::new();
        }
        let (enabled, threads) = (wording::lints_but(options.allowed), options.threads_for(text));
        minic_lints::lint(
            &self.parsed.tree,
            text,
            &self.attributes,
            &self.findings,
            enabled,
            threads,
        )
    }

    fn is_unread(&self, lint: &minic_lints::Finding) -> bool {
        matches!(lint.bug, minic_lints::Bug::Hides { .. })
            && self.findings.binary_search_by_key(&lint.span.start, |it| it.span.start).is_ok()
    }

    /// How many errors and warnings there are.
    pub(crate) fn totals(&self) -> (usize, usize) {
        count(&self.reports())
    }

    /// The lexical and syntax errors, worded and in source order.
    pub(crate) fn syntax_errors(&self, text: &str) -> Vec<Diagnostic> {
        let reports = self.reports();
        let mut errors =
            self.word(reports.iter().filter(|it| !matches!(it, Report::Meaning(_))), text);
        errors.sort_by_key(|error| error.span.start);
        errors
    }

    fn reports(&self) -> Vec<Report<'_>> {
        let mut reports: Vec<Report> = (self.parsed.lex_errors.iter().map(Report::Lexical))
            .chain(self.parsed.errors.iter().map(Report::Syntax))
            .chain(self.findings.iter().map(Report::Meaning))
            .collect();
        reports.sort_by_key(|report| report.place().start);
        reports
    }

    fn word<'r>(
        &self,
        reports: impl Iterator<Item = &'r Report<'r>>,
        text: &str,
    ) -> Vec<Diagnostic> {
        let (advice, program) = (Advice::new(&self.parsed, &self.findings), self.program(text));
        reports.map(|it| it.diagnose(&program, &advice, &self.parsed.vouchers)).collect()
    }

    fn program<'a>(&'a self, text: &'a str) -> wording::Program<'a> {
        wording::Program::new(text, &self.parsed.tree, &self.attributes)
    }
}

fn drop_allowed(reports: &mut Vec<Report>, text: &str, options: &Options) {
    if reports.iter().any(Report::is_warning) {
        let comments = allow::Comments::of(text);
        // Lints that are allowed have not been looked for.
        let is_allowed = |it: &Report| {
            !it.is_lint() && it.warning_code().is_some_and(|code| options.allowed.contains(code))
        };
        reports.retain(|it| !is_allowed(it) && !comments.allow(it.place(), || it.warning_code()));
    }
}

fn count(reports: &[Report]) -> (usize, usize) {
    let warnings = reports.iter().filter(|it| it.is_warning()).count();
    (reports.len() - warnings, warnings)
}
