//! Syntax errors that repair has named. The message tells of the mistake, never of the search.

use minic_lexer::{TokenKind, kind_of};
use minic_parser::{Mistake, Node, Piece, SyntaxError, Wanted};
use minic_text::{quote, shorten};
use minic_textbook::syntax::{BINARY_OPERATORS, CLOSERS, OPERANDS, PREFIX_OPERATORS};

use super::edits::{outline, replace, spell, text_edits};
use super::foreign;
use super::lexical::stray;
use super::missing::missing;
use super::operators::{chained, missing_operator, unopened_parenthesis};
use super::words::{describe, noun, show};
use crate::{Diagnostic, Edit, code};

pub(super) fn repaired(error: &SyntaxError, text: &str) -> Diagnostic {
    let span = error.removed;
    let (typed, meant) = (quote(&text[span.range()]), quote(&spell(error, text)));
    let rewrite = |code, message: String, label: &str| {
        Diagnostic::new(code, message, span, label)
            .suggest(format!("write {meant}"), text_edits(error, text))
    };
    match error.mistake {
        Mistake::Missing if error.inserted == [Piece::SomeOperator] => {
            missing_operator(error, text)
        }
        Mistake::Missing => missing(error, text),
        Mistake::Surplus | Mistake::Wrong if is_text(error, text) => Diagnostic::new(
            code::UNEXPECTED_WORD,
            format!("{typed} is not a value"),
            span,
            "expected an expression",
        )
        .suggest(
            "if it is text, put it in quotes",
            [Edit::new(span.before(), "\""), Edit::new(span.after(), "\"")],
        ),
        Mistake::Surplus => surplus(error, text),
        Mistake::Misspelt => rewrite(
            code::MISSPELT_KEYWORD,
            format!("{typed} is a misspelling of {meant}"),
            "not a keyword",
        ),
        Mistake::Spacing if error.inserted.len() == 1 => rewrite(
            code::MISSPELT_KEYWORD,
            format!("{meant} is written without a space"),
            "cut in two",
        ),
        Mistake::Spacing => {
            rewrite(code::MISSPELT_KEYWORD, format!("{meant} is two words"), "a space is missing")
        }
        Mistake::Habit(message) if error.inserted.is_empty() => {
            Diagnostic::new(code::HABIT, message, span, "not needed")
                .suggest("remove it", text_edits(error, text))
        }
        Mistake::Habit(lead) => rewrite(
            code::HABIT,
            format!("{lead} {meant}, not {typed}"),
            &format!("read as {meant}"),
        ),
        Mistake::Unsupported(message) => unsupported(message, error, text),
        Mistake::Unclear(wanted) => unclear(wanted, error, text),
        Mistake::Swapped => rewrite(
            code::UNEXPECTED_WORD,
            format!("the words of {typed} are the wrong way round"),
            "swapped",
        ),
        Mistake::ChainedComparison => chained(error, text),
        Mistake::KeywordAsName | Mistake::MalformedName => misnamed(error, text),
        Mistake::Misplaced => misplaced(error),
        Mistake::Unreadable
            if text[span.range()].contains([';', '=', '(', '{']) || !error.inserted.is_empty() =>
        {
            Diagnostic::new(
                code::UNEXPECTED_WORD,
                "cannot read this as a statement or a declaration",
                span,
                "skipped",
            )
        }
        Mistake::Unreadable => Diagnostic::new(
            code::UNEXPECTED_WORD,
            "this line is not a statement or a declaration",
            span,
            "skipped",
        )
        .suggest("if it is a comment, start it with `--`", [Edit::new(span.before(), "-- ")]),
        _ if CLOSERS.contains(error.found.kind) && error.inserted.len() > 1 => {
            wrong_closer(error, text)
        }
        _ => wrong(error, text),
    }
}

