//! What one of the phases found, not yet in words.

use minic_ast::Span;
use minic_lexer::LexError;
use minic_parser::{Applicability, SyntaxError};
use minic_sema::Finding;

use crate::advice::{Advice, with_known_type};
use crate::repeats::Habit;
use crate::{Code, Diagnostic, wording};

pub(crate) enum Report<'a> {
    Lexical(&'a LexError),
    Syntax(&'a SyntaxError),
    Meaning(&'a Finding),
    Lint(&'a minic_lints::Finding),
}

impl Report<'_> {
    pub(crate) fn place(&self) -> Span {
        match self {
            Report::Lexical(error) => error.span,
            Report::Syntax(error) => error.removed,
            Report::Meaning(finding) => finding.span,
            Report::Lint(finding) => finding.span,
        }
    }

    pub(crate) fn habit(&self) -> Option<Habit> {
        match self {
            Report::Lexical(error) => Habit::of_word(error.kind),
            Report::Syntax(error) => Habit::of_syntax(error),
            Report::Meaning(_) | Report::Lint(_) => None,
        }
    }

    pub(crate) fn is_warning(&self) -> bool {
        self.is_lint() || matches!(self, Report::Meaning(finding) if finding.problem.is_warning())
    }

    pub(crate) fn is_lint(&self) -> bool {
        matches!(self, Report::Lint(_))
    }

    /// `None` for an error.
    pub(crate) fn warning_code(&self) -> Option<Code> {
        match self {
            Report::Meaning(finding) => wording::code_of_warning(&finding.problem),
            Report::Lint(finding) => wording::code_of_lint(finding.bug.lint()),
            _ => None,
        }
    }

    pub(crate) fn diagnose(
        &self,
        program: &wording::Program,
        advice: &Advice,
        applicable: &[Applicability],
    ) -> Diagnostic {
        let mut diagnostic = match self {
            Report::Lint(_) => return self.word(program),
            Report::Lexical(_) => self.word(program),
            Report::Syntax(error) => advice
                .on_syntax(error, wording::syntax(&with_known_type(error, program), program.text)),
            Report::Meaning(_) => return advice.on_meaning(self.word(program)),
        };
        if let Ok(at) = applicable.binary_search_by_key(&self.place(), |it| it.place)
            && let Some(fix) = diagnostic.fixes.first_mut()
        {
            (fix.certain, fix.group) = (true, applicable[at].group);
        }
        diagnostic
    }

    pub(crate) fn touches_other_than_ascii(&self, program: &wording::Program) -> bool {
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
            Report::Lint(finding) => program.lint(finding),
        }
    }
}
