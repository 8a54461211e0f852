//! Grammars as people type them.

use minic_grammar::ProblemKind::{self, *};
use minic_grammar::{Dialect, ReadOptions, Suspicion, read_as, read_yacc};

use super::*;

/// ` · ` separates the lines of `text`, and the productions of `wanted`.
#[track_caller]
fn check(text: &str, wanted: &str) {
    assert_eq!((rules(&grammar(text)), problems(text)), (wanted.into(), Vec::new()));
}

fn problems(text: &str) -> Vec<(ProblemKind, String)> {
    let text = text.replace(" · ", "\n");
    let problems = read(&text, Split::Auto).problems.into_iter();
    problems.map(|it| (it.kind, text[it.span].into())).collect()
}

#[track_caller]
fn check_problem(text: &str, kind: ProblemKind, place: &str) {
    assert_eq!(problems(text), [(kind, place.into())]);
}

#[test]
fn other_spellings_of_the_empty_body() {
    for empty in ["Є", "∈", "\\epsilon", "Epsilon", "empty", "<empty>", "/* nothing */"] {
        check(&format!("S -> a S | {empty}"), "S -> a S · S -> ε");
    }
    check("S -> x ∈ S | x", "S -> x ∈ S · S -> x");
}

#[test]
fn other_arrows_and_the_sign_that_ends_a_rule() {
    for text in [
        "s = a t . · t = b | .",
        "s : a t ; t : b | ;",
        "s := a t · t := b | ε",
        "s -> a t; · t -> b |;",
        "s ·   : a ·     t ·   ; · t: b ·  | ·  ;",
    ] {
        check(text, "s -> a t · t -> b · t -> ε");
    }
    for arrow in ["=", ":"] {
        let text = format!("s {arrow} a.list $b; · a.list {arrow} a; · $b {arrow} b;");
        check(&text, "s -> a.list $b · a.list -> a · $b -> b");
    }
    check("s : id = e ; · e : p -> id ;", "s -> id = e · e -> p -> id");
    check(
        "sum: ·     n ·     sum sign n · sign: one of ·     + -",
        "sum -> n · sum -> sum sign n · sign -> + · sign -> -",
    );
}

#[test]
fn slashes_and_missing_spaces() {
    check("D -> 0 | 1 | ... | 4", "D -> 0 · D -> 1 · D -> 2 · D -> 3 · D -> 4");
    check("S->aS/b", "S -> a S · S -> b");
    check("S -> A b · A -> aA / ε", "S -> A b · A -> a A · A -> ε");
    check("E -> T E' · E' -> +TE' | ε · T -> id", "E -> T E' · E' -> + T E' · E' -> ε · T -> id");
}

#[test]
fn ebnf_becomes_plain_rules_with_readable_names() {
    let list = "row -> x row_list · row_list -> , x row_list · row_list -> ε";
    check("row = x { \",\" x } .", list);
    check("(* ISO *) · row = x, { \",\", x };", list);
    check("[1] row ::= x (',' x)* [WFC: No Gaps]", list);
    check(
        "grammar G; · options { a = b; } · row : v='x' (',' w+='x' {f(\";\");})*? # One · ; · WS : [ ;]+ -> skip;",
        list,
    );
    check(
        "doc ::= head? 'p'+",
        "doc -> head_opt p p_list · head_opt -> head · head_opt -> ε · p_list -> p p_list · p_list -> ε",
    );
    check(
        "<e> -> (a | b) ( <e> ) | n",
        "<e> -> <e group> ( <e> ) · <e> -> n · <e group> -> a · <e group> -> b",
    );
    check(
        "two digits = digit, \"0\" .. \"9\"; · digit = [a-z] | two digits;",
        "two digits -> digit 0..9 · digit -> [a-z] · digit -> two digits",
    );
}

