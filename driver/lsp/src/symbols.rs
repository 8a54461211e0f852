//! The outline of a document: its routines and variables, nested if the client can take that.

use minic_ast::{Span, VariableKind};
use minic_frontend::Referent;
use serde_json::{Value, json};

use crate::capabilities::Client;
use crate::document::Document;
use crate::protocol::symbol_kind;
use crate::signatures::signature;

/// What lies deeper is listed at this level: JSON is written and read by recursion.
const DEEPEST: usize = 24;

struct Declared {
    whole: Span,
    name: Span,
    kind: u8,
    referent: Referent,
}

impl Document<'_> {
    pub(crate) fn symbols(&self, client: Client) -> Vec<Value> {
        let tree = &self.analysis.tree;
        let routines = tree.routines.iter().map(|(id, it)| Declared {
            whole: it.span,
            name: it.name.span,
            kind: symbol_kind::FUNCTION,
            referent: Referent::Routine(id),
        });
        let variables = tree.variables.iter().map(|(id, it)| {
            let is_constant = it.kind == VariableKind::Constant;
            let kind = if is_constant { symbol_kind::CONSTANT } else { symbol_kind::VARIABLE };
            Declared {
                whole: it.name.span,
                name: it.name.span,
                kind,
                referent: Referent::Variable(id),
            }
        });
        let mut all = Vec::from_iter(routines.chain(variables).filter(|it| !it.name.is_empty()));
        all.sort_by_key(|it| it.whole);
        if client.nests_symbols { self.nested(&all, 0) } else { self.flat(&all) }
    }

    fn nested(&self, mut all: &[Declared], depth: usize) -> Vec<Value> {
        let mut symbols = Vec::new();
        while let [first, rest @ ..] = all {
            let inside = rest
                .iter()
                .take_while(|it| depth < DEEPEST && first.whole.contains(it.whole))
                .count();
            symbols.push(json!({
                "name": self.analysis.text_of(first.name),
                "detail": signature(&self.analysis, first.referent).to_string(),
                "kind": first.kind,
                "range": self.range(first.whole),
                "selectionRange": self.range(first.name),
                "children": self.nested(&rest[..inside], depth + 1),
            }));
            all = &rest[inside..];
        }
        symbols
    }

    fn flat(&self, all: &[Declared]) -> Vec<Value> {
        let (mut symbols, mut around) = (Vec::new(), Vec::<&Declared>::new());
        for own in all {
            while around.pop_if(|it| !it.whole.contains(own.whole)).is_some() {}
            let name = self.analysis.text_of(own.name);
            let mut symbol =
                json!({"name": name, "kind": own.kind, "location": self.location(own.whole)});
            if let Some(container) = around.last() {
                symbol["containerName"] = self.analysis.text_of(container.name).into();
            }
            symbols.push(symbol);
            around.push(own);
        }
        symbols
    }
}
