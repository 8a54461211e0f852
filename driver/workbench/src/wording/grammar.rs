//! Mistakes in a grammar file.

use minic_grammar::{Dialect, MAX_SYMBOLS, Notation, Problem, ProblemKind};
use minic_text::{quote, shorten};

use super::{Complaint, code};

pub fn grammar(problem: &Problem, text: &str) -> Complaint {
    use ProblemKind::*;
    let span = &problem.span;
    let word = &text[span.clone()];
    let typed = quote(word);
    let new = |code, message: &str, label: &str| Complaint::new(code, message, span, label);
    let malformed = |message: &str, label: &str| new(code::MALFORMED_RULE, message, label);
    let unclosed = |message: &str, label: &str| new(code::UNCLOSED_IN_GRAMMAR, message, label);
    let directive = |message: String, label: &str| new(code::BAD_DIRECTIVE, &message, label);
    let doubt = |may: &str, flag: &str| {
        let message = format!("{typed} is read as a terminal, but it may {may}");
        new(code::TWO_READINGS, &message, "it can mean two things").help(format!(
            "for the other reading, add `{flag}`; \
             to keep this one, quote it or add `--notation plain`"
        ))
    };
    match &problem.kind {
        NoRules => new(code::NO_RULES, "this grammar has no rules", "expected a rule")
            .help("a rule looks like `S -> a S b | ε`"),
        OtherDialect(name) => {
            let message = format!("this grammar is written for {name}, which minic does not read");
            new(code::OTHER_DIALECT, &message, &format!("as in {name}")).help(
                "rewrite it as plain rules, EBNF or yacc; \
                 or, if it is one of these, say which with `--notation`",
            )
        }

        MissingArrow => malformed("this line has no arrow", "not a rule").help(
            "write `->` after the head; start the line with `|` to add an alternative, \
             or with `//` for a title or a comment",
        ),
        SecondArrow => malformed("this rule has a second arrow", "one too many")
            .help("put each rule on a line of its own, or quote the arrow if it is a terminal"),
        BadHead => {
            malformed("a rule starts with one nonterminal", "expected one name before the arrow")
                .help("a name with spaces stands in angle brackets, as in `<Noun Phrase>`")
        }
        AlternativeWithoutHead => malformed("this alternative has no rule above it", "no head"),
        MisplacedEndMarker => {
            let message = "`$` is the end marker, so it can only end a rule of the start symbol";
            malformed(message, "the end marker").help("for a terminal, write `\"$\"`")
        }
        NotYacc => malformed("expected a declaration or a rule", "it starts neither")
            .note("in a yacc file, rules such as `s: a b | c ;` come after a line of `%%`"),
        UnsupportedSign => {
            let message = format!("this {typed} cannot be turned into plain rules");
            malformed(&message, "not read as a terminal")
                .note(
                    "`*`, `+` and `?` follow what they repeat; \
                     counts, exceptions, negations and special sequences have no plain rules",
                )
                .help("quote it if it is a terminal")
        }

        UnclosedQuote => unclosed("this quote is never closed", "opened here")
            .help("for the quote itself, write `\"'\"` or `'\"'`"),
        Unclosed => unclosed("this is never closed", "opened here"),
        UnbalancedBracket => {
            unclosed(&format!("this {typed} has no partner"), "read as a bracket of EBNF")
                .help("quote it if it is a terminal; `--notation plain` reads every sign as one")
        }

        UnknownDirective => directive(format!("unknown directive {typed}"), "unknown")
            .note("there are `%left`, `%right`, `%nonassoc`, `%precedence`, `%token` and `%start`"),
        IncompleteDirective => directive(format!("{typed} needs a symbol after it"), "incomplete"),
        UnknownPrecedence => directive(
            format!("{typed} has no precedence"),
            "not in any `%left`, `%right` or `%nonassoc` line",
        ),
        RepeatedPrecedence => {
            directive(format!("{typed} has a precedence already"), "declared again")
        }
        PrecedenceOfNonterminal => directive(
            format!("{typed} is a nonterminal, so it cannot have a precedence"),
            "it heads a rule",
        ),
        StartHasNoRule => {
            directive(format!("the start symbol {typed} has no rule"), "not the head of any rule")
        }

        Unreachable(name) => {
            let message = format!("{} is unreachable", quote(name));
            new(code::UNREACHABLE_SYMBOL, &message, "the start symbol never leads to it")
        }
        Unproductive(name) => {
            let message = format!("{} is unproductive", quote(name));
            new(code::UNPRODUCTIVE_SYMBOL, &message, "it derives no string of terminals")
                .help("give it an alternative that ends the recursion")
        }
        Cyclic(name) => {
            let message = format!("{} is cyclic", quote(name));
            new(code::CYCLIC_SYMBOL, &message, "it can derive just itself")
                .note("any sentence that uses it has endlessly many trees")
        }
        Undefined(nearest) => {
            let message = format!("{typed} has no rule, so it is read as a terminal");
            let complaint = new(code::UNDEFINED_SYMBOL, &message, "neither defined nor declared");
            match nearest {
                Some(name) => complaint.help(format!("did you mean {}?", quote(name))),
                None => complaint.help(
                    "give it a rule; or, if it is a terminal, quote it or declare it with `%token`",
                ),
            }
        }
        RuleForToken => {
            let message = format!("{typed} is a token, but has a rule");
            new(code::RULE_FOR_TOKEN, &message, "read as a nonterminal").help(
                "remove this rule, or the declaration or quotes that make it a token; \
                 bison rejects the file",
            )
        }

        MayBeEmpty => {
            doubt("stand for the empty body, ε", &format!("--empty '{}'", shorten(word, 20)))
        }
        MayBeEbnf => doubt("belong to EBNF", "--notation ebnf"),
        MayEndRules => doubt("only end each rule", &format!("--terminator '{word}'")),
        MayBeBar => doubt("separate alternatives", "--slashes"),

        _ => new(code::GRAMMAR_TOO_LARGE, "this grammar is too large", "").note(format!(
            "its rules may hold {MAX_SYMBOLS} symbols, of which {} may be different",
            MAX_SYMBOLS / 10
        )),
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
