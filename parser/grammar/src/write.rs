//! A grammar as text that reads back as the same grammar.

use std::collections::HashSet;
use std::fmt;
use std::iter::once;

use crate::{Associativity, Grammar, Production, Split, Symbol, read};

/// A rule that is longer than this gets a line for each alternative.
const WIDTH: usize = 80;

impl fmt::Display for Grammar {
    /// Bare terminals such as `[`, `/` or `empty` can add up to another notation. Then all are quoted.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let bare = Writer::new(self, false).to_string();
        let again = read(&bare, Split::Auto).grammar;
        let reads_back = again.is_some_and(|it| Writer::new(&it, false).to_string() == bare);
        if reads_back { out.write_str(&bare) } else { Writer::new(self, true).fmt(out) }
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    /// The name that each nonterminal is written under.
    heads: Vec<String>,
    quotes_all: bool,
    /// With no space in any body, the reader would take longer words for runs of symbols.
    is_spaced: bool,
    /// Whether a body without `%prec` has the precedence of its last terminal.
    has_default: bool,
}

impl fmt::Display for Writer<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let grammar = self.grammar;
        // A yacc file may leave a level empty, which the plain notation refuses.
        for (associativity, texts) in grammar.levels.iter().filter(|it| !it.1.is_empty()) {
            let directive = match associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Neither => "%nonassoc",
                Associativity::Unstated => "%precedence",
            };
            let words: Vec<String> = texts.iter().map(|it| self.terminal(it)).collect();
            writeln!(out, "{directive} {}", words.join(" "))?;
        }
        if !self.has_default {
            writeln!(out, "%no-default-prec")?;
        }
        if grammar.start != 0 {
            writeln!(out, "%start {}", self.heads[grammar.start])?;
        }
        for head in grammar.nonterminals() {
            let name = &self.heads[head];
            let bodies: Vec<String> =
                grammar.alternatives(head).iter().map(|&it| self.body(it)).collect();
            let width = name.len() + bodies.iter().map(|it| " | ".len() + it.len()).sum::<usize>();
            let new_line = format!("\n{}  | ", " ".repeat(name.chars().count()));
            writeln!(
                out,
                "{name} -> {}",
                bodies.join(if width < WIDTH { " | " } else { &new_line })
            )?;
        }
        Ok(())
    }
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar, quotes_all: bool) -> Self {
        let is_spaced = grammar.productions.iter().any(|production| production.body.len() > 1);
        let lacks_default = |it: &Production| {
            it.precedence.is_none() && grammar.usual_precedence(&it.body).is_some()
        };
        let has_default = !grammar.productions.iter().any(lacks_default);
        Writer { grammar, heads: head_names(grammar), quotes_all, is_spaced, has_default }
    }

    fn body(&self, production: usize) -> String {
        let Production { body, precedence, .. } = &self.grammar.productions[production];
        let word = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(it) => self.terminal(self.grammar.terminal_text(it)),
            Symbol::Nonterminal(it) => self.heads[it].clone(),
        };
        let text = joined(body.iter().map(word).collect());
        match precedence {
            Some(own)
                if !self.has_default || *precedence != self.grammar.usual_precedence(body) =>
            {
                let (_, texts) = &self.grammar.levels[own.level];
                format!("{text} %prec {}", self.terminal(&texts[0]))
            }
            _ => text,
        }
    }

    /// In quotes, unless it is plainly safe without.
    fn terminal(&self, text: &str) -> String {
        let is_name = text.chars().all(|c| c.is_alphanumeric() || c == '_');
        let is_sign = text.chars().all(|c| "+-*/^=<>!&.,;:()[]{}#@?~".contains(c))
            && !["->", "//", "::="].iter().any(|it| text.contains(it));
        let clashes = |head: &String| if is_name { head == text } else { text.contains(head) };
        let is_safe = !self.quotes_all
            && (is_name || is_sign)
            && !self.heads.iter().any(clashes)
            && !read::means_empty(text)
            && (self.is_spaced || text.chars().count() == 1);
        if is_safe { text.into() } else { quoted(text) }
    }
}

impl Grammar {
    /// In quotes if it is a terminal that could be taken for a bar, an arrow or two words.
    pub fn quoted_name(&self, symbol: Symbol) -> String {
        let name = self.name(symbol);
        let needs_quotes =
            name.contains(['|', ' ']) || ["->", "→", "::=", "//", "'", "\""].contains(&name);
        match symbol {
            Symbol::Terminal(it) if needs_quotes && name == self.terminal_text(it) => {
                format!("\"{}\"", name.replace('"', "\\\""))
            }
            _ => name.into(),
        }
    }

    /// Like [`show_production`](Self::show_production), with such quotes.
    pub fn quoted_production(&self, production: usize) -> String {
        let Production { head, body, .. } = &self.productions[production];
        let words = body.iter().map(|&it| self.quoted_name(it)).collect();
        format!("{} -> {}", self.nonterminal_name(*head), joined(words))
    }
}

/// Other notations allow names that plain rules do not, such as ISO's `whole number`. Each of those
/// gets one that no other nonterminal has.
fn head_names(grammar: &Grammar) -> Vec<String> {
    let names = Vec::from_iter(grammar.nonterminals().map(|it| grammar.nonterminal_name(it)));
    let mut taken: HashSet<String> = names.iter().map(|&it| it.into()).collect();
    let mut heads = Vec::new();
    for (head, name) in names.into_iter().enumerate() {
        if can_be_head(name) {
            heads.push(name.into());
        } else {
            let angled = once(format!("<{name}>")).filter(|it| can_be_head(it));
            let numbered = (head..).map(|number| format!("<rule {number}>"));
            heads.extend(angled.chain(numbered).find(|it| taken.insert(it.clone())));
        }
    }
    heads
}

fn can_be_head(name: &str) -> bool {
    let grammar = || read(&format!("{name} -> 'x' '|'"), Split::Auto).grammar;
    let is_usual = name.chars().all(char::is_alphanumeric) && !read::means_empty(name);
    is_usual || grammar().is_some_and(|it| it.nonterminal_name(0) == name)
}

fn joined(words: Vec<String>) -> String {
    if words.is_empty() { "ε".into() } else { words.join(" ") }
}

fn quoted(text: &str) -> String {
    // Before a space, `"\"` would be read as a lone backslash.
    let quote = if text.strip_prefix('"').is_some_and(|it| it.starts_with(char::is_whitespace)) {
        '\''
    } else {
        '"'
    };
    let inside = text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
    format!("{quote}{inside}{quote}")
}
