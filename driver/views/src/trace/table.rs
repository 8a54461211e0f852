//! Each move of the parser as a row of a table.

use std::collections::VecDeque;
use std::io::{self, Write};

use minic_frontend::{Analysis, Options, tools};
use minic_lexer::{Token, TokenKind};
use minic_parser::Action;
use minic_text::{Lines, count, shorten};
use unicode_width::UnicodeWidthStr;

use super::words::action;

/// How many steps before and after an error count as around it.
const AROUND: usize = 3;
const STACK_WIDTH: usize = 36;
const INPUT_WIDTH: usize = 16;

/// Checks `text` as it writes the table.
pub fn write_table<'text>(
    out: &mut impl Write,
    text: &'text str,
    options: &Options,
    errors_only: bool,
) -> io::Result<Analysis<'text>> {
    let (lines, mut excerpt) = (Lines::new(text), Excerpt::default());
    let mut written =
        write_row(out, ["at", "stack (top on the right)", "input", "action"].map(String::from));
    let analysis = tools::trace(text, options, |step| {
        if written.is_ok() {
            let place = lines.position(step.lookahead.span.start).to_string();
            let row = [place, top_of(step.stack), input(step.lookahead, text), action(&step, text)];
            let is_error = matches!(step.action, Action::Recover { .. });
            written =
                if errors_only { excerpt.add(out, row, is_error) } else { write_row(out, row) };
        }
    });
    excerpt.left_out += excerpt.waiting.len();
    written.and_then(|()| excerpt.write_gap(out)).map(|()| analysis)
}

/// Writes the rows around each error, and counts the others.
#[derive(Default)]
struct Excerpt {
    /// The last few, which an error would bring out.
    waiting: VecDeque<[String; 4]>,
    left_out: usize,
    /// How many rows are still to be written for the last error.
    due: usize,
}

impl Excerpt {
    fn add(&mut self, out: &mut impl Write, row: [String; 4], is_error: bool) -> io::Result<()> {
        self.waiting.push_back(row);
        self.due = if is_error { 1 + AROUND } else { self.due.saturating_sub(1) };
        if self.due > 0 {
            self.write_gap(out)?;
            self.waiting.drain(..).try_for_each(|row| write_row(out, row))?;
        } else if self.waiting.len() > AROUND {
            self.waiting.pop_front();
            self.left_out += 1;
        }
        Ok(())
    }

    fn write_gap(&mut self, out: &mut impl Write) -> io::Result<()> {
        match std::mem::take(&mut self.left_out) {
            0 => Ok(()),
            steps => writeln!(out, "… {} with no syntax error", count(steps, "step")),
        }
    }
}

fn write_row(out: &mut impl Write, [place, stack, input, action]: [String; 4]) -> io::Result<()> {
    let padding = " ".repeat((INPUT_WIDTH + 1).saturating_sub(input.width()));
    writeln!(out, "{place:<7} {stack:<STACK_WIDTH$}  {input}{padding}  {action}")
}

/// As much of the top of the stack as fits its column.
fn top_of(stack: &[&str]) -> String {
    let mut room = STACK_WIDTH - "…".width();
    let mut start = stack.len();
    while start > 0 && stack[start - 1].len() < room {
        start -= 1;
        room -= stack[start].len() + " ".len();
    }
    format!("{}{}", if start > 0 { "… " } else { "" }, stack[start..].join(" "))
}

/// The rest of the line, or in brackets a token that recovery has supplied.
fn input(lookahead: Token, text: &str) -> String {
    let is_typed = minic_lexer::kind_of(&text[lookahead.span.range()]) == Some(lookahead.kind);
    match lookahead.kind {
        TokenKind::EndOfFile => "$".into(),
        // These two kinds stand in for any operand and any operator.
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
