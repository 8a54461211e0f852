//! Mistakes in a grammar file.

use minic_grammar::{Dialect, MAX_SYMBOLS, Notation, Problem, ProblemKind, Suspicion};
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

        MissingArrow => malformed("this line has no arrow", "not a rule").help(without_arrow(word, text[..span.start].ends_with([' ', '\t']))),
        SecondArrow => malformed("this rule has a second arrow", "one too many")
            .help("put each rule on a line of its own, or quote the arrow if it is a terminal"),
        BadHead => malformed("a rule starts with one nonterminal", "expected one name before the arrow").help(match word.split_whitespace().next() {
            Some(first) if first.len() == word.len() => "this word cannot head a rule".into(),
            Some(first) if first.chars().all(char::is_alphabetic) && !word.contains([':', ',']) => {
                "a name with spaces stands in angle brackets, as in `<Noun Phrase>`".into()
            }
            first => format!("remove {} and all else before the name, or put it on a comment line that starts with `//`", quote(first.unwrap_or(word))),
        }),
        AlternativeWithoutHead => malformed("this alternative has no rule above it", "no head"),
        MisplacedEndMarker => {
            let message = "`$` is the end marker, so it can only end a rule of the start symbol";
            malformed(message, "the end marker").help("for the empty body, add `--empty '$'`; for a terminal, write `\"$\"`")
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

        UnclosedQuote => unclosed("this quote is never closed", "opened here").help(match word.chars().next() {
            Some('“' | '‘') => "a curly quote is closed by its mirror image; type straight quotes",
            _ if text[..span.start].ends_with('`') => "backquotes are not read as quotes: write `'` in their place",
            _ => "for the quote itself, write `\"'\"` or `'\"'`",
        }),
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

        UnknownStart(name) => directive(format!("the start symbol {} has no rule", quote(name)), "")
            .help("give `--start` the head of one of the rules"),

        Unreachable(name) => {
            let message = format!("{} is unreachable", quote(name));
            new(code::UNREACHABLE_SYMBOL, &message, "the start symbol never leads to it")
                .help(format!("if it is the start symbol, add {}", start_flag(name)))
        }
        LikelyStart(name, [reached, own, all]) => {
            let message = format!("the first rule reaches only {reached} of the {all} rules; {} may be the start symbol", quote(name));
            new(code::UNREACHABLE_SYMBOL, &message, &format!("this one reaches {own}"))
                .help(format!("to start there, add {}", start_flag(name)))
        }
        Repeated => new(code::REPEATED_ALTERNATIVE, "this rule has the same alternative twice", "the second one")
            .help("remove one of them: every method has a conflict between the two"),
        Import => new(code::IMPORT, "this `import` is not followed, so the rules that it brings are read as terminals", "not followed")
            .help("paste the parser rules of that grammar into this file"),
        Suspect(why) => {
            let (what, help) = suspicion(*why);
            new(code::TWO_READINGS, &what.replace("TYPED", &typed), "probably not what was meant")
                .help(help)
                .note("if it is right as it is read, quote it or add `--notation plain`")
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

/// Why a line may lack its arrow.
fn without_arrow(line: &str, is_indented: bool) -> String {
    let second = line
        .split_whitespace()
        .nth(1)
        .filter(|it| ["=", ":", ":=", "=>", "⇒", "-", "–>", ">"].contains(it));
    match second {
        Some(other) if !is_indented => format!("if {} is its arrow, write `->`: a file has one kind of arrow", quote(other)),
        _ if line.starts_with("```") => "this is a fence of Markdown: remove it".into(),
        _ if is_indented => "if it goes on with the rule above, join the two lines; if it is another alternative, start it with `|`".into(),
        _ => "write `->` after the head; start the line with `|` to add an alternative, or with `//` for a title or a comment".into(),
    }
}

/// The message, in which `TYPED` is the word, and the help.
fn suspicion(why: Suspicion) -> (&'static str, &'static str) {
    match why {
        Suspicion::Latex => (
            "TYPED is read as a terminal, but it looks like LaTeX",
            "write the symbol that it stands for",
        ),
        Suspicion::Markup => (
            "TYPED is read as a terminal, but it looks like Markdown or HTML",
            "remove the marks for bold or italic type, and write each sign as itself",
        ),
        Suspicion::Quotes => (
            "TYPED is read as one terminal, but its quotes seem not to pair",
            "put straight quotes around a terminal, as in `\"if\"`; doubled apostrophes and backquotes are not read as quotes",
        ),
        Suspicion::Glued => (
            "TYPED is read as one terminal, but it looks like several symbols",
            "put spaces between the symbols; if its brackets are those of EBNF, add `--notation ebnf`",
        ),
        Suspicion::Arrow => (
            "TYPED is read as a terminal, because the file has another arrow too",
            "if it starts a rule, give all rules the same arrow, and remove their labels",
        ),
        Suspicion::Comment => (
            "TYPED and what follows it are read as symbols, but they look like a comment, a title or a label",
            "remove them, or start a comment with `//`",
        ),
        Suspicion::SpecialSequence => (
            "TYPED and the words after it are read as terminals, but they look like a special sequence",
            "write one name for it, such as `WORD`",
        ),
        Suspicion::Punctuation => (
            "TYPED is read as a terminal, but it only ever ends a line",
            "if the rules are part of a sentence, remove its commas and its full stop",
        ),
        Suspicion::Unbalanced => (
            "TYPED is read as a terminal, and has no partner in its alternative",
            "add the other bracket; or, if it is one of EBNF, add `--notation ebnf`",
        ),
        _ => (
            "TYPED has no rule, so it is cut at its hyphen",
            "if it is one name, correct it or give it a rule; if not, put spaces around the `-`",
        ),
    }
}

fn start_flag(name: &str) -> String {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    quote(&if is_plain { format!("--start {name}") } else { format!("--start \"{name}\"") })
}

/// Such as "EBNF, with `=` as the arrow".
pub fn notation(notation: &Notation) -> String {
    let mut traits = Vec::new();
    traits.extend(notation.is_latex.then(|| "the commands of LaTeX".into()));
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
