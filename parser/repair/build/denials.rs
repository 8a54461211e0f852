//! Finds the productions that a change to the grammar has outdated, such as "there is no `case`".
//!
//! A production *denies* the grammar if the real parser accepts what it calls a mistake: where a
//! phrase starts, or in the place of its correction. A spelling such as `do` for `loop` stays, as
//! long as there is a place where only the correction is right.

use minic_lexer::TokenKind::{self, Const, EndOfFile, Error, For, Function, IntLiteral, Procedure};
use minic_lexer::{Lexer, Token};
use minic_textbook::parts::{Nonterminal, Parser, Part, TokenSet};
use minic_textbook::syntax::{BEFORE_CONDITION, BINARY_OPERATORS, ONLY_FIRST, TYPES};

use crate::{PLACES, Production, own_word};

/// A state of the parser.
#[derive(Clone, PartialEq)]
pub(crate) struct Context {
    parser: Parser,
    /// The first word of the phrase that it is in.
    first: TokenKind,
    open_blocks: usize,
}

/// Each state that is inside one block at most, and whose expression has one word at most.
pub(crate) fn contexts() -> Vec<Context> {
    let mut all = vec![Context { parser: Parser::new(), first: EndOfFile, open_blocks: 0 }];
    let mut next = 0;
    while let Some(context) = all.get(next).cloned() {
        let mut words = context.parser.expected() - BINARY_OPERATORS - TokenSet::of(&[Error]);
        if words.contains(IntLiteral) {
            words = (words - Nonterminal::Expression.row().first).with(&[IntLiteral]);
        }
        for new in words.iter().filter_map(|word| context.after(word)) {
            let is_plain = new.open_blocks <= 1 && new.parser.depth() <= DEEPEST_STACK;
            all.extend((is_plain && !all.contains(&new)).then_some(new));
        }
        next += 1;
    }
    all
}

/// It ends the search, should a statement nest without a block.
const DEEPEST_STACK: usize = 24;

impl Context {
    fn after(&self, word: TokenKind) -> Option<Context> {
        let (mut new, mut part) = (self.clone(), None);
        new.parser.feed(Token::new(word, Default::default()), &mut part).then_some(())?;
        new.first = if part.is_some() { word } else { self.first };
        new.open_blocks += usize::from(part == Some(Part::Opener));
        new.open_blocks -= usize::from(part == Some(Part::Closer));
        Some(new)
    }

    /// Whether these words can stand here, within one phrase.
    fn accepts(&self, words: &[TokenKind]) -> bool {
        let [first, rest @ ..] = words else { return true };
        let goes_on = |next: Context| {
            let starts_another = next.parser.is_between_phrases() && !next.is_in_heading();
            (rest.is_empty() || !starts_another) && next.accepts(rest)
        };
        self.parser.expected().contains(*first) && self.after(*first).is_some_and(goes_on)
    }

    fn is_in_heading(&self) -> bool {
        matches!(self.first, Procedure | Function)
    }

    fn is_at(&self, place: &str) -> bool {
        match place {
            "START" => self.parser.is_between_phrases(),
            _ if self.parser.is_between_phrases() && !self.is_in_heading() => false,
            "CONDITION" => BEFORE_CONDITION.contains(self.first),
            "HEADING" => self.is_in_heading() && !self.parser.is_between_phrases(),
            "DECLARATION" => TYPES.with(&[Const]).contains(self.first),
            "COUNTING" => self.first == For,
            // The others depend on more than the grammar.
            _ => false,
        }
    }
}

impl Production<'_> {
    /// What is wrong with it, if it denies the grammar.
    pub(crate) fn denial(&self, contexts: &[Context]) -> Option<String> {
        self.accepted_pattern(contexts).or_else(|| self.denied_word())
    }

    /// As in "there is no `switch` or `case`".
    fn denied_word(&self) -> Option<String> {
        let claim = self.message.strip_prefix("there is no `")?.split([':', ',']).next()?;
        let word = claim.split('`').step_by(2).find(|it| own_word(it).is_some())?;
        Some(format!("the language now has `{word}`, so this message no longer holds"))
    }

    fn accepted_pattern(&self, contexts: &[Context]) -> Option<String> {
        let (places, pattern) =
            self.typed.split_at(self.typed.iter().take_while(|it| PLACES.contains(it)).count());
        let typed = example(pattern).filter(|it| !it.is_empty())?;
        let has_line_break = pattern.contains(&"EOL");
        let mut here = contexts.iter().filter(|it| places.iter().all(|place| it.is_at(place)));
        let starts_phrase = typed.len() > 1 && ONLY_FIRST.contains(typed[0]) && !has_line_break;
        let is_denied = if places == ["START"] || starts_phrase {
            here.any(|it| it.accepts(&typed))
        } else {
            // A line break is evidence that the grammar knows nothing of.
            let meant = example(&self.meant).filter(|_| !has_line_break)?;
            let mut here = here.filter(|it| it.accepts(&meant)).peekable();
            match self.relation {
                "Lacks" => here.any(|it| it.accepts(&typed)),
                _ => here.peek().is_some() && here.all(|it| it.accepts(&typed)),
            }
        };
        let phrase = self.typed.join(" ");
        let advice = "delete that phrase, and reword the line's message if it no longer holds";
        is_denied.then(|| format!("the grammar now accepts `{phrase}`: {advice}"))
    }
}

/// Tokens that match the pattern, up to where it matches anything. `None` if it has a word that the
/// language lacks, or depends on what its names are.
fn example(pattern: &[&str]) -> Option<Vec<TokenKind>> {
    let mut text = String::new();
    for &word in pattern.iter().take_while(|it| !["REST", "BLOCK", "ANY"].contains(it)) {
        text += match word {
            "NAME" | "NAMES" | "?name" => "x",
            "VALUE" | "NUMBER" | "?value" => "1",
            "TYPE" | "?type" => "int",
            "OPERATOR" | "?operator" => "*",
            "EOL" | "APART" | "BEFORE" => "",
            "JOINED" => {
                text.pop();
                continue;
            }
            _ if word == "--" || word.contains(char::is_uppercase) => return None,
            _ if word.contains(char::is_alphabetic)
                && !minic_lexer::kind_of(word)?.is_keyword() =>
            {
                return None;
            }
            _ => word,
        };
        text.push(' ');
    }
    let mut lexer = Lexer::new(&text);
    let kinds =
        lexer.tokens().into_iter().map(|it| it.kind).filter(|&it| it != EndOfFile).collect();
    lexer.errors.is_empty().then_some(kinds)
}