#[test]
fn signs_that_are_merely_terminals_stay_so_in_silence() {
    check("S -> { S } | a [ S ] | x", "S -> { S } · S -> a [ S ] · S -> x");
    check("R -> R* | (R) | R + R | a", "R -> R * · R -> ( R ) · R -> R + R · R -> a");
    check("S -> a ; | b S ;", "S -> a ; · S -> b S ;");
    check("E -> E / n · E -> n", "E -> E / n · E -> n");
    check("S -> id = n ; · S -> print n ;", "S -> id = n ; · S -> print n ;");
    check("v -> { \"k\" : v } | { } | [ v ]", "v -> { k : v } · v -> { } · v -> [ v ]");
    check("c -> /* text */ · text -> x", "c -> /* text */ · text -> x");
    check("factor -> base* | base · base -> x", "factor -> base * · factor -> base · base -> x");
    for arrow in ["->", "-->", "→", "⟶", "::="] {
        let text = "S -> # PRODUCTIONS · # -> a · PRODUCTIONS -> b";
        check(&text.replace("->", arrow), text);
    }
    check("O -> + | ^ | ( | )", "O -> + · O -> ^ · O -> ( · O -> )");
    check("V -> true | null | [ V ]", "V -> true · V -> null · V -> [ V ]");
}

#[test]
fn where_two_readings_make_sense_the_plain_one_is_kept_with_a_warning() {
    check_problem("S -> a S | #", MayBeEmpty, "#");
    check_problem("E -> n { + n }", MayBeEbnf, "{");
    check_problem("E -> E '+' n | id [ E ] | n", MayBeEbnf, "[");
    check_problem("file -> decl+ · decl -> int [ ]", MayBeEbnf, "+");
    check_problem("S -> a S | b ;", MayEndRules, ";");
    check_problem("S -> a b / c", MayBeBar, "/");
    assert_eq!(rules(&grammar("E -> n { + n }")), "E -> n { + n }");
}

#[test]
fn options_overrule_the_guess() {
    let read = |text: &str, set: fn(&mut ReadOptions)| {
        let mut options = ReadOptions::default();
        set(&mut options);
        let reading = read_as(text, &options);
        assert_eq!(reading.problems, []);
        rules(&reading.grammar.unwrap())
    };
    assert_eq!(read("S -> a S | #", |it| it.empty = Some("#".into())), "S -> a S · S -> ε");
    assert_eq!(read("S -> a S | ∈", |it| it.dialect = Some(Dialect::Plain)), "S -> a S · S -> ∈");
    assert_eq!(read("S -> a b / c", |it| it.has_slashes = true), "S -> a b · S -> c");
    assert_eq!(read("S -> a b ;", |it| it.terminator = Some(';')), "S -> a b");
    assert_eq!(
        read("S -> [ a ]", |it| it.dialect = Some(Dialect::Ebnf)),
        "S -> a_opt · a_opt -> a · a_opt -> ε"
    );
}

#[test]
fn what_cannot_be_read_is_named() {
    check_problem("S <- a S / b", OtherDialect("PEG"), "S <- a S / b");
    check_problem("%start <int> s · %% · s: A {1}", OtherDialect("Menhir"), "%start <int> s");
    check_problem("grammar G; · s : a [ b ;", UnbalancedBracket, "[");
    check_problem("s = 3 * \"a\", \"b\";", UnsupportedSign, "3");
    check_problem("s = \"a\" [ \"b\" .", UnbalancedBracket, "[");
    check_problem("s = [ \"a\" ], letter - \"b\";", UnsupportedSign, "-");
}

#[test]
fn a_symbol_with_no_rule_is_warned_of() {
    check_problem(
        "<l> -> <item> | <itme> <l> · <item> -> x",
        Undefined(Some("<item>".into())),
        "<itme>",
    );
    check_problem("S -> a B | b", Undefined(None), "B");
    check_problem("expr -> term | expr + trem · term -> n", Undefined(Some("term".into())), "trem");
    check("number -> NUMBER | number NUMBER", "number -> NUMBER · number -> number NUMBER");
    check_problem(
        "%token N · %% · sum : atom | atmo ; atom : N | error ;",
        Undefined(Some("atom".into())),
        "atmo",
    );
    check_problem("%token N M · %% · top : N ; N : M ;", RuleForToken, "N");
    assert!(problems("%% · top : '-' ; '-' : ;").contains(&(RuleForToken, "'-'".into())));
}

