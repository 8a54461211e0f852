//! Completion: the keywords that the parser expects, and the names in scope that fit there.

use minic_frontend::{Analysis, Referent};
use minic_lexer::TokenKind::{End, Exit, FloatLiteral, IntLiteral, Name, Return, Semicolon};
use minic_lexer::{Lexer, Token, name_key};
use minic_textbook::syntax::{OPERANDS, PREFIX_OPERATORS};
use serde_json::{Value, json};

use crate::beginning::{Beginning, Visible};
use crate::document::Document;
use crate::protocol::{Position, completion_kind};
use crate::scope::Scope;
use crate::signatures::{open_call, signature};

impl Document<'_> {
    pub(crate) fn completions(&self, position: Position) -> Vec<Value> {
        let typed = &self.analysis.text[..self.point(position).start as usize];
        let Some(earlier) = before_word(typed) else { return Vec::new() };
        let tokens = Lexer::new(earlier).tokens();
        let beginning = Beginning::new(earlier);
        let own = beginning.analyze();
        let scope = Scope::at(&own.tree, beginning.offset);
        let names = beginning.names(&own, &self.analysis);

        // The last token is the end of the file.
        let previous = tokens.iter().rev().nth(1).map(|it| it.kind);
        let is_in_function = scope.routine.is_some_and(|it| own.tree[it].result.is_some());
        let is_out = open_call(&tokens).is_some_and(|(callee, place)| {
            let key = name_key(&earlier[callee.span.range()]);
            names.iter().any(|it| it.key == key && it.takes_out(place))
        });
        // The grammar allows more than the rules of meaning do.
        let takes_no_value = is_out || previous == Some(Return) && !is_in_function;
        let expects = |kind| {
            let starts_value = kind != Name && (OPERANDS | PREFIX_OPERATORS).contains(kind);
            beginning.expected.contains(&kind) && !(starts_value && takes_no_value)
        };

        // Any literal can stand for an operand, and `exit` for a statement.
        let (wants_operand, wants_statement) = (expects(IntLiteral), expects(Exit));
        let fits = |name: &&Visible| {
            (wants_operand && name.is_operand())
                || (wants_statement && (name.is_assignable() || !name.is_operand()))
                || (expects(Name) && is_out && name.is_assignable())
        };
        let mut items =
            Vec::from_iter(names.iter().filter(fits).map(|it| name_item(it.referent, it.source)));
        if previous == Some(End) && expects(Name) && !wants_statement {
            items.extend(scope.routine.map(|it| name_item(Referent::Routine(it), &own)));
        }
        let words = beginning.expected.iter().filter(|&&kind| match kind {
            Exit => scope.is_in_loop,
            Semicolon => previous == Some(End),
            _ => kind.is_keyword() && expects(kind),
        });
        items.extend(words.map(|it| item(it.name(), completion_kind::KEYWORD, None)));
        items
    }
}

/// The text before the word that is being typed. `None` inside a comment, a string or a number,
/// which the lexer shows by what it makes of one more letter.
fn before_word(typed: &str) -> Option<&str> {
    let tokens = Lexer::new(&format!("{typed}q")).tokens();
    let [earlier @ .., word, _end] = &tokens[..] else { return None };
    let touches = |it: &&Token| it.span.end == word.span.start;
    let ends_number = earlier
        .last()
        .filter(touches)
        .is_some_and(|it| matches!(it.kind, IntLiteral | FloatLiteral));
    let is_word = word.kind == Name && word.span.end as usize > typed.len();
    (is_word && !ends_number).then(|| &typed[..word.span.start as usize])
}

fn name_item(referent: Referent, analysis: &Analysis) -> Value {
    let kind = match referent {
        Referent::Variable(_) => completion_kind::VARIABLE,
        _ => completion_kind::FUNCTION,
    };
    let signature = signature(analysis, referent);
    item(signature.name, kind, Some(signature.to_string()))
}

fn item(label: &str, kind: u8, detail: Option<String>) -> Value {
    let mut item = json!({"label": label, "kind": kind});
    if let Some(detail) = detail {
        item["detail"] = detail.into();
    }
    item
}
