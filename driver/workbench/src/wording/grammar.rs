//! Mistakes in a grammar file.

use minic_grammar::{MAX_SYMBOLS, Problem, ProblemKind};
use minic_text::quote;

use super::{Complaint, code};

pub fn grammar(problem: &Problem, text: &str) -> Complaint {
    let span = &problem.span;
    let typed = quote(&text[span.clone()]);
    let new = |code, message: &str, label: &str| Complaint::new(code, message, span, label);
    match &problem.kind {
        ProblemKind::NoRules => new(code::NO_RULES, "this grammar has no rules", "expected a rule").help("a rule looks like `S -> a S b | ε`"),
        ProblemKind::MissingArrow => new(code::MALFORMED_RULE, "this line has no arrow", "not a rule")
            .help("write `->` after the head; start the line with `|` to add an alternative, or with `//` for a comment"),
        ProblemKind::SecondArrow => new(code::MALFORMED_RULE, "this rule has a second arrow", "one too many")
            .help("put each rule on a line of its own, or quote the arrow if it is a terminal"),
        ProblemKind::BadHead => new(code::MALFORMED_RULE, "a rule starts with one nonterminal", "expected one name before the arrow")
            .help("a name with spaces stands in angle brackets, as in `<Noun Phrase>`"),
        ProblemKind::AlternativeWithoutHead => new(code::MALFORMED_RULE, "this alternative has no rule above it", "no head"),
        ProblemKind::MisplacedEndMarker => new(code::MALFORMED_RULE, "`$` is the end marker, so it can only end a rule of the start symbol", "the end marker")
            .help("for a terminal, write `\"$\"`"),
        ProblemKind::UnclosedQuote => new(code::UNCLOSED_IN_GRAMMAR, "this quote is never closed", "opened here").help("for the quote itself, write `\"'\"` or `'\"'`"),
        ProblemKind::Unclosed => new(code::UNCLOSED_IN_GRAMMAR, "this is never closed", "opened here"),
        ProblemKind::NotYacc => new(code::MALFORMED_RULE, "expected a declaration or a rule", "it starts neither")
            .note("in a yacc file, rules such as `s: a b | c ;` come after a line of `%%`"),
        ProblemKind::UnknownDirective => new(code::BAD_DIRECTIVE, &format!("unknown directive {typed}"), "unknown")
            .note("there are `%left`, `%right`, `%nonassoc`, `%precedence`, `%token` and `%start`"),
        ProblemKind::IncompleteDirective => new(code::BAD_DIRECTIVE, &format!("{typed} needs a symbol after it"), "incomplete"),
        ProblemKind::UnknownPrecedence => new(code::BAD_DIRECTIVE, &format!("{typed} has no precedence"), "not in any `%left`, `%right` or `%nonassoc` line"),
        ProblemKind::RepeatedPrecedence => new(code::BAD_DIRECTIVE, &format!("{typed} has a precedence already"), "declared again"),
        ProblemKind::PrecedenceOfNonterminal => new(code::BAD_DIRECTIVE, &format!("{typed} is a nonterminal, so it cannot have a precedence"), "it heads a rule"),
        ProblemKind::StartHasNoRule => new(code::BAD_DIRECTIVE, &format!("the start symbol {typed} has no rule"), "not the head of any rule"),
        ProblemKind::Unreachable(name) => new(code::UNREACHABLE_SYMBOL, &format!("{} is unreachable", quote(name)), "the start symbol never leads to it"),
        ProblemKind::Unproductive(name) => new(code::UNPRODUCTIVE_SYMBOL, &format!("{} is unproductive", quote(name)), "it derives no string of terminals")
            .help("give it an alternative that ends the recursion"),
        ProblemKind::Cyclic(name) => new(code::CYCLIC_SYMBOL, &format!("{} is cyclic", quote(name)), "it can derive just itself")
            .note("any sentence that uses it has endlessly many trees"),
        _ => new(code::GRAMMAR_TOO_LARGE, "this grammar is too large", "")
            .note(format!("its rules may hold {MAX_SYMBOLS} symbols, of which {} may be different", MAX_SYMBOLS / 10)),
    }
}
