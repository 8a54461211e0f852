//! The data of `minic grammar parse --format html`.

use std::io;

use minic_grammar::ll1::Synchronize;
use minic_grammar::{Frame, Grammar, MAX_FRAMES, ParseError, Sets, Step, Symbol, TerminalSet};
use minic_text::escape;
use minic_viewer::{Line, Mark, Move, Page, Panel, Part, Run};

/// A longer grammar would push the stepper off the screen.
const MOST_RULES_SHOWN: usize = 16;

/// What decides a method's moves.
#[derive(Clone, Copy)]
pub(crate) enum Driver {
    Predictive(Option<Synchronize>),
    Backtracking,
    Precedence,
    ShiftReduce,
}

/// `words` are the sentence as typed.
pub(crate) fn page(
    grammar: &Grammar,
    method: &str,
    words: Vec<Part>,
    steps: &[Step],
    errors: &[ParseError],
    driver: Driver,
) -> io::Result<Vec<u8>> {
    let mut run = run(grammar, steps, driver)?;
    let parts = words.into_iter().flat_map(|word| [word, Part::new(" ", Mark::Plain)]).collect();
    let said =
        errors.iter().map(|it| format!("at token {}: {}", it.position + 1, escape(&it.message)));
    run.source = vec![Line { parts, errors: said.collect() }];
    let verdict = if errors.is_empty() { "accepted" } else { "not accepted" };
    let (title, panels) =
        (format!("{method}: the sentence is {verdict}"), Vec::from_iter(rules(grammar)));
    let mut written = Vec::new();
    Page { title, panels, runs: vec![run], ..Page::default() }.write(&mut written).map(|()| written)
}

/// `strangers` are the errors for words that are no terminals. Each starts with its word.
pub(crate) fn words(grammar: &Grammar, tokens: &[usize], strangers: &[ParseError]) -> Vec<Part> {
    let (mut words, mut strangers) = (Vec::new(), strangers.iter().peekable());
    for (position, &token) in tokens.iter().chain([&grammar.end()]).enumerate() {
        while let Some(stranger) = strangers.next_if(|it| it.position == position) {
            words
                .extend(stranger.message.split(' ').take(1).map(|it| Part::new(it, Mark::Skipped)));
        }
        words.push(Part::token(grammar.terminal_name(token), Mark::Plain));
    }
    words
}

fn rules(grammar: &Grammar) -> Option<Panel> {
    let line = |rule| Line {
        parts: vec![Part::new(&grammar.show_production(rule), Mark::Plain)],
        errors: Vec::new(),
    };
    let all = Some(0..grammar.productions().len()).filter(|it| it.len() <= MOST_RULES_SHOWN)?;
    Some(Panel { title: "The grammar", lines: all.map(line).collect(), ..Panel::default() })
}

fn run(grammar: &Grammar, steps: &[Step], driver: Driver) -> io::Result<Run> {
    let (mut run, sets) = (Run::default(), Sets::new(grammar));
    let label = |&node| {
        let (label, depth) = crate::trees::labelled(grammar, node);
        (escape(&label).into(), depth)
    };
    for Step { frame, action, .. } in steps {
        let Some(frame) = frame else {
            let limit = format!("a page holds a parse of fewer than {MAX_FRAMES} steps and tokens");
            return Err(io::Error::other(limit));
        };
        let stack = Vec::from_iter(frame.stack.iter().map(|it| escape(it).into()));
        let tree = Vec::from_iter(frame.forest.iter().map(label));
        run.add(describe(grammar, &sets, action, frame, driver), &stack, &tree);
    }
    if steps.is_empty() {
        run.add(Move { action: "The parser cannot start.".into(), ..Move::default() }, &[], &[]);
    }
    Ok(run)
}

fn describe(grammar: &Grammar, sets: &Sets, action: &str, frame: &Frame, driver: Driver) -> Move {
    let top = frame.stack.last().map_or("", String::as_str);
    let (next, is_error) = (grammar.terminal_name(frame.lookahead), action.starts_with("error: "));
    let verb = if is_error { "is blank" } else { "decides" };
    let mut grounds = Vec::new();
    let decided_by = match (driver, grammar.symbol(top).and_then(Symbol::nonterminal)) {
        (Driver::Predictive(recovery), Some(head)) => {
            let row = |name, set: &TerminalSet| {
                [format!("{name}({top})"), crate::names(grammar, set).join("  ")]
                    .map(|it| escape(&it).into())
            };
            // The last symbol is never popped, so parsing also resumes where it can start.
            let is_last = frame.stack.len() <= 2;
            if let Some(on) = recovery {
                grounds.push(["panic mode".into(), "synchronizes on".into()]);
                grounds.extend(
                    (on == Synchronize::FirstAndFollow || is_last)
                        .then(|| row("FIRST", &sets.first(&[Symbol::Nonterminal(head)]))),
                );
                grounds.push(row("FOLLOW", sets.follow(head)));
            }
            format!("M[{top}, {next}] {verb}")
        }
        (Driver::ShiftReduce, _) => {
            format!("ACTION[{}, {next}] {verb}", top.rsplit(' ').next().unwrap_or(top))
        }
        // Its action names the relation, with f and g.
        (Driver::Precedence, _) => {
            let is_terminal =
                |it: &&String| grammar.symbol(it).and_then(Symbol::nonterminal).is_none();
            let top = frame.stack.iter().rfind(is_terminal).map_or("$", String::as_str);
            format!("the topmost terminal, {top}, is compared with {next}")
        }
        _ => format!("{top} is on top of the stack, and {next} comes next"),
    };
    Move {
        token: frame.position,
        action: escape(action).into(),
        decided_by: escape(&decided_by).into(),
        grounds: is_error.then_some(grounds),
    }
}
