//! Compiles the error productions of `minic.habits`, and checks them. A mistake in one fails the
//! build.

mod denials;
mod index;

use std::path::Path;
use std::process::ExitCode;

use minic_ast::Type;
use minic_lexer::{TokenKind, kind_of};

/// Each stands for one word of the text. The kinds of name come first.
const WORDS: [&str; 13] = [
    "NAME",
    "VARIABLE",
    "PROCEDURE",
    "ROUTINE",
    "UNKNOWN",
    "AGAIN",
    "TYPE",
    "OPERATOR",
    "NUMBER",
    "INT",
    "FLOAT",
    "STRING",
    "WORD",
];
const STRETCHES: [&str; 6] = ["PREFIX", "NAMES", "VALUE", "ANY", "REST", "BLOCK"];
const PLACES: [&str; 11] = [
    "START",
    "CONDITION",
    "HEADING",
    "DECLARATION",
    "COUNTING",
    "ARGUMENT",
    "PARENTHESES",
    "NO_FUNCTION",
    "STUCK",
    "PARAMETER",
    "TEXT",
];

/// One thing that may be typed, with one thing that it may mean.
struct Production<'a> {
    typed: Vec<&'a str>,
    relation: &'a str,
    meant: Vec<&'a str>,
    message: &'a str,
    /// Its line, counted among the productions.
    habit: usize,
}

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=minic.habits");
    let Err(why) = generate() else { return ExitCode::SUCCESS };
    why.lines().for_each(|line| println!("cargo::error={line}"));
    ExitCode::FAILURE
}

fn generate() -> Result<(), String> {
    let folder = std::env::var_os("OUT_DIR").unwrap_or_default();
    let write = |(name, code)| std::fs::write(Path::new(&folder).join(name), code);
    let files = compile(include_str!("../minic.habits"))?;
    files.into_iter().try_for_each(write).map_err(|error| error.to_string())
}

/// The name and the code of each file that the crate includes.
fn compile(file: &str) -> Result<[(&'static str, String); 3], String> {
    let lines =
        file.lines().zip(1..).filter(|(it, _)| !it.trim().is_empty() && !it.starts_with("//"));
    let (mut productions, mut compiled) = (Vec::new(), Vec::new());
    let (contexts, mut denials) = (denials::contexts(), Vec::new());
    for (habit, (line, number)) in lines.enumerate() {
        let at_line = |why| format!("parser/repair/minic.habits:{number}: {why}");
        for production in read(line, habit).map_err(at_line)? {
            compiled.push(production.code().map_err(at_line)?);
            let denial = production.denial(&contexts).map(at_line);
            denials.extend(denial.filter(|it| !denials.contains(it)));
            productions.push(production);
        }
    }
    if !denials.is_empty() {
        return Err(denials.join("\n"));
    }
    let habits = productions.last().map_or(0, |it| it.habit + 1);
    let count = format!("pub(crate) const HABITS: usize = {habits};\n");
    Ok([
        ("habits.rs", count + &array("PRODUCTIONS", "Production", compiled.into_iter())),
        ("spellings.rs", spellings_by_initial(&productions)),
        ("index.rs", index::tables(&productions)),
    ])
}

/// For each byte, the foreign spellings that start with it.
fn spellings_by_initial(productions: &[Production]) -> String {
    let mut rows = vec![Vec::new(); 256];
    for production @ Production { relation, .. } in productions {
        if let Some((text, kind)) = production.spelling() {
            let row = &mut rows[usize::from(text.as_bytes()[0])];
            row.push(format!("({text:?}, TokenKind::{kind:?}, Relation::{relation})"));
        }
    }
    array("SPELLINGS", "&[Spelling]", rows.iter().map(|row| format!("&[{}]", row.join(", "))))
}

fn read(line: &str, habit: usize) -> Result<Vec<Production<'_>>, String> {
    let (typed, rest) = quoted(line);
    let (relation, rest) = match rest.split_at_checked(1) {
        Some(("=", rest)) => ("Equals", rest),
        Some(("~", rest)) => ("Suggests", rest),
        Some(("!", rest)) => ("Lacks", rest),
        _ => return Err("expected `=`, `~` or `!` after what is typed".into()),
    };
    let (meant, rest) = quoted(rest);
    let message = rest.strip_prefix(':').map(str::trim).filter(|it| !it.is_empty());
    let message = message.ok_or("expected `:` and a message after what is meant")?;
    if typed.is_empty() || meant.is_empty() {
        return Err("each side needs a phrase in backticks".into());
    }
    let pairs = typed.iter().flat_map(|typed| meant.iter().map(move |meant| [typed, meant]));
    let pairs = pairs.map(|pair| pair.map(|it| it.split_whitespace().collect()));
    Ok(pairs.map(|[typed, meant]| Production { typed, relation, meant, message, habit }).collect())
}

