//! The data of `minic trace --format html`: the program under each method of recovery.

use std::io::{self, Write};

use minic_frontend::{Analysis, Options, Recovery, tools};
use minic_lexer::{Lexer, Token, TokenKind};
use minic_parser::{Action, Change, Rival, Step};
use minic_text::{Lines, escape, quote};
use minic_viewer::{Mark, Move, Page, Panel, Run};

use super::panels::Marks;
use super::tree::Tree;
use super::words::{action, compare, pieces};

/// A page for a longer program would be of no use to a class, and slow to step through.
const MOST_TOKENS: usize = 3_000;
const LARGEST_TEXT: usize = 1 << 20;

/// Each with its title, and what it does at an error.
const METHODS: [(Recovery, &str, &str); 3] = [
    (Recovery::None, "Stop at the first error", "Reports one mistake, and hides the rest."),
    (Recovery::Panic, "Panic mode", "Skips to a token where parsing can go on."),
    (Recovery::Repair, "Repair", "Makes the cheapest change that lets it parse."),
];

/// The stepper opens on the method of `options`. Says whether the program has errors.
pub fn write_page(
    out: &mut dyn Write,
    name: &str,
    text: &str,
    options: &Options,
) -> io::Result<bool> {
    let tokens = tokens_within_limits(text)?;
    let source = Marks::new(text, &tokens, Mark::Token).lines();
    let mut page =
        Page { title: escape(name).into(), source, quotes_code: true, ..Page::default() };
    let mut has_errors = false;
    for (recovery, title, method) in METHODS {
        let mut options = *options;
        options.recovery = recovery;
        let (mut marks, mut run) = (Marks::new(text, &tokens, Mark::Plain), Run::new(title));
        let analysis = follow(text, &options, &mut marks, &mut run);
        let (verdict, lines) = marks.with_errors(&analysis, recovery);
        page.panels.push(Panel { title, method, verdict, lines });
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

/// Checks the text, and records each move in `marks` and `run`.
fn follow<'text>(
    text: &'text str,
    options: &Options,
    marks: &mut Marks,
    run: &mut Run,
) -> Analysis<'text> {
    let (lines, mut tree, mut has_stopped) = (Lines::new(text), Tree::new(), false);
    tools::trace(text, options, |step| {
        if has_stopped {
            return;
        }
        let mut shown = describe(&step, marks.number_of(step.lookahead), &lines);
        has_stopped = options.recovery == Recovery::None && shown.grounds.is_some();
        if has_stopped {
            (shown.action, shown.grounds) = ("ERROR: stop".into(), Some(Vec::new()));
        } else {
            marks.follow(&step);
        }
        let stack = Vec::from_iter(step.stack.iter().map(|it| it.to_string()));
        run.add(shown, &stack, &tree.rows);
        tree.follow(&step, text);
    })
}

fn describe(step: &Step, token: usize, lines: &Lines) -> Move {
    let (top, next) = (step.stack.last().unwrap_or(&""), step.lookahead.kind.name());
    let (mut action, mut grounds) = (action(step, lines.text), None);
    let decided_by = match step.action {
        Action::Expand(production) => format!("M[{top}, {next}] = {production}"),
        Action::Match => format!("`{next}` is on top of the stack, and comes next"),
        Action::Shift(comparison) | Action::Reduce(comparison, _) => {
            let comparison = compare(comparison);
            action.drain(..comparison.len() + ": ".len());
            comparison
        }
        Action::Recover { removed, .. } => {
            let skipped = removed
                .first()
                .zip(removed.last())
                .map(|(first, last)| quote(&lines.text[first.span.to(last.span).range()]));
            grounds = Some(if step.synchronizing.is_empty() {
                readings(step.readings, lines)
            } else {
                panic_mode(step.synchronizing, skipped)
            });
            format!("`{top}` is on top of the stack, and `{next}` comes next")
        }
        Action::EnterExpression => "an expression is on top of the stack".into(),
        _ => "only the end marker is left, on the stack and in the input".into(),
    };
    Move { token, action, decided_by, grounds }
}

fn panic_mode(synchronizing: &[TokenKind], skipped: Option<String>) -> Vec<[String; 2]> {
    let set = Vec::from_iter(synchronizing.iter().map(|it| format!("`{}`", it.name()))).join(" ");
    vec![
        ["panic mode".into(), "skips up to a synchronizing token".into()],
        ["synchronizing".into(), set + ", or a name that starts a statement"],
        ["skipped".into(), skipped.unwrap_or("nothing".into())],
    ]
}

fn readings(readings: &[Rival], lines: &Lines) -> Vec<[String; 2]> {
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
    let row = |(place, it): (usize, &Rival)| {
        [
            format!("{}{}", it.cost, if place == 0 { " ✓" } else { "" }),
            it.changes.iter().map(change).collect::<Vec<_>>().join(", and "),
        ]
    };
    let alone = (readings.len() == 1).then(|| [String::new(), "the search found no other".into()]);
    [["cost".into(), "reading".into()]]
        .into_iter()
        .chain(readings.iter().enumerate().map(row))
        .chain(alone)
        .collect()
}
