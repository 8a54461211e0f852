//! The part that each word plays, as constants for `src/syntax.rs`.

use minic_ast::{Operator, Type};
use minic_grammar::{Associativity, Grammar, Symbol};
use minic_lexer::TokenKind::{self, End, False, Name, Negate, True};

use crate::blocks::{Blocks, Item, Part};
use crate::rust::{kind, list, token, token_set};
use crate::{Result, nonterminal};

pub(crate) fn of_phrases(grammar: &Grammar, blocks: &Blocks) -> String {
    let phrases = blocks.forms.iter().flat_map(|(first, form)| blocks.phrases(*first, form));
    let phrases: Vec<(Part, &[Item])> = phrases.collect();
    // Names, parentheses and commas stand all over, so they say nothing of where a phrase is.
    let in_expressions = |word: &TokenKind| is_in_expressions(grammar, *word);
    let words = |pick: &dyn Fn(Part, &[Item]) -> Vec<Item>| -> Vec<TokenKind> {
        let items = phrases.iter().flat_map(|&(part, phrase)| pick(part, phrase));
        items.filter_map(word).filter(|it| !in_expressions(it)).collect()
    };
    let first_of = |own| words(&|part, phrase| Vec::from_iter((part == own).then(|| phrase[0])));
    let before = |is_next: fn(Item) -> bool| {
        words(&|_, phrase| phrase.windows(2).filter(|it| is_next(it[1])).map(|it| it[0]).collect())
    };
    let last = |is_wanted: fn(Part, usize) -> bool| {
        words(&|part, phrase| {
            let own = Vec::from_iter(phrase.iter().filter(|it| it.example().is_some()));
            Vec::from_iter(own.last().filter(|_| is_wanted(part, own.len())).map(|it| **it))
        })
    };
    let but = |all: Vec<TokenKind>, others: &[TokenKind]| {
        Vec::from_iter(all.into_iter().filter(|it| it.is_keyword() && !others.contains(it)))
    };

    let openers = first_of(Part::Opener);
    let inner = words(&|_, phrase| phrase[1..].to_vec());
    let after_end = words(&|_, phrase| match phrase {
        [Item::Word(End, _), next, ..] => vec![*next],
        _ => Vec::new(),
    });
    let is_header = |part, length| matches!(part, Part::Opener | Part::Arm) && length > 1;
    let sets = [
        ("ARMS", but(first_of(Part::Arm), &openers)),
        ("BARE_ARMS", but(last(|part, length| part == Part::Arm && length == 1), &openers)),
        ("BARE_OPENERS", last(|part, length| part == Part::Opener && length == 1)),
        ("CLOSERS", but(first_of(Part::Closer), &openers)),
        ("OPENERS", openers),
        ("AFTER_END", but(after_end, &[])),
        ("ONLY_FIRST", but(words(&|_, phrase| vec![phrase[0]]), &inner)),
        ("ENDS_PHRASE", last(|_, _| true)),
        ("ENDS_HEADER", last(is_header)),
        ("BEFORE_BODY", before(|it| it == Item::Body { has_statements: true })),
        ("BEFORE_CONDITION", before(|it| it == Item::Condition)),
        ("BEFORE_OPERAND", before(|it| matches!(it, Item::Condition | Item::Expression))),
    ];
    sets.map(|(name, words)| set(name, words)).concat() + &block_table(blocks)
}

/// Each kind of block, by its first word, with the shortest opener and closer that it has.
fn block_table(blocks: &Blocks) -> String {
    let example = |phrase: &[Item]| Vec::from_iter(phrase.iter().filter_map(|it| it.example()));
    let mut table: Vec<[Vec<TokenKind>; 2]> = Vec::new();
    for (first, form) in &blocks.forms {
        if let [(_, opener), .., (_, closer)] = Vec::from_iter(blocks.phrases(*first, form))[..] {
            let new = [opener, closer].map(example);
            match table.iter_mut().find(|it| it[0][0] == new[0][0]) {
                Some(known) if new.concat().len() < known.concat().len() => *known = new,
                Some(_) => {}
                None => table.push(new),
            }
        }
    }
    let rows = table.iter().map(|phrases| {
        let [opener, closer] = phrases.each_ref().map(|it| list(it.iter().copied().map(token)));
        format!("Block {{ opener: &[{opener}], closer: &[{closer}] }}")
    });
    format!("pub(super) const BLOCKS: &[Block] = &[{}];\n", list(rows))
}

