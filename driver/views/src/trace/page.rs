//! The data of `minic trace --format html`: the program under each method of recovery.

use std::io::{self, Write};

use minic_frontend::{Analysis, Options, Recovery, tools};
use minic_lexer::{Lexer, Token, TokenKind};
use minic_parser::{Action, Alternative, Change, Step};
use minic_text::{Lines, escape, quote, shorten};
use minic_viewer::{Move, Page, Panel, Run};

use super::panels::Marks;
use super::tree::Tree;
use super::words::{action, compare, pieces};

/// A page for a longer program would be of no use to a class, and slow to step through.
const MOST_TOKENS: usize = 3_000;
const LARGEST_TEXT: usize = 1 << 20;

/// Each with its title, and what it does at an error.
const METHODS: [(Recovery, &str, &str); 3] = [
    (Recovery::None, "Stop at the first error", "Leaves the rest unreported."),
    (Recovery::Panic, "Panic mode", "Skips ahead, and goes on."),
    (Recovery::Repair, "Repair", "Makes the cheapest change."),
];

/// The stepper opens on the method of `options`. Says whether the program has errors.
pub fn write_page(
    out: &mut dyn Write,
    name: &str,
    text: &str,
    options: &Options,
) -> io::Result<bool> {
    let tokens = tokens_within_limits(text)?;
    let mut page = Page { title: escape(name).into(), quotes_code: true, ..Page::default() };
    let mut has_errors = false;
    for (recovery, title, method) in METHODS {
        let mut options = *options;
        options.recovery = recovery;
        let mut marks = Marks::new(text, &tokens);
        let (analysis, mut run, stopped) = follow(text, &options, &mut marks);
        let verdict = marks.finish(&analysis, stopped);
        run.name = title;
        run.source = marks.lines(&analysis, "$");
        page.panels.push(Panel { title, method, verdict, lines: marks.lines(&analysis, "") });
        page.runs.push(run);
        has_errors |= analysis.has_errors();
    }
    page.first_run = METHODS.iter().position(|it| it.0 == options.recovery).unwrap_or(0);
    page.write(out)?;
    Ok(has_errors)
}

fn tokens_within_limits(text: &str) -> io::Result<Vec<Token>> {
    let tokens = (text.len() <= LARGEST_TEXT).then(|| Lexer::new(text).tokens());
    tokens.filter(|it| it.len() <= MOST_TOKENS + 1).ok_or_else(|| {
        let limit = format!("a page holds a program of {MOST_TOKENS} tokens and 1 MiB at most");
        io::Error::other(limit + "; try `minic trace --errors`")
    })
}

/// Checks the text, and records each move. Also gives the token at which it has stopped.
fn follow<'text>(
    text: &'text str,
    options: &Options,
    marks: &mut Marks,
) -> (Analysis<'text>, Run, Option<usize>) {
    let (lines, mut tree, mut run) = (Lines::new(text), Tree::new(), Run::default());
    // Which lexical errors recovery leaves standing is known only once a parse has ended.
    let lex_errors = minic_parser::parse(text, options.recovery).lex_errors;
    let mut lexical = lex_errors.iter().map(|it| tools::lexical(it, text)).peekable();
    let (mut stopped, mut has_errors) = (None, false);
    let analysis = tools::trace(text, options, |step| {
        let token = marks.number_of(step.lookahead);
        let reached =
            std::iter::from_fn(|| lexical.next_if(|it| it.span.start <= step.lookahead.span.start));
        let of_lexer = reached.map(|it| Move {
            token,
            action: "ERROR in the lexer".into(),
            decided_by: it.message,
            grounds: Some(Vec::new()),
        });
        let stack = Vec::from_iter(step.stack.iter().map(|it| it.to_string()));
        for mut shown in of_lexer.chain([describe(&step, token, &lines)]) {
            if stopped.is_some() {
                return;
            }
            has_errors |= shown.grounds.is_some();
            if has_errors && options.recovery == Recovery::None {
                shown.action = "ERROR: stop".into();
                shown.grounds = Some(Vec::new());
                stopped = Some(token);
            } else if has_errors && shown.action == "accept" {
                shown.action = "stop, with errors".into();
            }
            run.add(shown, &stack, &tree.rows);
        }
        if stopped.is_none() {
            marks.follow(&step);
            tree.follow(&step, text);
        }
    });
    (analysis, run, stopped)
}

fn describe(step: &Step, token: usize, lines: &Lines) -> Move {
    let (top, next) = (step.stack.last().unwrap_or(&""), step.lookahead.kind.name());
    let (mut action, mut grounds) = (action(step, lines.text), None);
    let decided_by = match step.action {
        Action::Expand(production) => format!("M[{top}, {next}] = {production}"),
        Action::Match => format!("`{next}` is on top of the stack, and comes next"),
        Action::Shift(comparison) | Action::Reduce(comparison, _) => {
            let comparison = compare(comparison);
            // The table starts its action with the comparison. The page has a line for that.
            action.drain(..comparison.len() + ": ".len());
            comparison
        }
        Action::Recover { removed, .. } => {
            let typed = |token: &Token| shorten(&lines.text[token.span.range()], 24);
            let skipped = Vec::from_iter(removed.iter().map(typed)).join(" ");
            grounds = Some(if step.synchronizing.is_empty() {
                alternatives(step.readings, lines)
            } else {
                panic_mode(step.synchronizing, &skipped)
            });
            let next =
                if step.lookahead.span.is_empty() { next.into() } else { typed(&step.lookahead) };
            format!("`{top}` is on top of the stack, and `{next}` comes next")
        }
        Action::EnterExpression => "an expression is on top of the stack".into(),
        _ => "only the end marker is left, on the stack and in the input".into(),
    };
    Move { token, action, decided_by, grounds }
}

fn panic_mode(synchronizing: &[TokenKind], skipped: &str) -> Vec<[String; 2]> {
    let set = Vec::from_iter(synchronizing.iter().map(|it| format!("`{}`", it.name()))).join(" ");
    vec![
        ["panic mode".into(), "skips up to a synchronizing token".into()],
        ["synchronizing".into(), set + ", or a name that starts a statement"],
        [
            "skipped".into(),
            if skipped.is_empty() { "nothing".into() } else { format!("`{skipped}`") },
        ],
    ]
}

fn alternatives(repairs: &[Alternative], lines: &Lines) -> Vec<[String; 2]> {
    let change = |Change { removed, inserted, .. }: &Change| {
        let (typed, meant) =
            (quote(&lines.text[removed.range()]), quote(&pieces(inserted, lines.text)));
        let what = match (removed.is_empty(), inserted.is_empty()) {
            (true, _) => format!("insert {meant}"),
            (_, true) => format!("delete {typed}"),
            _ => format!("read {typed} as {meant}"),
        };
        format!("{what} at {}", lines.position(removed.start))
    };
    let mut rows = vec![["cost".into(), "repair".into()]];
    for (place, repair) in repairs.iter().enumerate() {
        let chosen = if place == 0 { " ✓" } else { "" };
        let changes = Vec::from_iter(repair.changes.iter().map(change));
        rows.push([format!("{}{chosen}", repair.cost), changes.join(", and ")]);
    }
    if repairs.len() == 1 {
        rows.push([String::new(), "the search found no other".into()]);
    }
    rows
}
