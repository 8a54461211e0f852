//! A run of any parser: its trace, its derivation and its tree.

use std::io;

use minic_grammar::precedence::{self, Relations};
use minic_grammar::{Grammar, ParseError, Step, Trace};
use minic_text::count;
use serde_json::json;

use crate::stepper::{self, Driver};
use crate::{Answer, Format, trees};

/// A sentence, and the form in which its parse is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) sentence: &'a str,
    pub(crate) method: &'static str,
    pub(crate) format: Format,
}

pub(crate) fn by_precedence(request: Request, recovers: bool) -> io::Result<Answer> {
    let grammar = request.grammar;
    match Relations::new(grammar) {
        Ok(relations) => answer(request, Driver::Precedence, |tokens| {
            precedence::parse(grammar, &relations, tokens, recovers)
        }),
        Err(obstacle) => {
            let refusal = crate::precedence::refusal(grammar, obstacle);
            let errors = [json!({"position": 1, "message": refusal.json["reason"]})];
            Ok(Answer {
                json: json!({"accepted": false, "errors": errors, "steps": []}),
                ..refusal
            })
        }
    }
}

pub(crate) fn answer(
    Request { grammar, sentence, method, format }: Request,
    driver: Driver,
    parse: impl Fn(&[usize]) -> Trace,
) -> io::Result<Answer> {
    let (tokens, strangers) = grammar.tokenize(sentence);
    let Trace { steps, errors, tree, .. } = parse(&tokens);
    let words = stepper::words(grammar, &tokens, &strangers);
    let errors = merge(strangers, errors);
    let mut answer = Answer { is_negative: !errors.is_empty(), ..Answer::default() };
    if format == Format::Html {
        answer.written = Some(stepper::page(grammar, method, words, &steps, &errors, driver)?);
        return Ok(answer);
    }
    let is_top_down = matches!(driver, Driver::Predictive(_) | Driver::Backtracking);
    let derivation =
        tree.iter().flat_map(|tree| tree.derivation(grammar, is_top_down)).collect::<Vec<_>>();
    let nodes = tree.as_ref().map(|tree| trees::outline(grammar, tree)).unwrap_or_default();

    let page = &mut answer.page;
    if !steps.is_empty() {
        page.heading("The trace");
        page.table(
            ["step", "stack", "input", "action"],
            steps.iter().zip(1..).map(|(it, number): (_, usize)| {
                [number.to_string(), it.stack.clone(), it.input.clone(), it.action.clone()]
            }),
        );
    }
    if tree.is_some() {
        page.heading(if is_top_down {
            "The leftmost derivation"
        } else {
            "The rightmost derivation"
        });
        page.lines(
            derivation
                .iter()
                .enumerate()
                .map(|(step, form)| format!("{} {form}", if step == 0 { " " } else { "⇒" })),
        );
        page.heading("The tree");
        page.lines(trees::lines(&nodes));
    }
    if errors.is_empty() {
        page.paragraph("Accepted.");
    } else {
        page.heading(format!("Not accepted: {}", count(errors.len(), "error")));
        page.lines(
            errors
                .iter()
                .map(|error| format!("at token {}: {}", error.position + 1, error.message)),
        );
    }
    let error = |it: &ParseError| json!({"position": it.position + 1, "message": it.message});
    let step = |it: &Step| json!({"stack": it.stack, "input": it.input, "action": it.action});
    answer.json = json!({
        "accepted": errors.is_empty(),
        "errors": Vec::from_iter(errors.iter().map(error)),
        "steps": Vec::from_iter(steps.iter().map(step)),
        "derivation": derivation,
        "tree": trees::json(&nodes),
    });
    answer.dot = Some(trees::draw(&nodes));
    Ok(answer)
}

/// `strangers` are the errors for words that are no terminals. The parser never saw those words,
/// but the reader counts them, so each position moves past the ones before it.
fn merge(mut strangers: Vec<ParseError>, mut errors: Vec<ParseError>) -> Vec<ParseError> {
    for error in &mut errors {
        error.position += strangers.partition_point(|it| it.position <= error.position);
    }
    for (earlier, stranger) in strangers.iter_mut().enumerate() {
        stranger.position += earlier;
    }
    let mut all = Vec::from_iter(strangers.into_iter().chain(errors));
    all.sort_by_key(|error| error.position);
    all
}
