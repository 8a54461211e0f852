//! The outline of a document: its routines and variables, nested as the routines are.

use lsp_types::{DocumentSymbol, SymbolKind};
use minic_ast::{Name, Span, VariableKind};
use minic_frontend::Referent;

use crate::document::Document;

/// What lies deeper is listed at this level: JSON is written and read by recursion.
const DEEPEST: usize = 24;

impl Document<'_> {
    pub(crate) fn symbols(&self) -> Vec<DocumentSymbol> {
        let tree = &self.analysis.tree;
        let routines = tree
            .routines
            .iter()
            .map(|(id, it)| (it.span, it.name, SymbolKind::FUNCTION, Referent::Routine(id)));
        let variables = tree.variables.iter().map(|(id, it)| {
            let kind = if it.kind == VariableKind::Constant {
                SymbolKind::CONSTANT
            } else {
                SymbolKind::VARIABLE
            };
            (it.name.span, it.name, kind, Referent::Variable(id))
        });
        let mut declared: Vec<_> =
            routines.chain(variables).filter(|it| !it.1.span.is_empty()).collect();
        declared.sort_by_key(|it| it.0);

        let mut outline = Vec::new();
        for (span, name, kind, referent) in declared {
            let symbol = self.symbol(span, name, kind, referent);
            let mut siblings: &mut Vec<DocumentSymbol> = &mut outline;
            for _ in 0..DEEPEST {
                let Some(last) = siblings
                    .len()
                    .checked_sub(1)
                    .filter(|&it| siblings[it].range.end >= symbol.range.end)
                else {
                    break;
                };
                siblings = siblings[last].children.get_or_insert_default();
            }
            siblings.push(symbol);
        }
        outline
    }

    #[expect(deprecated, reason = "the field `deprecated` has to be given")]
    fn symbol(
        &self,
        span: Span,
        name: Name,
        kind: SymbolKind,
        referent: Referent,
    ) -> DocumentSymbol {
        DocumentSymbol {
            name: self.analysis.text_of(name.span).into(),
            detail: Some(self.signature(referent)),
            kind,
            range: self.range(span),
            selection_range: self.range(name.span),
            children: None,
            tags: None,
            deprecated: None,
        }
    }
}
