//! Diagnostics, as the protocol has them.

use minic_frontend::tools::left_out;
use minic_frontend::{Diagnostic, Label, Severity};
use serde_json::{Value, json};

use crate::document::Document;
use crate::protocol::severity;

impl Document<'_> {
    /// If some are left out, one more says so, at the last that is shown.
    pub(crate) fn diagnostics(&self) -> Vec<Value> {
        let shown = &self.analysis.diagnostics;
        let notice = left_out(&self.analysis).zip(shown.last()).map(|(rest, last)| {
            json!({
                "range": self.range(last.span),
                "severity": severity::INFORMATION,
                "source": "minic",
                "message": format!("{rest} not shown; `minic check --max-errors 0` shows all"),
            })
        });
        shown.iter().map(|it| self.diagnostic(it)).chain(notice).collect()
    }

    pub(crate) fn diagnostic(&self, diagnostic: &Diagnostic) -> Value {
        let related =
            |it: &Label| json!({"location": self.location(it.span), "message": it.message});
        let severity = match diagnostic.severity() {
            Severity::Error => severity::ERROR,
            _ => severity::WARNING,
        };
        let message =
            diagnostic.notes.iter().fold(diagnostic.message.clone(), |all, note| all + "\n" + note);
        json!({
            "range": self.range(diagnostic.span),
            "severity": severity,
            "code": diagnostic.code.as_str(),
            "source": "minic",
            "message": message,
            "relatedInformation": Vec::from_iter(diagnostic.labels.iter().skip(1).map(related)),
        })
    }
}