#[test]
fn yacc_settings_aliases_and_raw_strings() {
    let text = "%token PLUS \"+\"\n%left PLUS\n%no-default-prec\n%expect 1\n%%\ne: e \"+\" e { s := `}` } | 'n' ;";
    let grammar = read_yacc(text).grammar.unwrap();
    assert_eq!(
        (rules(&grammar), grammar.settings().expect),
        ("e -> e PLUS e · e -> n".into(), Some(1))
    );
    assert_eq!(grammar.productions()[0].precedence, None);
    assert_eq!(grammar.tokenize("n + n").0, grammar.tokenize("n PLUS n").0);
}

#[test]
fn what_courses_hand_out() {
    let tail = "E -> T E' · E' -> + T E' · E' -> ε · T -> id";
    check(
        r"\begin{align*} · E &\rightarrow T E' \\ % head · E^{\prime} &\to + T E' \\[2pt] &\mid \varepsilon \\ · T &\to \textbf{id} · \end{align*}",
        tail,
    );
    check(r"\item $E \to TE'$ · \item $E' \to +TE' \,|\, \epsilon$ · \item $T \to id$", tail);
    check(
        r"\langle\text{s}\rangle &\to a B C && \text{first} \\ B &\to b & C &\to c \\ &\mid d",
        "<s> -> a B C · B -> b · C -> c · C -> d",
    );
    check(r"$T \to x \mid \lambda x . T$", "T -> x · T -> \"λ\" x . T");
    check("S → A S · A → aAb | ab · S → ε", "S -> A S · A -> a A b · A -> a b · S -> ε");
    check("• E → T E' · - E' → + T E' ·     → ε · * T → id", tail);
    check(
        r"\langle s \rangle & ::= & \texttt{\{} \langle s\rangle \texttt{\}} \mid \texttt{|}",
        "<s> -> { <s> } · <s> -> |",
    );
    check(
        "e\u{301}l ::= 'x' e\u{301}l?",
        "e\u{301}l -> x e\u{301}l_opt · e\u{301}l_opt -> e\u{301}l · e\u{301}l_opt -> ε",
    );
    check_problem(r"$S \to a \oplus S \mid a$", Suspect(Suspicion::Latex), r"\oplus");
}

