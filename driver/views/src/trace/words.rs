//! A move of the parser, in words.

use std::cmp::Ordering;

use minic_lexer::{Token, TokenKind};
use minic_parser::{Action, Comparison, Mistake, Piece, Step};
use minic_text::shorten;

const WIDEST_WORD: usize = 16;
/// How many skipped or inserted tokens one step lists.
const MOST_WORDS: usize = 12;

pub(super) fn action(step: &Step, text: &str) -> String {
    match step.action {
        Action::Expand(production) => production.into(),
        Action::Match if step.lookahead.kind == TokenKind::EndOfFile => "accept".into(),
        Action::Match => format!("match {}", step.lookahead.kind.name()),
        Action::EnterExpression => "call the expression parser".into(),
        Action::Shift(comparison) => format!("{}: shift", compare(comparison)),
        Action::Reduce(comparison, handle) => {
            format!("{}: reduce {}", compare(comparison), handle.join(" "))
        }
        Action::Recover { mistake, removed, inserted } => {
            recovery(mistake, removed, inserted, text)
        }
        _ => "return to the statement parser".into(),
    }
}

pub(super) fn compare(Comparison { f: (top, f), g: (next, g) }: Comparison) -> String {
    let sign = match f.cmp(&g) {
        Ordering::Less => "<",
        Ordering::Equal => "=",
        Ordering::Greater => ">",
    };
    format!("f[{}]={f} {sign} g[{}]={g}", top.name(), next.name())
}

fn recovery(mistake: Mistake, removed: &[Token], inserted: &[Piece], text: &str) -> String {
    let (method, removing, inserting) = match mistake {
        Mistake::Panic(_) => ("panic mode", "skip", "pop the stack, assuming"),
        _ => ("repair", "delete", "insert"),
    };
    let removed =
        words(removed.iter().map(|token| shorten(&text[token.span.range()], WIDEST_WORD)));
    let inserted = pieces(inserted, text);
    let steps =
        [(removing, removed), (inserting, inserted)].into_iter().filter(|step| !step.1.is_empty());
    let steps: Vec<String> = steps.map(|(verb, words)| format!("{verb} `{words}`")).collect();
    format!("ERROR, {method}: {}", if steps.is_empty() { "stop".into() } else { steps.join("; ") })
}

fn words(words: impl ExactSizeIterator<Item = String>) -> String {
    let more = if words.len() > MOST_WORDS { " …" } else { "" };
    words.take(MOST_WORDS).collect::<Vec<_>>().join(" ") + more
}

pub(super) fn pieces(pieces: &[Piece], text: &str) -> String {
    words(pieces.iter().map(|piece| match piece {
        Piece::SomeOperand => "[operand]".into(),
        Piece::SomeOperator => "[operator]".into(),
        Piece::Kept(token) => shorten(&text[token.span.range()], WIDEST_WORD),
        Piece::Echo(name) => shorten(&text[name.span.range()], WIDEST_WORD),
        Piece::One => "1".into(),
        Piece::SomeType => "[type]".into(),
        _ => piece.kind().name().into(),
    }))
    .replace(" ;", ";")
    .replace("( ", "(")
    .replace(" )", ")")
}
