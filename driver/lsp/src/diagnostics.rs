//! Diagnostics, and their fixes as quick fixes.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, DiagnosticRelatedInformation,
    DiagnosticSeverity, NumberOrString, Range,
};
use minic_frontend::{Diagnostic, Severity};

use crate::document::Document;

impl Document<'_> {
    pub(crate) fn diagnostics(&self) -> Vec<lsp_types::Diagnostic> {
        self.analysis.diagnostics.iter().map(|diagnostic| self.diagnostic(diagnostic)).collect()
    }

    /// For the diagnostics on these lines: a missing `;` has no width to put the cursor on.
    pub(crate) fn quick_fixes(&self, range: Range) -> Vec<CodeActionOrCommand> {
        let is_near = |diagnostic: &&Diagnostic| {
            let own = self.range(diagnostic.span);
            own.start.line <= range.end.line && range.start.line <= own.end.line
        };
        let fixes = self
            .analysis
            .diagnostics
            .iter()
            .filter(is_near)
            .flat_map(|it| it.fixes.iter().map(move |fix| (it, fix)));
        let actions = fixes.map(|(diagnostic, fix)| CodeAction {
            title: fix.message.clone(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![self.diagnostic(diagnostic)]),
            edit: Some(self.workspace_edit(&fix.edits)),
            is_preferred: Some(fix.certain),
            ..CodeAction::default()
        });
        actions.map(Into::into).collect()
    }

    fn diagnostic(&self, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
        let related = diagnostic.labels.iter().skip(1).map(|label| DiagnosticRelatedInformation {
            location: self.location(label.span),
            message: label.message.clone(),
        });
        lsp_types::Diagnostic {
            range: self.range(diagnostic.span),
            severity: Some(match diagnostic.severity() {
                Severity::Error => DiagnosticSeverity::ERROR,
                _ => DiagnosticSeverity::WARNING,
            }),
            code: Some(NumberOrString::String(diagnostic.code.to_string())),
            source: Some("minic".into()),
            message: diagnostic
                .notes
                .iter()
                .fold(diagnostic.message.clone(), |message, note| message + "\n" + note),
            related_information: Some(related.collect()),
            ..lsp_types::Diagnostic::default()
        }
    }
}