/// The phrases in backticks that `text` starts with, and the rest of it.
fn quoted(mut text: &str) -> (Vec<&str>, &str) {
    let mut phrases = Vec::new();
    while let Some((phrase, rest)) = text.trim().strip_prefix('`').and_then(|it| it.split_once('`'))
    {
        phrases.push(phrase);
        text = rest;
    }
    (phrases, text.trim())
}

impl Production<'_> {
    fn code(&self) -> Result<String, String> {
        let Production { relation, message, habit, .. } = self;
        let message = message.replace("ALL_TYPES", &types("and")).replace("ANY_TYPE", &types("or"));
        let places = self.typed.iter().take_while(|it| PLACES.contains(it));
        let words = &self.typed[places.clone().count()..];
        if words.first().is_none_or(|it| ["EOL", "JOINED", "APART", "BEFORE"].contains(it)) {
            return Err("a pattern has to match some text".into());
        }
        let typed = words.iter().map(|it| pattern_word(it)).collect::<Result<Vec<_>, _>>()?;
        let meant = (0..self.meant.len()).map(|at| self.meant_word(at, words));
        let meant = meant.collect::<Result<Vec<_>, _>>()?;
        let places = list(places.map(|it| format!("Place::{}", camel_case(&it.to_lowercase()))));
        Ok(format!(
            "Production {{ places: Place::bits(&[{places}]), typed: &[{}], \
             relation: Relation::{relation}, meant: &[{}], message: {message:?}, habit: {habit} }}",
            typed.join(", "),
            meant.join(", "),
        ))
    }

    /// The second NAME of what is meant is the second of the pattern, or else the first again.
    fn meant_word(&self, at: usize, typed: &[&str]) -> Result<String, String> {
        let word = self.meant[at];
        let piece = match word {
            "?name" => "SomeName".into(),
            "?value" => "SomeOperand".into(),
            "?type" => "SomeType".into(),
            "?operator" => "SomeOperator".into(),
            "1" => "One".into(),
            _ if let Some(kind) = own_word(word) => format!("Word(TokenKind::{kind:?})"),
            _ => {
                let is_like = |class: &str| class == word || word == "NAME" && is_name(class);
                let matched = (0..typed.len()).take_while(|&it| typed[it] != "BEFORE");
                let mut sources =
                    matched.filter(|&it| is_class(typed[it]) && is_like(typed[it])).cycle();
                let source = sources.nth(self.meant[..at].iter().filter(|it| **it == word).count());
                let source = source
                    .ok_or(format!("`{word}` is neither in the pattern nor a word of minic"))?;
                return Ok(format!("Meant::Matched({source})"));
            }
        };
        Ok(format!("Meant::Piece(Piece::{piece})"))
    }

    /// If it only spells one word of ours in another way: the two.
    fn spelling(&self) -> Option<(&str, TokenKind)> {
        let (&[typed], &[meant]) = (&self.typed[..], &self.meant[..]) else { return None };
        let is_foreign = own_word(typed).is_none() && !is_class(typed) && self.relation != "Lacks";
        Some((typed, own_word(meant).filter(|_| is_foreign)?))
    }
}

fn pattern_word(word: &str) -> Result<String, String> {
    let variant = || camel_case(&word.to_lowercase());
    Ok(match word {
        "EOL" | "JOINED" | "APART" | "BEFORE" => format!("Typed::{}", variant()),
        _ if WORDS.contains(&word) => format!("Typed::Word(Class::{})", variant()),
        _ if STRETCHES.contains(&word) => format!("Typed::Stretch(Stretch::{})", variant()),
        _ if word.contains(char::is_uppercase) => return Err(format!("`{word}` is no class here")),
        _ if let Some(kind) = own_word(word) => format!("Typed::Own(TokenKind::{kind:?})"),
        _ => format!("Typed::Foreign({word:?})"),
    })
}

/// The types of the language as a list in a sentence.
fn types(conjunction: &str) -> String {
    let mut names = Vec::from_iter(Type::named().map(|it| format!("`{}`", it.name())));
    let last = names.pop().unwrap_or_default();
    format!("{} {conjunction} {last}", names.join(", "))
}

fn is_name(class: &str) -> bool {
    WORDS.iter().take_while(|it| **it != "TYPE").any(|it| *it == class)
}

fn is_class(word: &str) -> bool {
    WORDS.contains(&word) || STRETCHES.contains(&word)
}

/// A keyword or sign of the language.
fn own_word(word: &str) -> Option<TokenKind> {
    kind_of(word).filter(|kind| kind.name() == word && !is_class(word))
}

fn array(name: &str, ty: &str, items: impl ExactSizeIterator<Item = String>) -> String {
    format!("static {name}: [{ty}; {}] = [{}];\n", items.len(), list(items))
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn camel_case(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
