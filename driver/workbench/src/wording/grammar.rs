//! Mistakes in a grammar file.

use minic_grammar::{Dialect, MAX_SYMBOLS, Notation, Problem, ProblemKind};
use minic_text::{quote, shorten};

use super::{Complaint, code};

pub fn grammar(problem: &Problem, text: &str) -> Complaint {
    let span = &problem.span;
    let typed = quote(&text[span.clone()]);
    let new = |code, message: &str, label: &str| Complaint::new(code, message, span, label);
    let doubt = |may: &str, flag: &str| {
        new(code::TWO_READINGS, &format!("{typed} is read as a terminal, but it may {may}"), "it can mean two things")
            .help(format!("for the other reading, add `{flag}`; to keep this one, quote it or add `--notation plain`"))
    };
    match &problem.kind {
        ProblemKind::NoRules => new(code::NO_RULES, "this grammar has no rules", "expected a rule").help("a rule looks like `S -> a S b | ε`"),
        ProblemKind::MissingArrow => new(code::MALFORMED_RULE, "this line has no arrow", "not a rule")
            .help("write `->` after the head; start the line with `|` to add an alternative, or with `//` for a title or a comment"),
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
        ProblemKind::Undefined(nearest) => new(code::UNDEFINED_SYMBOL, &format!("{typed} has no rule, so it is read as a terminal"), "neither defined nor declared")
            .help(nearest.as_ref().map_or("give it a rule; or, if it is a terminal, quote it or declare it with `%token`".into(), |it| format!("did you mean {}?", quote(it)))),
        ProblemKind::RuleForToken => new(code::RULE_FOR_TOKEN, &format!("{typed} is declared as a token, but has a rule"), "read as a nonterminal")
            .help("remove its declaration or this rule; bison rejects the file"),
        ProblemKind::MayBeEmpty => doubt("stand for the empty body, ε", &format!("--empty '{}'", shorten(&text[span.clone()], 20))),
        ProblemKind::MayBeEbnf => doubt("belong to EBNF", "--notation ebnf"),
        ProblemKind::MayEndRules => doubt("only end each rule", &format!("--terminator '{}'", &text[span.clone()])),
        ProblemKind::MayBeBar => doubt("separate alternatives", "--slashes"),
        ProblemKind::OtherDialect(name) => new(code::OTHER_DIALECT, &format!("this grammar is written for {name}, which minic does not read"), &format!("as in {name}"))
            .help("rewrite it as plain rules, EBNF or yacc; or, if it is one of these, say which with `--notation`"),
        ProblemKind::UnbalancedBracket => new(code::UNCLOSED_IN_GRAMMAR, &format!("this {typed} has no partner"), "read as a bracket of EBNF")
            .help("quote it if it is a terminal; `--notation plain` reads every sign as one"),
        ProblemKind::UnsupportedSign => new(code::MALFORMED_RULE, &format!("this {typed} cannot be turned into plain rules"), "not read as a terminal")
            .note("`*`, `+` and `?` follow what they repeat; counts, exceptions, negations and special sequences have no plain rules")
            .help("quote it if it is a terminal"),
        _ => new(code::GRAMMAR_TOO_LARGE, "this grammar is too large", "")
            .note(format!("its rules may hold {MAX_SYMBOLS} symbols, of which {} may be different", MAX_SYMBOLS / 10)),
    }
}

/// Such as "EBNF, with `=` as the arrow".
pub fn notation(notation: &Notation) -> String {
    let mut traits = Vec::new();
    traits.extend(notation.arrow.map(|it| format!("`{it}` as the arrow")));
    traits.extend(notation.terminator.map(|it| format!("`{it}` after each rule")));
    traits.extend(notation.has_slashes.then(|| "`/` between alternatives".into()));
    traits.extend(notation.is_line_by_line.then(|| "one alternative on each line".into()));
    traits.extend(notation.empties.iter().map(|it| format!("{} for ε", quote(it))));
    let dialect = match notation.dialect {
        Dialect::Yacc => return "yacc".into(),
        Dialect::Antlr => return "ANTLR, with its parser rules only".into(),
        Dialect::Ebnf => "EBNF",
        _ => "plain rules",
    };
    if traits.is_empty() {
        dialect.into()
    } else {
        format!("{dialect}, with {}", traits.join(" and "))
    }
}
