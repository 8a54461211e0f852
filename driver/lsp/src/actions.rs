//! Code actions: each fix as a quick fix, and all the certain ones at once.

use minic_ast::Span;
use minic_frontend::tools::new_edit;
use minic_frontend::{Diagnostic, Edit};
use minic_text::count;
use serde_json::{Value, json};

use crate::capabilities::{APPLY_EDIT, Client, FIX_ALL, QUICK_FIX};
use crate::document::Document;
use crate::protocol::Range;

impl Document<'_> {
    /// A kind in `only` includes those under it, as `source` does `source.fixAll`.
    pub(crate) fn actions(
        &self,
        range: Range,
        only: Option<Vec<String>>,
        client: Client,
    ) -> Vec<Value> {
        // `None` if the client has named no kinds.
        let is_asked = |kind: &str| {
            only.as_ref().map(|only| {
                only.iter()
                    .any(|it| it.is_empty() || format!("{kind}.").starts_with(&format!("{it}.")))
            })
        };
        let mut actions =
            if is_asked(QUICK_FIX).unwrap_or(true) { self.quick_fixes(range) } else { Vec::new() };
        if is_asked(FIX_ALL).unwrap_or(!actions.is_empty() && self.analysis.fixable_count > 1) {
            actions.extend(self.fix_all());
        }
        if client.takes_action_literals {
            return actions;
        }
        if !client.applies_edits {
            return Vec::new();
        }
        actions.iter().map(as_command).collect()
    }

    /// For the diagnostics on these lines: a missing `;` has no width to put the cursor on.
    fn quick_fixes(&self, range: Range) -> Vec<Value> {
        let is_near = |diagnostic: &&Diagnostic| {
            let own = self.range(diagnostic.span);
            own.start.line <= range.end.line && range.start.line <= own.end.line
        };
        let near = self.analysis.diagnostics.iter().filter(is_near);
        let fixes = near.flat_map(|it| it.fixes.iter().map(move |fix| (it, fix)));
        let actions = fixes.map(|(diagnostic, fix)| {
            json!({
                "title": fix.message,
                "kind": QUICK_FIX,
                "diagnostics": [self.diagnostic(diagnostic)],
                "edit": self.workspace_edit(&fix.edits),
                "isPreferred": fix.certain,
            })
        });
        actions.collect()
    }

    /// What `minic fix` does.
    fn fix_all(&self) -> Option<Value> {
        let fixed = Some(minic_frontend::fix(self.analysis.text)).filter(|it| it.applied > 0)?;
        let title = format!("mend what is certain: {}", count(fixed.applied, "mistake"));
        let edit = self.workspace_edit(&[changed_lines(self.analysis.text, &fixed.text)]);
        Some(json!({"title": title, "kind": FIX_ALL, "edit": edit}))
    }
}

fn as_command(action: &Value) -> Value {
    json!({"title": action["title"], "command": APPLY_EDIT, "arguments": [action["edit"]]})
}

/// One edit, from the first line that differs to the last.
fn changed_lines(old: &str, new: &str) -> Edit {
    let lines = |text| str::split_inclusive(text, '\n');
    let shared = |(old, new): (&str, &str)| (old == new).then_some(old.len());
    let head: usize = lines(old).zip(lines(new)).map_while(shared).sum();
    let tail: usize =
        lines(&old[head..]).rev().zip(lines(&new[head..]).rev()).map_while(shared).sum();
    new_edit(Span::new(head, old.len() - tail), &new[head..new.len() - tail])
}
