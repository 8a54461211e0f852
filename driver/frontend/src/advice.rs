//! A suggestion has to work in the text as it was typed, and must not be a type error.
//!
//! `sema` sees `s += n` as `s = s + n`. So its edits may not fit the typed words, and it may find
//! fault with the very operator that recovery suggests.

use std::borrow::Cow;

use minic_ast::{ExprKind, Span, Tree, VariableId};
use minic_lexer::{TokenKind, kind_of};
use minic_parser::{Mistake, Parsed, Piece, SyntaxError};
use minic_sema::{Finding, Problem};

use crate::wording::Program;
use crate::{Diagnostic, Edit};

pub(crate) struct Advice<'a> {
    /// In order.
    errors: &'a [SyntaxError],
    /// Each operation that has a type error, with its sign. In order.
    ill_typed: Vec<(Span, &'static str)>,
}

/// How many neighbours in a list are looked at. Only habits and operations that nest need a second.
const NEIGHBOURS: usize = 8;

impl<'a> Advice<'a> {
    pub(crate) fn new(parsed: &'a Parsed, findings: &[Finding]) -> Self {
        let operations = findings.iter().filter_map(|it| ill_typed_operation(it, &parsed.tree));
        let mut ill_typed: Vec<_> = operations.collect();
        ill_typed.sort();
        Advice { errors: &parsed.errors, ill_typed }
    }

    pub(crate) fn on_syntax(&self, error: &SyntaxError, mut diagnostic: Diagnostic) -> Diagnostic {
        let supplies = |sign| {
            error.inserted.iter().any(|it| matches!(it, Piece::Word(word) if word.name() == sign))
        };
        let next = self.ill_typed.partition_point(|it| it.0.start <= error.removed.end);
        let mut nearest = self.ill_typed[..next].iter().rev().take(NEIGHBOURS);
        if matches!(error.mistake, Mistake::Habit(_))
            && nearest.any(|&(span, sign)| error.removed.start < span.end && supplies(sign))
        {
            diagnostic.fixes.clear();
            return diagnostic.note("written so, it would still have the wrong types");
        }
        diagnostic
    }

    /// A fix that does not fit is told in words only.
    pub(crate) fn on_meaning(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let unfit =
            diagnostic.fixes.extract_if(.., |fix| !fix.edits.iter().all(|it| self.fits(it)));
        let messages: Vec<String> = unfit.map(|fix| fix.message).collect();
        messages.into_iter().fold(diagnostic, Diagnostic::help)
    }

    /// Inside text that recovery rewrites, only a word that it keeps may be replaced.
    fn fits(&self, Edit { span, .. }: &Edit) -> bool {
        let next = self.errors.partition_point(|it| it.removed.start < span.start);
        self.errors[..next].iter().rev().take(NEIGHBOURS).all(|error| {
            let is_kept = |it: &Piece| matches!(it, Piece::Kept(token) if token.span == *span);
            error.removed.end <= span.start || error.inserted.iter().any(is_kept)
        })
    }
}

/// A type that is missing is named only if the program shows it: by what the function returns, or by
/// the values that the variable gets.
pub(crate) fn with_known_type<'e>(
    error: &'e SyntaxError,
    program: &Program,
) -> Cow<'e, SyntaxError> {
    let changes_kind = error.inserted == [Piece::Word(TokenKind::Function)]
        && error.found.kind == TokenKind::Procedure;
    if !(changes_kind || error.inserted.contains(&Piece::SomeType)) {
        return Cow::Borrowed(error);
    }
    let (usage, end) = (program.usage(), error.removed.end);
    let result = || usage.result_in(usage.routine_at(error.removed.start)?);
    let is_next =
        |&it: &VariableId| program.tree[it].name.span.start <= error.found.span.start.max(end + 1);
    let ty = match usage.variables_from(end).next().filter(is_next) {
        _ if changes_kind || lacks_result_type(error) => result(),
        variable => variable.and_then(|it| usage.type_given_to(it)),
    };
    let mut error = error.clone();
    error.example = ty.and_then(|it| kind_of(it.name())).filter(|it| it.is_keyword());
    // A routine that returns no value may as well be a procedure.
    error.is_ambiguous |= (changes_kind || lacks_result_type(&error)) && result().is_none();
    Cow::Owned(error)
}

/// Whether recovery supplies a type right after `return`, be that word typed or supplied too.
fn lacks_result_type(error: &SyntaxError) -> bool {
    let before = error.inserted.iter().rev().skip_while(|it| **it != Piece::SomeType).nth(1);
    let before = before.map(|it| it.kind()).or(error.previous.map(|it| it.kind));
    error.inserted.contains(&Piece::SomeType) && before == Some(TokenKind::Return)
}

fn ill_typed_operation(finding: &Finding, tree: &Tree) -> Option<(Span, &'static str)> {
    let (Problem::Operands(id) | Problem::Mismatch { value: id, .. }) = finding.problem else {
        return None;
    };
    let (ExprKind::Binary(operator, _) | ExprKind::Prefix(operator, _)) = tree[id].kind else {
        return None;
    };
    Some((tree[id].span, operator.sign()))
}