/// The types, operands and operators, each with what it stands for in the tree.
pub(crate) fn of_values(grammar: &Grammar) -> Result<String> {
    let bodies = |name| -> Result<Vec<Vec<Option<TokenKind>>>> {
        let word = |it: &Symbol| Some(kind(grammar, it.terminal()?));
        let body = |&it: &usize| grammar.productions()[it].body.iter().map(word).collect();
        Ok(grammar.alternatives(nonterminal(grammar, name)?).iter().map(body).collect())
    };
    let types = Vec::from_iter(bodies("type")?.into_iter().filter_map(|body| *body.first()?));
    // The shape of its rule says what part a terminal plays.
    let (mut operands, mut prefix, mut binary) = (Vec::new(), Vec::new(), Vec::new());
    for body in bodies("expression")? {
        match body[..] {
            [Some(word)] => operands.push(word),
            [Some(word), None] => prefix.push(word),
            [None, Some(word), None] => binary.push(word),
            [Some(Name), Some(TokenKind::LeftParen), ..] | [Some(TokenKind::LeftParen), ..] => {}
            _ => return Err(UNKNOWN_SHAPE.into()),
        }
    }
    let associativity = |terminal| grammar.precedence(terminal).map(|it| it.associativity);
    let alone = grammar.terminals().filter(|&it| associativity(it) == Some(Associativity::Neither));
    let gives_int = |&word: &TokenKind| {
        operator(word).is_ok_and(|it| it.result(Type::Int, Type::Int) == Some(Type::Int))
    };
    let literals = operands.iter().filter(|&&it| it != Name);
    Ok([
        function("type_named", "Type", types.iter(), |it| named_type(it.name()))?,
        function("type_of_literal", "Type", literals, literal_type)?,
        function("operator", "Operator", prefix.iter().chain(&binary), operator)?,
        set("ARITHMETIC", binary.iter().copied().filter(gives_int).collect()),
        set("TYPES", types),
        set("OPERANDS", operands),
        set("PREFIX_OPERATORS", prefix),
        set("BINARY_OPERATORS", binary),
        set("NON_ASSOCIATIVE", alone.map(|it| kind(grammar, it)).collect()),
    ]
    .concat())
}

const UNKNOWN_SHAPE: &str = "the expression parser knows operands, prefix and binary operators, \
    parentheses and calls; another shape of rule needs a change to src/expressions.rs";

fn named_type(name: &str) -> Result<Type> {
    let ty = Type::named().find(|it| it.name() == name);
    ty.ok_or(format!("`{name}` is no type yet: add it to `Type` in ast/src/types.rs"))
}

/// The token of a literal is named after its type, as `INT` is after `int`.
fn literal_type(word: TokenKind) -> Result<Type> {
    if matches!(word, True | False) {
        Ok(Type::Bool)
    } else {
        named_type(&word.name().to_lowercase())
    }
}

fn operator(word: TokenKind) -> Result<Operator> {
    let (sign, mut all) = (word.name(), Operator::ALL.iter().copied());
    let own =
        if word == Negate { Some(Operator::Negate) } else { all.find(|it| it.sign() == sign) };
    own.ok_or(format!("`{sign}` is no operator yet: add it to `Operator` in ast/src/operator.rs"))
}

/// A function from each of the `words` to a variant of the enum `ty`.
fn function<'a, T: std::fmt::Debug>(
    name: &str,
    ty: &str,
    words: impl Iterator<Item = &'a TokenKind>,
    meaning: impl Fn(TokenKind) -> Result<T>,
) -> Result<String> {
    let arm = |&word| Ok(format!("{} => Some({ty}::{:?}),", token(word), meaning(word)?));
    let arms = words.map(arm).collect::<Result<String>>()?;
    Ok(format!(
        "#[inline] pub(super) fn {name}(word: TokenKind) -> Option<{ty}> {{ \
         match word {{ {arms} _ => None }} }}\n"
    ))
}

fn set(name: &str, mut words: Vec<TokenKind>) -> String {
    words.sort_by_key(|&it| it as usize);
    words.dedup();
    format!("pub(super) const {name}: TokenSet = {};\n", token_set(words))
}

fn word(item: Item) -> Option<TokenKind> {
    if let Item::Word(kind, _) = item { Some(kind) } else { None }
}

fn is_in_expressions(grammar: &Grammar, word: TokenKind) -> bool {
    let rules = ["expression", "arguments"].into_iter().flat_map(|it| nonterminal(grammar, it));
    let mut symbols = rules
        .flat_map(|it| grammar.alternatives(it))
        .flat_map(|&it| &grammar.productions()[it].body);
    symbols.any(|&it| grammar.name(it) == word.name())
}