#[test]
fn a_result_that_nobody_would_mean_gets_one_warning() {
    use Suspicion::*;
    for (text, why, place) in [
        ("S -> **if** S | **skip**", Markup, "**if**"),
        ("S ::= ''hi'' S | x", Quotes, "hi''"),
        ("S -> `if` S | x", Quotes, "`if`"),
        ("S -> show( S ) | stop; | x", Glued, "show("),
        ("S -> x ((+ S | x", Glued, "((+"),
        ("a : b c · b : 'x' · c ::= 'y'", Arrow, "::="),
        ("S -> a S | b  -- the base case", Comment, "--"),
        ("S -> a S | b (base case)", Comment, "(base"),
        ("w = 'a' { 'b' } x · The letters · x = 'y'", Comment, "The"),
        ("S -> a S | b   # base", Comment, "#"),
        ("S -> a S   (1) · S -> b   (2)", Comment, "(1)"),
        ("r1: S -> a · r2: S -> b", Arrow, "->"),
        ("S -> a S, · S -> b.", Punctuation, "S,"),
        (r"S -> a S \| b", Markup, r"\"),
        ("S -> ? any word ?", SpecialSequence, "?"),
        ("E -> ( E | n", Unbalanced, "("),
        ("call -> f args-list · args -> x", Hyphen, "args-list"),
    ] {
        let mut found = problems(text);
        found.retain(|it| !matches!(it.0, Unreachable(_)));
        assert_eq!(found, [(Suspect(why), place.into())], "{text}");
    }
    check_problem("S -> a S | e", MayBeEmpty, "e");
    check_problem("S -> a S | ~", MayBeEmpty, "~");
    check_problem("S -> x | y | x", Repeated, "x");
}

#[test]
fn their_sound_look_alikes_get_none() {
    for text in [
        "S -> ( R · R -> ) | S )",
        "S -> a A | d · A -> b | e",
        "L -> a | b | c | e",
        "E -> term-num | num · term -> num",
        "S -> # x | x ; y z",
        "S -> '**if**' S | 'show('",
        r"C -> \n C | x",
    ] {
        assert_eq!(problems(text), [], "{text}");
    }
}

#[test]
fn an_unreachable_rule_does_not_flip_the_guess() {
    let text =
        "doc = {pair | flag} · pair = key : val · flag = \"on\" · spare = key {\"[\" val \"]\"}";
    assert_eq!(read(&text.replace(" · ", "\n"), Split::Auto).notation.dialect, Dialect::Ebnf);
    check_problem(text, Unreachable("spare".into()), "spare");
}

#[test]
fn the_start_symbol() {
    let start = |text: &str, given: Option<&str>| {
        let mut options = ReadOptions::default();
        options.start = given.map(String::from);
        let grammar = read_as(&text.replace(" · ", "\n"), &options).grammar?;
        Some(grammar.nonterminal_name(grammar.start()).to_string())
    };
    let text = "name -> ID · sum -> sum + name | name · file -> sum ; file | ε";
    check_problem(text, LikelyStart("file".into(), [1, 3, 3]), "file");
    assert_eq!(
        [None, Some("file"), Some("ID")].map(|it| start(text, it)),
        [Some("name".into()), Some("file".into()), None]
    );
    let antlr = "grammar G; · name : ID ; · file : name (EOF | ';' file) ;";
    assert_eq!((start(antlr, None), problems(antlr)), (Some("file".into()), vec![]));
}

#[test]
fn antlr_sets_quotes_and_imports() {
    check(
        "grammar G; · s : f'(' ~('(' | A) . ; f : A ;",
        "s -> f ( OTHER_TOKEN_any s_any · OTHER_TOKEN_any -> OTHER_TOKEN · s_any -> ( · s_any -> A · s_any -> OTHER_TOKEN · f -> A",
    );
    check("grammar G; · s : PLUS '+' '-' ; PLUS : '+' ; MINUS : '-' ;", "s -> PLUS PLUS -");
    check_problem("grammar G; · import Sums; · top : sum EOF ;", Import, "import");
}

#[test]
fn a_guess_never_cuts_or_drops_a_name_that_has_a_rule() {
    let dotted = read(". -> a b .", Split::Auto).grammar.unwrap();
    assert!(dotted.to_string().ends_with(" .\n"), "{dotted}");
    let text = "s -> \"go\" a,b\na,b -> \",\" a,b | ε\n";
    let grammar = read(text, Split::Auto).grammar.unwrap();
    assert!(grammar.to_string().ends_with(" a,b | ε\n"), "{grammar}");
}

#[test]
fn an_empty_level_of_precedence_is_not_written() {
    let written = read_yacc("%left\n%%\ns : 'a' ;").grammar.unwrap().to_string();
    assert!(read(&written, Split::Auto).grammar.is_some(), "{written}");
}

#[test]
fn a_name_that_is_respelled_for_plain_rules_stays_distinct() {
    let text = "<a b> = \"x\" \"y\" .\na b = \"y\" \"z\" .\n<rule 1> = \"z\" \"x\" .\n";
    let written = read(text, Split::Auto).grammar.unwrap().to_string();
    assert_eq!(written, "<a b> -> x y\n<rule 2> -> y z\n<rule 1> -> z x\n");
}
