//! Rename: every place of a name, or a refusal that says why.

use minic_ast::Span;
use minic_frontend::tools::{REDECLARED, apply, new_edit};
use minic_frontend::{Analysis, Edit, Options, Referent, check};
use minic_lexer::{TokenKind, kind_of, name_key};
use minic_text::quote;
use serde_json::Value;

use crate::document::Document;
use crate::protocol::Position;

impl Document<'_> {
    pub(crate) fn rename(&self, position: Position, new_name: &str) -> Result<Value, String> {
        let (span, referent) = self
            .name_at(position)
            .ok_or("there is no declared name here, or its declaration could not be read")?;
        match (referent, kind_of(new_name)) {
            (Referent::Builtin(it), _) => return Err(format!("`{}` is built in", it.name())),
            (_, Some(TokenKind::Name)) => {}
            (_, Some(kind)) if kind.is_keyword() => {
                return Err(format!("{} is a keyword", quote(new_name)));
            }
            _ => return Err(format!("{} is not a name", quote(new_name))),
        }
        // Text that could not be read may use either name, or declare it anew.
        for name in [self.analysis.text_of(span), new_name] {
            if let Some(unread) = self.doubtful_place(name, referent) {
                let (name, line) = (quote(name), self.lines.position(unread.start).line);
                return Err(format!(
                    "line {line} has {name} in text that could not be read; mend that line first"
                ));
            }
        }
        let edits = Vec::from_iter(self.places_of(referent).map(|span| new_edit(span, new_name)));
        if clashes(self.analysis.text, &edits) {
            return Err(format!("{} would clash with another name", quote(new_name)));
        }
        Ok(self.workspace_edit(&edits))
    }

    /// Where `name` was skipped, or was only guessed to declare a variable other than `own`.
    fn doubtful_place(&self, name: &str, own: Referent) -> Option<Span> {
        let others =
            self.analysis.tree.variables.iter().filter(|it| Referent::Variable(it.0) != own);
        let is_namesake = |span: &Span| name_key(self.analysis.text_of(*span)) == name_key(name);
        let guessed = others
            .map(|it| it.1.name.span)
            .filter(is_namesake)
            .find(|&it| self.analysis.tree.guesses.covers(it));
        self.unread_places(name).into_iter().chain(guessed).min()
    }
}

/// A clash is found by trying: the renamed program must bind every name as this one does.
fn clashes(text: &str, edits: &[Edit]) -> bool {
    let renamed = apply(text, Span::new(0, text.len()), edits);
    let [before, after] = [text, &renamed].map(|text| check(text, &Options::default()));
    let redeclared =
        |it: &Analysis| it.diagnostics.iter().filter(|it| it.code == REDECLARED).count();
    // That goes for a name that is not declared too: it would become a use of the renamed one.
    let is_captured = |id| before.attributes.referent(id) != after.attributes.referent(id);
    redeclared(&after) > redeclared(&before)
        || before.tree.expressions.iter().any(|(id, _)| is_captured(id))
}