/// `message` is that of an error production: what is wrong and, after a colon, what to do.
/// In it, `TYPED` stands for the text that was typed, and `NAME` for the first name that is kept.
fn unsupported(message: &str, error: &SyntaxError, text: &str) -> Diagnostic {
    let typed = &text[error.removed.range()];
    let name = error.inserted.iter().find_map(|piece| match piece {
        Piece::Kept(token) if token.kind == TokenKind::Name => Some(&text[token.span.range()]),
        _ => None,
    });
    let name = shorten(name.unwrap_or("n"), 64);
    let fill = |part: &str| {
        part.split("TYPED")
            .map(|it| it.replace("NAME", &name))
            .collect::<Vec<_>>()
            .join(&quote(typed))
    };
    let (what, help) = match message.split_once(": ") {
        Some((what, help)) => (what, Some(help)),
        None => (message, None),
    };
    let diagnostic =
        Diagnostic::new(code::UNSUPPORTED, fill(what), error.removed, "not part of the language");
    // A well-known routine, as in `Math.pow(x, 2)`, has better advice than the production.
    let words = typed.split(|c: char| !c.is_alphanumeric() && c != '_');
    let of_routine = words
        .take(20)
        .find_map(foreign::advice)
        .filter(|_| typed.contains(['.', '(']) && !typed.contains('\n'));
    match of_routine.or(help.map(fill)) {
        Some(help) => diagnostic.help(help),
        None => diagnostic,
    }
}

/// No repair is convincing, so there is no advice.
fn unclear(wanted: Wanted, error: &SyntaxError, text: &str) -> Diagnostic {
    let message = format!("cannot read this {} from {} on", noun(error), show(error.found, text));
    let label = match wanted {
        Wanted::OperatorOr(kind) => format!("expected an operator or `{}`", kind.name()),
        Wanted::Piece(piece) => format!("expected {}", describe(piece, text)),
        _ => "expected a statement".into(),
    };
    Diagnostic::new(code::UNEXPECTED_WORD, message, error.found.span, label)
}

fn surplus(error: &SyntaxError, text: &str) -> Diagnostic {
    let (span, typed) = (error.removed, &text[error.removed.range()]);
    let is_doubled =
        error.previous.is_some_and(|it| text[it.span.range()].eq_ignore_ascii_case(typed));
    let unexpected =
        |message| Diagnostic::new(code::UNEXPECTED_WORD, message, span, "one too many");
    let diagnostic = match (error.found.kind, error.previous) {
        (TokenKind::Stray, _) if error.found.span == span && typed != "}" => {
            return stray(span, text);
        }
        (TokenKind::RightParen, _) if error.found.span == span => unopened_parenthesis(error.found),
        (TokenKind::LeftParen, _) if error.found.span == span => Diagnostic::new(
            code::UNBALANCED_PARENTHESIS,
            "this `(` is never closed",
            span,
            "no matching `)`",
        ),
        _ if is_doubled && typed != "}" => unexpected(format!("{} is written twice", quote(typed))),
        (TokenKind::Else, _) => {
            return Diagnostic::new(
                code::UNEXPECTED_WORD,
                "this `else` belongs to no `if`",
                span,
                "no `if` is open here",
            )
            .note("an `if` has one `else`, before its `end if;`, and a loop has none");
        }
        (kind, _) if CLOSERS.contains(kind) || typed.starts_with('}') => Diagnostic::new(
            code::UNOPENED_BLOCK,
            format!("this {} has no block to close", quote(typed)),
            span,
            "one too many",
        ),
        (_, Some(previous)) => {
            unexpected(format!("unexpected {} after {}", quote(typed), show(previous, text)))
        }
        (_, None) => unexpected(format!("unexpected {}", quote(typed))),
    };
    match error.found.kind {
        TokenKind::LeftParen | TokenKind::RightParen if error.is_ambiguous => {
            diagnostic.help("add the other parenthesis where it is meant, or remove this one")
        }
        kind if has_meaning(kind) && (!is_doubled || BINARY_OPERATORS.contains(kind)) => {
            diagnostic.help("if it belongs here, something is missing beside it; if not, remove it")
        }
        _ => diagnostic.suggest("remove it", [replace(text, span, "")]),
    }
}

/// Whether the program would compute something else without this token.
fn has_meaning(kind: TokenKind) -> bool {
    (OPERANDS | BINARY_OPERATORS | PREFIX_OPERATORS).contains(kind)
}

/// Whether signs stand where a string is due, as in `op == *`, or alone between parentheses.
fn is_text(error: &SyntaxError, text: &str) -> bool {
    let is_alone = error.previous.is_some_and(|it| it.kind == TokenKind::LeftParen)
        && error.within.is_none_or(|it| it.node == Node::Call)
        && text[error.removed.end as usize..].starts_with(')');
    let is_sign = |c: char| c.is_ascii_punctuation() && !"\"\\(),;".contains(c);
    text[error.removed.range()].chars().all(is_sign)
        && (is_alone || error.example == Some(TokenKind::StringLiteral))
}

