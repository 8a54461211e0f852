//! How a grammar was read, and its FIRST, FOLLOW and PREDICT sets.

use std::collections::BTreeSet;
use std::io;

use minic_grammar::{Grammar, Production, Reason, Set, Sets, Shortest, Symbol};
use minic_text::quote;
use serde_json::{Value, json};

use crate::page::{Format, Page};
use crate::{Answer, Subject, check_size, names, object, wording};

/// `why` names a nonterminal whose sets are to be explained.
pub fn answer(subject: &Subject, why: Option<&str>, format: Format) -> io::Result<Answer> {
    let grammar = &subject.grammar;
    let why = why.map(|name| nonterminal(grammar, name)).transpose()?;
    let sets = Sets::new(grammar);
    let mut answer = Answer::default();
    if format == Format::Json {
        answer.json = json(subject, &sets)?;
    } else if why.is_none() {
        answer.page = page(subject, &sets);
    }
    if let Some(head) = why {
        for (key, set) in [("first", Set::First(head)), ("follow", Set::Follow(head))] {
            let reasons = explain(grammar, &sets, set, format)?;
            let rows = reasons.iter().map(|(member, chain)| [member.to_string(), chain.join("\n")]);
            answer.page.heading(title(grammar, set));
            answer.page.table(["member", "because of"], rows.filter(|_| format != Format::Json));
            answer.json["why"][key] = reasons.into_iter().collect();
        }
    }
    Ok(answer)
}

fn page(Subject { grammar, notation, .. }: &Subject, sets: &Sets) -> Page {
    let terminals = (0..grammar.end()).map(|it| grammar.quoted_name(Symbol::Terminal(it)));
    let row = |head| {
        let first = first_with_epsilon(grammar, sets, &[Symbol::Nonterminal(head)]).join(" ");
        let follow = names(grammar, sets.follow(head)).join(" ");
        [grammar.nonterminal_name(head).to_string(), first, follow]
    };
    let mut page = Page::default();
    page.heading("The grammar");
    page.lines(numbered_productions(grammar));
    page.lines([
        format!("notation:     {}", wording::notation(notation)),
        format!("start symbol: {}", grammar.nonterminal_name(grammar.start())),
        format!("terminals:    {}", Vec::from_iter(terminals).join(" ")),
    ]);
    page.heading("FIRST and FOLLOW");
    page.table(["", "FIRST", "FOLLOW"], grammar.nonterminals().map(row));
    if let Some(all) = of_bodies(grammar, sets) {
        let row = |(number, [first, predict]): (usize, [Vec<String>; 2])| {
            [grammar.quoted_production(number), first.join(" "), predict.join(" ")]
        };
        page.heading("FIRST of each body, and PREDICT");
        page.table(["", "FIRST", "PREDICT"], all.into_iter().enumerate().map(row));
    }
    page
}

fn json(Subject { grammar, notation, .. }: &Subject, sets: &Sets) -> io::Result<Value> {
    let first = |head| sets.first(&[Symbol::Nonterminal(head)]);
    let members = |head| first(head).iter().chain(sets.follow(head).iter()).count();
    check_size(grammar.nonterminals().map(|head| members(head) / 2))?;

    let name = |head| grammar.nonterminal_name(head);
    let by_name = |members: &dyn Fn(usize) -> Vec<String>| {
        grammar.nonterminals().map(|it| (name(it), members(it))).collect::<Value>()
    };
    let mut of_bodies = of_bodies(grammar, sets).into_iter().flatten();
    let productions = grammar.productions().iter().map(|it| {
        let body = Vec::from_iter(it.body.iter().map(|&symbol| grammar.name(symbol)));
        let (first, predict) = of_bodies.next().map(<(_, _)>::from).unzip();
        json!({"head": name(it.head), "body": body, "first": first, "predict": predict})
    });
    Ok(object([
        ("start", name(grammar.start()).into()),
        ("terminals", (0..grammar.end()).map(|it| grammar.terminal_name(it)).collect()),
        ("nonterminals", grammar.nonterminals().map(name).collect()),
        ("productions", productions.collect()),
        ("first", by_name(&|head| first_with_epsilon(grammar, sets, &[Symbol::Nonterminal(head)]))),
        ("follow", by_name(&|head| names(grammar, sets.follow(head)))),
        ("notation", wording::notation(notation).into()),
    ]))
}

