//! Completion: the keywords that the parser expects, and the names in scope that fit there.

use lsp_types::{CompletionItem, CompletionItemKind, Position};
use minic_ast::{Tree, VariableKind};
use minic_frontend::{Analysis, Options, Referent};
use minic_lexer::{Lexer, Token, TokenKind};
use minic_parser::outlook;

use crate::document::Document;
use crate::scope::Scope;
use crate::signatures::signature;

/// The text before a place, closed by the shortest way to the end of a program. Whatever follows
/// the cursor in a half-typed text, the blocks that are open there are then around it.
pub(crate) struct Beginning {
    closed: String,
    offset: u32,
    expected: Vec<TokenKind>,
}

impl Beginning {
    pub(crate) fn new(text: &str) -> Beginning {
        let outlook = outlook(text);
        let spell =
            |kind: &TokenKind| if *kind == TokenKind::IntLiteral { "0" } else { kind.name() };
        let closed = outlook
            .completion
            .iter()
            .map(spell)
            .fold(text.to_string(), |all, word| all + " " + word);
        Beginning { closed, offset: text.len() as u32, expected: outlook.expected }
    }

    pub(crate) fn analyze(&self) -> Analysis<'_> {
        let mut options = Options::default();
        (options.syntax_only, options.max_errors) = (true, 1);
        minic_frontend::check(&self.closed, &options)
    }

    /// Each name that is visible at its end, with the analysis that holds it. Routines may be
    /// declared further down, so those come from the `whole` text.
    pub(crate) fn names<'a>(
        &self,
        own: &'a Analysis<'a>,
        whole: &'a Analysis<'a>,
    ) -> Vec<(&'a str, Referent, &'a Analysis<'a>)> {
        let mut earlier = Scope::at(&own.tree, self.offset).visible;
        let mut later = Scope::at(&whole.tree, self.offset).visible;
        later.retain(|_, it| {
            it.declaration(&whole.tree).is_some_and(|name| name.span.start > self.offset)
        });
        earlier.retain(|key, _| !later.contains_key(key));
        let sources = [(earlier, own), (later, whole)].into_iter();
        sources
            .flat_map(|(names, source)| names.into_iter().map(move |(key, it)| (key, it, source)))
            .collect()
    }
}

impl Document<'_> {
    pub(crate) fn completions(&self, position: Position) -> Vec<CompletionItem> {
        let typed = &self.analysis.text[..self.point(position).start as usize];
        let Some((start, previous)) = word_at_end(typed) else { return Vec::new() };
        let beginning = Beginning::new(&typed[..start]);
        let (own, expects) = (beginning.analyze(), |kind| beginning.expected.contains(&kind));
        let scope = Scope::at(&own.tree, beginning.offset);

        let mut names = beginning.names(&own, &self.analysis);
        names.retain(|&(_, referent, source)| {
            expects(TokenKind::IntLiteral) && is_operand(referent, &source.tree)
                || expects(TokenKind::Exit) && starts_statement(referent, &source.tree)
        });
        let mut items =
            Vec::from_iter(names.into_iter().map(|(_, it, source)| name_item(it, source)));
        let follows_end = previous == Some(TokenKind::End);
        if follows_end && expects(TokenKind::Name) && !expects(TokenKind::Exit) {
            items.extend(scope.routine.map(|it| name_item(Referent::Routine(it), &own)));
        }
        let words = beginning.expected.iter().filter(|&&kind| match kind {
            TokenKind::Exit => scope.is_in_loop,
            TokenKind::Semicolon => follows_end,
            _ => kind.is_keyword(),
        });
        items.extend(words.map(|it| item(it.name(), CompletionItemKind::KEYWORD, None)));
        items
    }
}

/// Where the word that is being typed starts, and the token before it. `None` inside a comment, a
/// string or a number, which the lexer shows by what it makes of one more letter.
fn word_at_end(typed: &str) -> Option<(usize, Option<TokenKind>)> {
    let tokens = Lexer::new(&format!("{typed}q")).tokens();
    let [earlier @ .., word, _end] = &tokens[..] else { return None };
    let previous = earlier.last();
    let is_number = |it: &Token| matches!(it.kind, TokenKind::IntLiteral | TokenKind::FloatLiteral);
    let ends_number = previous.is_some_and(|it| is_number(it) && it.span.end == word.span.start);
    let is_word = word.kind == TokenKind::Name && word.span.end as usize > typed.len();
    (is_word && !ends_number).then(|| (word.span.start as usize, previous.map(|it| it.kind)))
}

fn is_operand(referent: Referent, tree: &Tree) -> bool {
    matches!(referent, Referent::Variable(_)) || referent.result(tree).is_some()
}

fn starts_statement(referent: Referent, tree: &Tree) -> bool {
    match referent {
        Referent::Variable(id) => {
            matches!(tree[id].kind, VariableKind::Plain | VariableKind::OutParameter)
        }
        _ => referent.result(tree).is_none(),
    }
}

fn name_item(referent: Referent, analysis: &Analysis) -> CompletionItem {
    let kind = match referent {
        Referent::Variable(_) => CompletionItemKind::VARIABLE,
        _ => CompletionItemKind::FUNCTION,
    };
    let signature = signature(analysis, referent);
    item(signature.name, kind, Some(signature.to_string()))
}

fn item(label: &str, kind: CompletionItemKind, detail: Option<String>) -> CompletionItem {
    CompletionItem { label: label.into(), kind: Some(kind), detail, ..CompletionItem::default() }
}