/// A keyword, or several tokens, are declared as a name. The edit changes each use too.
fn misnamed(error: &SyntaxError, text: &str) -> Diagnostic {
    let (span, word) = (error.removed, &text[error.removed.range()]);
    let new = |code, why: &str| {
        Diagnostic::new(code, format!("{} {why}", quote(word)), span, "used as a name")
    };
    let (diagnostic, name) = match error.mistake {
        Mistake::KeywordAsName => (
            new(code::KEYWORD_AS_NAME, "is a keyword, so it cannot be a name"),
            format!("my_{word}"),
        ),
        _ => {
            let parts =
                word.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|it| !it.is_empty());
            let rule =
                "a name starts with a letter, and has only letters, digits and `_`, with no spaces";
            (
                new(code::UNEXPECTED_WORD, "cannot be a name").note(rule),
                Vec::from_iter(parts).join("_"),
            )
        }
    };
    let mut places = [&[span], &error.other_uses[..]].concat();
    places.sort();
    let edits = Vec::from_iter(places.into_iter().map(|it| Edit::new(it, &name)));
    match kind_of(&name) {
        Some(TokenKind::Name) => diagnostic.suggest(
            format!("choose another name, such as {}, here and wherever it is used", quote(&name)),
            edits,
        ),
        _ => diagnostic.help("choose another name, here and wherever it is used"),
    }
}

fn wrong(error: &SyntaxError, text: &str) -> Diagnostic {
    let (span, found) = (error.removed, show(error.found, text));
    let piece = error.inserted.first().copied().unwrap_or(Piece::SomeName);
    let wanted = describe(piece, text);
    let label = format!("expected {wanted}");
    let diagnostic = match (error.previous.map(|it| it.kind), error.found.kind) {
        (Some(TokenKind::End), _) if piece.kind() != TokenKind::End => {
            let closer = if piece.kind() == TokenKind::Semicolon {
                "end;".into()
            } else {
                format!("end {}", spell(error, text))
            };
            let message = format!("this {} must end with {}", noun(error), quote(&closer));
            Diagnostic::new(code::WRONG_CLOSER, message, span, label)
                .label_if(error.within.map(|it| it.first.span), "opened here")
        }
        (_, TokenKind::Stray) => Diagnostic { fixes: Vec::new(), ..stray(span, text) }
            .note(format!("{wanted} would fit here")),
        _ => Diagnostic::new(
            code::UNEXPECTED_WORD,
            format!("expected {wanted}, found {found}"),
            span,
            label,
        ),
    };
    // An unknown word may be another language's keyword, as `til` is in a range.
    let is_respelt = error.found.kind == TokenKind::Name
        && (piece.kind().is_keyword() || piece.kind() == TokenKind::Range)
        || error.previous.is_some_and(|it| it.kind == TokenKind::End);
    match piece {
        Piece::SomeType if error.example.is_some() => {}
        Piece::Word(TokenKind::Function) if error.is_ambiguous => {
            return diagnostic.help("only a function has a type after `return`; as this returns no value, remove those two words");
        }
        _ if piece.is_invented() || has_meaning(error.found.kind) && !is_respelt => {
            return diagnostic;
        }
        _ => {}
    }
    diagnostic.suggest(format!("write {}", outline(error, text)), text_edits(error, text))
}

fn wrong_closer(error: &SyntaxError, text: &str) -> Diagnostic {
    let message = format!("this {} must end with {}", noun(error), outline(error, text));
    let is_known = !error.inserted.iter().any(|it| it.is_invented());
    Diagnostic::new(code::WRONG_CLOSER, message, error.removed, "the end of another block")
        .label_if(error.within.map(|it| it.first.span), "opened here")
        .suggest_if("write that instead", is_known.then(|| text_edits(error, text)))
}

fn misplaced(error: &SyntaxError) -> Diagnostic {
    let (span, found) = (error.found.span, error.found.kind);
    if matches!(found, TokenKind::Procedure | TokenKind::Function) {
        return Diagnostic::new(
            code::MISPLACED,
            format!("a {} cannot be declared among statements", found.name()),
            span,
            "declared inside a block",
        )
        .help("move it to the top level, or before the `begin` of a routine");
    }
    let routine = error.within.filter(|it| it.node == Node::Routine).and_then(|it| it.name);
    Diagnostic::new(
        code::MISPLACED,
        "a statement cannot stand before `begin`",
        span,
        "among the declarations",
    )
    .label_if(routine.map(|name| name.span), format!("of this {}", noun(error)))
    .help("move it below `begin`; or, if it declares a variable, start it with a type")
}
