//! Hover, go to definition, references and rename: all start from the name under the cursor.

use lsp_types::{Hover, HoverContents, Location, MarkedString, Position, WorkspaceEdit};
use minic_ast::{Builtin, Span, Type, VariableKind};
use minic_frontend::tools::{REDECLARED, apply, new_edit};
use minic_frontend::{Analysis, Options, Referent};
use minic_lexer::{TokenKind, kind_of};
use minic_text::quote;

use crate::document::Document;

impl Document<'_> {
    /// The declaration of a name, or else the type of the innermost expression.
    pub(crate) fn hover(&self, position: Position) -> Option<Hover> {
        let Analysis { tree, attributes, .. } = &self.analysis;
        let point = self.point(position);
        let typed = || {
            let (id, expr) = tree
                .expressions
                .iter()
                .find(|(_, expr)| expr.span.contains(point) && point.end < expr.span.end)?;
            Some((expr.span, attributes.type_of(id).filter(|&ty| ty != Type::Error)?.name().into()))
        };
        let (span, text) =
            self.name_at(position).map(|(span, it)| (span, self.signature(it))).or_else(typed)?;
        let contents =
            HoverContents::Scalar(MarkedString::from_language_code("minic".into(), text));
        Some(Hover { contents, range: Some(self.range(span)) })
    }

    pub(crate) fn definition(&self, position: Position) -> Option<Location> {
        let declared = self.name_at(position)?.1.declaration(&self.analysis.tree)?;
        Some(self.location(declared.span))
    }

    pub(crate) fn references(
        &self,
        position: Position,
        with_declaration: bool,
    ) -> Option<Vec<Location>> {
        let referent = self.name_at(position)?.1;
        let left_out = referent
            .declaration(&self.analysis.tree)
            .map(|name| name.span)
            .filter(|_| !with_declaration);
        Some(
            self.places_of(referent)
                .filter(|&span| Some(span) != left_out)
                .map(|span| self.location(span))
                .collect(),
        )
    }

    /// A clash is found by trying: the renamed program must bind every name as this one does.
    pub(crate) fn rename(
        &self,
        position: Position,
        new_name: &str,
    ) -> Result<WorkspaceEdit, String> {
        let referent = match (self.name_at(position), kind_of(new_name)) {
            (None, _) => return Err("there is no declared name here".into()),
            (Some((_, Referent::Builtin(it))), _) => {
                return Err(format!("`{}` is built in", it.name()));
            }
            (Some((_, referent)), Some(TokenKind::Name)) => referent,
            (_, Some(kind)) if kind.is_keyword() => {
                return Err(format!("{} is a keyword", quote(new_name)));
            }
            _ => return Err(format!("{} is not a name", quote(new_name))),
        };
        let (text, edits) = (
            self.analysis.text,
            Vec::from_iter(self.places_of(referent).map(|span| new_edit(span, new_name))),
        );
        let renamed = apply(text, Span::new(0, text.len()), &edits);
        let [before, after] =
            [text, &renamed].map(|text| minic_frontend::check(text, &Options::default()));
        let redeclared =
            |it: &Analysis| it.diagnostics.iter().filter(|it| it.code == REDECLARED).count();
        let is_captured = |id| {
            before
                .attributes
                .referent(id)
                .is_some_and(|old| after.attributes.referent(id) != Some(old))
        };
        if redeclared(&after) > redeclared(&before)
            || before.tree.expressions.iter().any(|(id, _)| is_captured(id))
        {
            return Err(format!("{} would clash with another name", quote(new_name)));
        }
        Ok(self.workspace_edit(&edits))
    }

    /// `const int limit`, or a routine's heading.
    pub(crate) fn signature(&self, referent: Referent) -> String {
        let tree = &self.analysis.tree;
        match referent {
            Referent::Variable(id) => {
                let mark = match tree[id].kind {
                    VariableKind::Constant => "const ",
                    VariableKind::OutParameter => "out ",
                    _ => "",
                };
                format!(
                    "{mark}{} {}",
                    tree[id].ty.name(),
                    self.analysis.text_of(tree[id].name.span)
                )
            }
            Referent::Routine(id) => self
                .analysis
                .text_of(tree[id].heading)
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" "),
            Referent::Builtin(Builtin::Read) => "procedure read(out variable)".into(),
            Referent::Builtin(builtin) if let Some(ty) = builtin.result() => {
                format!("function {}(float x) return {}", builtin.name(), ty.name())
            }
            _ => "procedure print(values ...)".into(),
        }
    }

    /// A cursor just after a name is on it too.
    fn name_at(&self, position: Position) -> Option<(Span, Referent)> {
        let point = self.point(position);
        self.names().into_iter().find(|(span, _)| span.contains(point))
    }

    fn places_of(&self, referent: Referent) -> impl Iterator<Item = Span> {
        self.names().into_iter().filter(move |name| name.1 == referent).map(|name| name.0)
    }
}
