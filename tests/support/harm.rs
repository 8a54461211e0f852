//! What `fix` must never do to a text, checked from outside its rules.

use std::collections::BTreeSet;

use minic::Analysis;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{LexErrorKind, Lexer, is_invisible, name_key};
use similar::{DiffTag, TextDiff};

pub(crate) fn assert_harmless(before: &Analysis, after: &Analysis) {
    let context = format!("{:?} became {:?}", before.text, after.text);
    let (old, mut new) = (Content::of(before), Content::of(after));
    // The one exact respelling that has fewer words: `range(1, n + 1)` is `1 .. n`.
    if old.words.contains("range") {
        new.literals.insert("1".into());
        new.all_operators.insert("+");
    }
    assert!(old.names.is_subset(&new.words), "a name is lost: {context}");
    assert!(old.literals.is_subset(&new.literals), "a literal is lost: {context}");
    assert!(old.operators.is_subset(&new.all_operators), "an operator is lost: {context}");
    assert!(old.arms <= new.arms, "an `else` is lost: {context}");
    assert_eq!(old.comments, new.comments, "a comment has changed: {context}");

    let diff = TextDiff::from_lines(before.text, after.text);
    let changed = diff.ops().iter().filter(|it| it.tag() != DiffTag::Equal);
    let lines = changed.flat_map(|it| &diff.new_slices()[it.new_range()]);
    // The diff may take a line for new that only stands elsewhere now.
    for line in lines.filter(|line| !before.text.contains(line.trim_end())) {
        let start = line.as_ptr().addr() - after.text.as_ptr().addr();
        let end = start + line.trim_end_matches(['\n', '\r']).len();
        let mut errors = after.diagnostics.iter().filter(|it| it.code.as_str() < "E02");
        let is_broken = errors.any(|it| (start..=end).contains(&(it.span.start as usize)));
        assert!(!is_broken, "{line:?} is still broken: {context}");
    }
}

#[derive(Default)]
struct Content {
    /// Of the variables and routines.
    names: BTreeSet<std::string::String>,
    words: BTreeSet<std::string::String>,
    literals: BTreeSet<std::string::String>,
    /// Those that stand alone.
    operators: BTreeSet<&'static str>,
    all_operators: BTreeSet<&'static str>,
    arms: usize,
    /// The letters and digits that are in no token.
    comments: std::string::String,
}

impl Content {
    fn of(Analysis { text, tree, .. }: &Analysis) -> Content {
        let (mut content, mut lexer, mut done) = (Content::default(), Lexer::new(text), 0);
        let letters =
            |text: &str| text.replace(|c: char| !c.is_alphanumeric() || is_invisible(c), "");
        let tokens = lexer.tokens();
        for (at, token) in tokens.iter().enumerate() {
            let word = &text[token.span.range()];
            content.comments += &letters(&text[done..token.span.start as usize]);
            done = token.span.end as usize;
            let error = lexer.errors.iter().find(|it| it.span == token.span).map(|it| it.kind);
            match token.kind {
                Name => _ = content.words.insert(name_key(word).into()),
                // It ends where the lexer has guessed, or is written in another way.
                IntLiteral | FloatLiteral if error == Some(LexErrorKind::MalformedNumber) => {}
                IntLiteral | FloatLiteral | StringLiteral => {
                    _ = content.literals.insert(letters(word))
                }
                Else | Elsif => content.arms += 1,
                // In `int n == 1;` it is no operator.
                Equal
                    if tree
                        .variables
                        .values()
                        .any(|it| at > 0 && it.name.span == tokens[at - 1].span) => {}
                kind if is_operator(kind) => {
                    // Signs that touch are one word, such as `**` or `<>`.
                    let neighbours = [at.checked_sub(1), Some(at + 1)].into_iter().flatten();
                    let mut signs = neighbours
                        .filter_map(|it| tokens.get(it))
                        .filter(|it| is_operator(it.kind) || matches!(it.kind, Assign | Stray));
                    let touches = signs.any(|it| {
                        it.span.end == token.span.start || it.span.start == token.span.end
                    });
                    content.all_operators.insert(kind.name());
                    content.operators.extend((!touches).then_some(kind.name()));
                }
                _ => {}
            }
        }
        // A word that starts its line may be a misspelt keyword, and only guessed to be declared.
        let is_doubtful = |minic::ast::Name { span, .. }: &_| {
            text[..span.start as usize].trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
                && tree.guesses.phrases.iter().any(|it| it.contains(*span))
        };
        let declared = tree.variables.values().map(|it| it.name).filter(|it| !is_doubtful(it));
        let declared = declared.chain(tree.routines.values().map(|it| it.name));
        let names = declared.map(|it| tree.names.key(it.symbol).to_string());
        content.names = names.filter(|it| content.words.contains(it)).collect();
        content
    }
}

fn is_operator(kind: TokenKind) -> bool {
    matches!(
        kind,
        Plus | Minus
            | Star
            | Slash
            | Caret
            | Mod
            | And
            | Or
            | Not
            | NotEqual
            | Equal
            | Less
            | LessOrEqual
            | Greater
            | GreaterOrEqual
    )
}
