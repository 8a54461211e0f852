//! Hover, go to definition and references: all start from the name under the cursor.

use minic_ast::{Span, Type};
use minic_frontend::{Analysis, Referent};
use minic_lexer::{Lexer, TokenKind};
use serde_json::{Value, json};

use crate::document::Document;
use crate::protocol::Position;
use crate::scope::Scope;
use crate::signatures::signature;

impl Document<'_> {
    /// The declaration of a name, or else the type of the innermost expression.
    pub(crate) fn hover(&self, position: Position) -> Option<Value> {
        let Analysis { tree, attributes, .. } = &self.analysis;
        let point = self.point(position);
        let typed = || {
            let (id, expr) = tree
                .expressions
                .iter()
                .find(|(_, expr)| expr.span.contains(point) && point.end < expr.span.end)?;
            Some((expr.span, attributes.type_of(id).filter(|&ty| ty != Type::Error)?.name().into()))
        };
        let declared = |(span, referent)| (span, signature(&self.analysis, referent).to_string());
        let (span, text) = self.name_at(position).map(declared).or_else(typed)?;
        Some(json!({"contents": {"language": "minic", "value": text}, "range": self.range(span)}))
    }

    pub(crate) fn definition(&self, position: Position) -> Option<Value> {
        let declared = self.name_at(position)?.1.declaration(&self.analysis.tree)?;
        Some(self.location(declared.span))
    }

    pub(crate) fn references(
        &self,
        position: Position,
        with_declaration: bool,
    ) -> Option<Vec<Value>> {
        let (span, referent) = self.name_at(position)?;
        let name = self.analysis.text_of(span);
        let (mut places, lookup) =
            (self.unread_places(name), Scope::lookup(&self.analysis.tree, name));
        places.retain(|it| lookup(it.start) == Some(referent));
        places.extend(self.places_of(referent));
        places.sort();
        let declaration = referent.declaration(&self.analysis.tree).map(|name| name.span);
        places.retain(|&it| with_declaration || Some(it) != declaration);
        Some(places.into_iter().map(|it| self.location(it)).collect())
    }

    /// A cursor just after a name is on it too.
    pub(crate) fn name_at(&self, position: Position) -> Option<(Span, Referent)> {
        let point = self.point(position);
        if let Some((span, referent)) = self.names().into_iter().find(|it| it.0.contains(point)) {
            return Some((span, referent?));
        }
        let tokens = Lexer::new(self.analysis.text).tokens();
        let unread =
            tokens.iter().find(|it| it.kind == TokenKind::Name && it.span.contains(point))?;
        let lookup = Scope::lookup(&self.analysis.tree, self.analysis.text_of(unread.span));
        Some((unread.span, lookup(unread.span.start)?))
    }

    pub(crate) fn places_of(&self, referent: Referent) -> impl Iterator<Item = Span> {
        self.names().into_iter().filter(move |name| name.1 == Some(referent)).map(|name| name.0)
    }
}
