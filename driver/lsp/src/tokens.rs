//! Semantic tokens: the real lexer colours the text, and a name gets the colour of its kind.

use minic_ast::{Span, VariableId, VariableKind};
use minic_frontend::Referent;
use minic_lexer::{Lexer, TokenKind};
use minic_textbook::syntax::{OPERANDS, TYPES};
use serde_json::{Value, json};

use crate::document::Document;
use crate::protocol::Position;

/// In the order of the legend.
#[derive(Clone, Copy)]
enum Class {
    Keyword,
    Type,
    Function,
    Parameter,
    Variable,
    Number,
    String,
    Operator,
    Comment,
}

pub(crate) fn legend() -> Value {
    let types = [
        "keyword",
        "type",
        "function",
        "parameter",
        "variable",
        "number",
        "string",
        "operator",
        "comment",
    ];
    json!({"tokenTypes": types, "tokenModifiers": []})
}

impl Document<'_> {
    pub(crate) fn semantic_tokens(&self) -> Value {
        let (text, names) = (self.analysis.text, self.names());
        let (mut classes, mut done) = (Vec::new(), 0);
        for token in Lexer::new(text).tokens() {
            // What the lexer skips is a comment, unless it is blank.
            let gap = Span::new(done, token.span.start as usize);
            classes.extend(self.lines_of(gap).map(|it| (it, Class::Comment)));
            let referent = names
                .binary_search_by_key(&token.span, |name| name.0)
                .ok()
                .and_then(|at| names[at].1);
            if let Some(class) = self.class(token.kind, referent) {
                classes.extend(self.lines_of(token.span).map(|it| (it, class)));
            }
            done = token.span.end as usize;
        }

        let mut previous = Position::default();
        let encode = |(span, class): (Span, Class)| {
            let range = self.range(span);
            let from = std::mem::replace(&mut previous, range.start);
            let Position { line, character } = range.start;
            let step = character - if line == from.line { from.character } else { 0 };
            // Its place counts from the token before it. The last number is for modifiers.
            [line - from.line, step, range.end.character - character, class as u32, 0]
        };
        let data = classes.into_iter().filter(|it| !it.0.is_empty()).flat_map(encode);
        json!({"data": Vec::from_iter(data)})
    }

    /// The part of `span` on each line, without blanks: no semantic token may span lines.
    fn lines_of(&self, span: Span) -> impl Iterator<Item = Span> {
        let mut next = span.start as usize;
        self.analysis.text_of(span).split(['\n', '\r']).map(move |line| {
            let start = next + line.len() - line.trim_start().len();
            next += line.len() + 1;
            Span::new(start, start + line.trim().len())
        })
    }

    fn class(&self, kind: TokenKind, referent: Option<Referent>) -> Option<Class> {
        use TokenKind::{
            Comma, FloatLiteral, IntLiteral, LeftParen, Name, RightParen, Semicolon, Stray,
        };
        let is_parameter = |id: VariableId| {
            matches!(
                self.analysis.tree[id].kind,
                VariableKind::Parameter | VariableKind::OutParameter
            )
        };
        Some(match (kind, referent) {
            (_, Some(Referent::Variable(id))) if is_parameter(id) => Class::Parameter,
            (_, Some(Referent::Variable(_))) | (Name, None) => Class::Variable,
            (_, Some(_)) => Class::Function,
            _ if TYPES.contains(kind) => Class::Type,
            (IntLiteral | FloatLiteral, _) => Class::Number,
            (LeftParen | RightParen | Comma | Semicolon | Stray, _) => return None,
            _ if kind.is_keyword() => Class::Keyword,
            _ if OPERANDS.contains(kind) => Class::String,
            _ => Class::Operator,
        })
    }
}