/// For each production: FIRST of its body, and PREDICT, which adds FOLLOW of its head if the body is
/// nullable. `None` if they are too large to be read.
fn of_bodies(grammar: &Grammar, sets: &Sets) -> Option<Vec<[Vec<String>; 2]>> {
    let mut room: usize = 1_000_000;
    let of_body = |Production { head, body, .. }: &Production| {
        let (first, follow) = (sets.first(body), sets.follow(*head));
        let follows = follow.iter().filter(|_| sets.nullable(body));
        let predict = BTreeSet::from_iter(first.iter().chain(follows));
        room = room.checked_sub(predict.len())?;
        let predict = predict.into_iter().map(|it| grammar.terminal_name(it).into());
        Some([first_with_epsilon(grammar, sets, body), predict.collect()])
    };
    grammar.productions().iter().map(of_body).collect()
}

/// FIRST as the textbook writes it: with ε if the symbols are nullable.
fn first_with_epsilon(grammar: &Grammar, sets: &Sets, symbols: &[Symbol]) -> Vec<String> {
    let mut members = names(grammar, &sets.first(symbols));
    members.extend(sets.nullable(symbols).then(|| "ε".into()));
    members
}

pub(crate) fn numbered_productions(grammar: &Grammar) -> impl Iterator<Item = String> {
    (0..grammar.productions().len())
        .map(|it| format!("{:>3}  {}", it + 1, grammar.quoted_production(it)))
}

/// Each member of `set`, with the chain of reasons for it.
fn explain<'g>(
    grammar: &'g Grammar,
    sets: &Sets,
    set: Set,
    format: Format,
) -> io::Result<Vec<(&'g str, Vec<String>)>> {
    const LONGEST_ON_PAGE: usize = 50;
    let members = match set {
        Set::First(head) => &sets.first(&[Symbol::Nonterminal(head)]),
        Set::Follow(head) => sets.follow(head),
    };
    let (mut reasons, mut links) = (Vec::new(), 0);
    for terminal in members.iter() {
        let chain = sets.why(grammar, set, terminal);
        let shown = if format == Format::Json { chain.len() } else { LONGEST_ON_PAGE };
        let mut lines =
            Vec::from_iter(chain.iter().take(shown).map(|&it| reason(grammar, it, terminal)));
        lines.extend((chain.len() > shown).then(|| format!("and {} more", chain.len() - shown)));
        links += lines.len();
        check_size([links])?;
        reasons.push((grammar.terminal_name(terminal), lines));
    }
    if let Set::First(head) = set
        && let Some(production) = Shortest::new(grammar)
            .production(head)
            .filter(|_| sets.nullable(&[Symbol::Nonterminal(head)]))
    {
        reasons.push((
            "ε",
            vec![format!("{}: the whole body can be empty", grammar.show_production(production))],
        ));
    }
    Ok(reasons)
}

fn reason(
    grammar: &Grammar,
    Reason { set, from, production, .. }: Reason,
    terminal: usize,
) -> String {
    let name = |head| grammar.nonterminal_name(head);
    let terminal = grammar.terminal_name(terminal);
    let gets = |from| format!("so {} gets {}", title(grammar, set), title(grammar, from));
    let fact = match (set, from) {
        (Set::Follow(head), _) if production.is_none() => {
            return format!("{} is the start symbol, so $ follows it", name(head));
        }
        (Set::First(_), None) => format!("it can start with {terminal}"),
        (Set::Follow(head), None) => format!("{terminal} can come right after {}", name(head)),
        (Set::First(_), Some(from @ (Set::First(inner) | Set::Follow(inner)))) => {
            format!("it can start with {}, {}", name(inner), gets(from))
        }
        (Set::Follow(head), Some(from @ Set::First(next))) => {
            format!("{} can come right after {}, {}", name(next), name(head), gets(from))
        }
        (Set::Follow(head), Some(from)) => format!("{} can come last, {}", name(head), gets(from)),
    };
    format!("{}: {fact}", production.map(|it| grammar.show_production(it)).unwrap_or_default())
}

fn title(grammar: &Grammar, set: Set) -> String {
    match set {
        Set::First(head) => format!("FIRST({})", grammar.nonterminal_name(head)),
        Set::Follow(head) => format!("FOLLOW({})", grammar.nonterminal_name(head)),
    }
}

fn nonterminal(grammar: &Grammar, name: &str) -> io::Result<usize> {
    let found = grammar.symbol(&name.replace(['′', '’'], "'")).and_then(Symbol::nonterminal);
    found.ok_or_else(|| {
        io::Error::other(format!("{} is not a nonterminal of this grammar", quote(name)))
    })
}
