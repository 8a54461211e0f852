//! A declaration in one line, and signature help: the routine whose arguments are being typed.

use std::fmt;

use minic_ast::{Builtin, Type, VariableKind};
use minic_frontend::{Analysis, Referent};
use minic_lexer::{Lexer, Token, TokenKind, name_key};
use minic_textbook::syntax::{BINARY_OPERATORS, OPERANDS, PREFIX_OPERATORS};
use serde_json::{Value, json};

use crate::beginning::{Beginning, Visible};
use crate::capabilities::Client;
use crate::document::Document;
use crate::protocol::Position;

/// Such as `const int limit`, or `function half(int n) return int`.
pub(crate) struct Signature<'a> {
    /// The words before the name.
    lead: String,
    pub(crate) name: &'a str,
    /// `None` for a variable.
    parameters: Option<Vec<String>>,
    result: Option<Type>,
}

pub(crate) fn signature<'a>(analysis: &'a Analysis, referent: Referent) -> Signature<'a> {
    let (tree, result) = (&analysis.tree, referent.result(&analysis.tree));
    let (name, parameters) = match referent {
        Referent::Variable(id) => {
            let mark = match tree[id].kind {
                VariableKind::Constant => "const ",
                VariableKind::OutParameter => "out ",
                _ => "",
            };
            let (lead, name) =
                (format!("{mark}{}", tree[id].ty.name()), analysis.text_of(tree[id].name.span));
            return Signature { lead, name, parameters: None, result };
        }
        Referent::Routine(id) => {
            let parameters =
                tree[id].parameters.clone().map(|it| signature(analysis, Referent::Variable(it)));
            (analysis.text_of(tree[id].name.span), parameters.map(|it| it.to_string()).collect())
        }
        Referent::Builtin(it @ Builtin::Print) => (it.name(), vec!["values ...".into()]),
        Referent::Builtin(it @ Builtin::Read) => (it.name(), vec!["out variable".into()]),
        Referent::Builtin(it) => (it.name(), vec!["float x".into()]),
        _ => ("", Vec::new()),
    };
    let lead = if result.is_some() { "function" } else { "procedure" }.into();
    Signature { lead, name, parameters: Some(parameters), result }
}

impl fmt::Display for Signature<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.lead, self.name)?;
        self.parameters.iter().try_for_each(|it| write!(f, "({})", it.join(", ")))?;
        self.result.iter().try_for_each(|it| write!(f, " return {}", it.name()))
    }
}

impl Document<'_> {
    pub(crate) fn signature_help(&self, position: Position, client: Client) -> Option<Value> {
        let typed = &self.analysis.text[..self.point(position).start as usize];
        let (callee, commas) = open_call(&Lexer::new(typed).tokens())?;
        let beginning = Beginning::new(&typed[..callee.span.start as usize]);
        let (own, key) = (beginning.analyze(), name_key(&typed[callee.span.range()]));
        let Visible { referent, source, .. } =
            beginning.names(&own, &self.analysis).into_iter().find(|it| it.key == key)?;
        let signature = signature(source, referent);

        let units = |text: &str| text.encode_utf16().count();
        let mut start = units(&format!("{} {}(", signature.lead, signature.name));
        let parameters = signature.parameters.as_ref()?.iter().map(|text| {
            let offsets = [start, start + units(text)];
            start = offsets[1] + ", ".len();
            json!({"label": if client.takes_label_offsets { json!(offsets) } else { json!(text) }})
        });
        let only =
            json!({"label": signature.to_string(), "parameters": Vec::from_iter(parameters)});
        let active = if referent == Referent::Builtin(Builtin::Print) { 0 } else { commas };
        Some(json!({"signatures": [only], "activeSignature": 0, "activeParameter": active}))
    }
}

/// The name before the innermost `(` of a call that is still open, and the commas since.
pub(crate) fn open_call(tokens: &[Token]) -> Option<(Token, usize)> {
    use TokenKind::*;
    // With the types of numbers, as in the habit `float(n)`.
    let in_arguments = (OPERANDS | PREFIX_OPERATORS | BINARY_OPERATORS).with(&[Int, Float]);
    let (mut depth, mut commas) = (0, 0);
    for (at, token) in tokens.iter().enumerate().rev() {
        match (&tokens[..at], token.kind) {
            (_, RightParen) => depth += 1,
            (_, LeftParen) if depth > 0 => depth -= 1,
            ([.., Token { kind: Procedure | Function, .. }, _], LeftParen) => return None,
            ([.., name @ Token { kind: Name, .. }], LeftParen) => return Some((*name, commas)),
            (_, LeftParen) => commas = 0,
            (_, Comma) if depth == 0 => commas += 1,
            (_, Semicolon | Assign) => return None,
            (_, kind) if kind.is_keyword() && !in_arguments.contains(kind) => {
                return None;
            }
            _ => {}
        }
    }
    None
}
