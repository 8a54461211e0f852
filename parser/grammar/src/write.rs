//! A grammar as text that reads back as the same grammar.

use std::fmt;

use crate::{Associativity, Grammar, Production, Split, Symbol, read};

/// A rule that is longer than this gets a line for each alternative.
const WIDTH: usize = 80;

impl fmt::Display for Grammar {
    /// Bare terminals such as `[`, `/` or `empty` can add up to another notation. Then all are quoted.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let bare = Written { grammar: self, quotes_all: false }.to_string();
        let again = read(&bare, Split::Auto).grammar;
        let is_misread =
            again.is_none_or(|it| Written { grammar: &it, quotes_all: false }.to_string() != bare);
        if is_misread {
            Written { grammar: self, quotes_all: true }.fmt(out)
        } else {
            out.write_str(&bare)
        }
    }
}

struct Written<'a> {
    grammar: &'a Grammar,
    quotes_all: bool,
}

impl fmt::Display for Written<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Written { grammar, quotes_all } = *self;
        // With no space in any body, the reader would take longer words for runs of symbols.
        let is_spaced = grammar.productions.iter().any(|production| production.body.len() > 1);
        let word =
            |text: &str| if quotes_all { quoted(text) } else { grammar.word(text, is_spaced) };
        for (associativity, texts) in &grammar.levels {
            let directive = match associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Neither => "%nonassoc",
                Associativity::Unstated => "%precedence",
            };
            writeln!(
                out,
                "{directive} {}",
                texts.iter().map(|it| word(it)).collect::<Vec<_>>().join(" ")
            )?;
        }
        if grammar.start != 0 {
            writeln!(out, "%start {}", head_name(grammar.nonterminal_name(grammar.start)))?;
        }
        let alternative = |Production { body, precedence, .. }: &Production| {
            let symbol = |&symbol: &Symbol| {
                symbol
                    .terminal()
                    .map_or(head_name(grammar.name(symbol)), |it| word(grammar.terminal_text(it)))
            };
            let mut words: Vec<String> =
                if body.is_empty() { vec!["ε".into()] } else { body.iter().map(symbol).collect() };
            let own = precedence.filter(|_| *precedence != grammar.usual_precedence(body));
            words.extend(own.map(|it| format!("%prec {}", word(&grammar.levels[it.level].1[0]))));
            words.join(" ")
        };
        for head in grammar.nonterminals() {
            let name = head_name(grammar.nonterminal_name(head));
            let bodies: Vec<String> = grammar
                .alternatives(head)
                .iter()
                .map(|&it| alternative(&grammar.productions[it]))
                .collect();
            let is_short =
                name.len() + bodies.iter().map(|body| body.len() + 3).sum::<usize>() < WIDTH;
            let separator = if is_short {
                " | ".into()
            } else {
                format!("\n{}| ", " ".repeat(name.chars().count() + 2))
            };
            writeln!(out, "{name} -> {}", bodies.join(&separator))?;
        }
        Ok(())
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
        let words: Vec<String> = body.iter().map(|&it| self.quoted_name(it)).collect();
        format!(
            "{} -> {}",
            self.nonterminal_name(*head),
            if body.is_empty() { "ε".into() } else { words.join(" ") }
        )
    }

    /// A terminal, in quotes unless it is plainly safe without.
    fn word(&self, text: &str, is_spaced: bool) -> String {
        let is_name = text.chars().all(|c| c.is_alphanumeric() || c == '_');
        let is_sign = text.chars().all(|c| "+-*/^=<>!&.,;:()[]{}#@?~".contains(c))
            && !["->", "//", "::="].iter().any(|it| text.contains(it));
        let clashes = self
            .nonterminals
            .iter()
            .any(|head| if is_name { head == text } else { text.contains(head.as_str()) });
        if (is_name || is_sign)
            && !clashes
            && !crate::read::means_empty(text)
            && (is_spaced || text.chars().count() == 1)
        {
            return text.into();
        }
        quoted(text)
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Only ISO's EBNF has a bare name of several words.
fn head_name(name: &str) -> String {
    if name.contains(' ') && !name.starts_with('<') { format!("<{name}>") } else { name.into() }
}
