//! Each move of the parser as a row of a table.

use std::io::{self, Write};

use minic_frontend::{Analysis, Options, tools};
use minic_lexer::{Token, TokenKind};
use minic_parser::{Action, Comparison, Mistake, Piece, Step};
use minic_text::{Lines, shorten};
use unicode_width::UnicodeWidthStr;

const STACK_WIDTH: usize = 36;
const INPUT_WIDTH: usize = 16;
/// How many skipped or inserted tokens one step lists.
const MOST_WORDS: usize = 12;

/// Checks `text` as it writes the table.
pub fn write<'text>(
    out: &mut impl Write,
    text: &'text str,
    options: &Options,
) -> io::Result<Analysis<'text>> {
    let lines = Lines::new(text);
    let mut written = write_row(out, ["at", "stack (top on the right)", "input", "action"]);
    let analysis = tools::trace(text, options, |step| {
        if written.is_ok() {
            let place = lines.position(step.lookahead.span.start).to_string();
            let (input, action) = (input(step.lookahead, text), action(&step, text));
            written = write_row(out, [&place, &top_of(step.stack), &input, &action]);
        }
    });
    written.map(|()| analysis)
}

fn write_row(out: &mut impl Write, [place, stack, input, action]: [&str; 4]) -> io::Result<()> {
    let padding = " ".repeat((INPUT_WIDTH + 1).saturating_sub(input.width()));
    writeln!(out, "{place:<7} {stack:<STACK_WIDTH$}  {input}{padding}  {action}")
}

/// As much of the top of the stack as fits its column.
fn top_of(stack: &[&str]) -> String {
    let mut room = STACK_WIDTH - "…".width();
    let fits =
        |symbol: &&&str| room.checked_sub(symbol.len() + 1).map(|left| room = left).is_some();
    let start = stack.len() - stack.iter().rev().take_while(fits).count();
    format!("{}{}", if start > 0 { "… " } else { "" }, stack[start..].join(" "))
}

/// The rest of the line, or in brackets a token that recovery has supplied.
fn input(lookahead: Token, text: &str) -> String {
    let is_typed = minic_lexer::kind_of(&text[lookahead.span.range()]) == Some(lookahead.kind);
    match lookahead.kind {
        TokenKind::EndOfFile => "$".into(),
        TokenKind::IntLiteral if lookahead.span.is_empty() => "[operand]".into(),
        TokenKind::Or if lookahead.span.is_empty() => "[operator]".into(),
        kind if !is_typed && kind != TokenKind::Stray => format!("[{}]", kind.name()),
        _ => {
            let rest = &text[lookahead.span.start as usize..];
            let line = rest[..rest.floor_char_boundary(8 * INPUT_WIDTH)].split(['\n', '\r']).next();
            shorten(line.unwrap_or_default(), INPUT_WIDTH)
        }
    }
}

fn action(step: &Step, text: &str) -> String {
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

fn compare(Comparison { f, g }: Comparison) -> String {
    let sign = ["<", "=", ">"][(f.1.cmp(&g.1) as isize + 1) as usize];
    format!("f[{}]={} {sign} g[{}]={}", f.0.name(), f.1, g.0.name(), g.1)
}

fn recovery(mistake: Mistake, removed: &[Token], inserted: &[Piece], text: &str) -> String {
    let (method, removing, inserting) = match mistake {
        Mistake::Panic(_) => ("panic mode", "skip", "pop the stack, assuming"),
        _ => ("repair", "delete", "insert"),
    };
    let removed =
        words(removed.iter().map(|token| shorten(&text[token.span.range()], INPUT_WIDTH)));
    let inserted = words(inserted.iter().map(|piece| match piece {
        Piece::SomeOperand => "[operand]".into(),
        Piece::SomeOperator => "[operator]".into(),
        Piece::Kept(token) => shorten(&text[token.span.range()], INPUT_WIDTH),
        Piece::SomeType => "[type]".into(),
        _ => piece.kind().name().into(),
    }));
    let steps =
        [(removing, removed), (inserting, inserted)].into_iter().filter(|step| !step.1.is_empty());
    let steps: Vec<String> = steps.map(|(verb, words)| format!("{verb} `{words}`")).collect();
    format!("ERROR, {method}: {}", if steps.is_empty() { "stop".into() } else { steps.join("; ") })
}

fn words(words: impl ExactSizeIterator<Item = String>) -> String {
    let more = if words.len() > MOST_WORDS { " …" } else { "" };
    words.take(MOST_WORDS).collect::<Vec<_>>().join(" ") + more
}
