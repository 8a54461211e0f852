//! The lints, held against what the example interpreter does with generated programs.

use std::collections::BTreeMap;

use fastrand::Rng;
use minic::ast::{ExprId, ExprKind, Span, VariableKind};
use minic::{Analysis, Diagnostic, Value};

use super::analyze;
use crate::support::interpreter::Script;
use crate::support::interpreter::machine::{self, Failure};
use crate::support::tangles;

struct Run<'a> {
    analysis: &'a Analysis<'a>,
    script: Script,
    failure: Option<Failure>,
}

#[test]
fn every_read_of_no_value_is_foreseen_and_no_run_contradicts_a_lint() {
    let seeds = std::env::var("LINT_SEEDS").map_or(1_000, |it| it.parse().unwrap());
    let mut counts = BTreeMap::<&str, usize>::new();
    for seed in 0..seeds {
        let (text, mut rng) = (tangles::program(seed), Rng::with_seed(seed));
        let analysis = analyze(&text);
        assert!(!analysis.has_errors(), "{}", analysis.render("test.src"));
        for _ in 0..3 {
            let input = String::from_iter((0..40).map(|_| format!("{} ", rng.i8(-1..4))));
            let run = Run::of(&analysis, &input);
            let context =
                || format!("seed {seed}, input {input}\n{text}\n{}", analysis.render("test.src"));
            if let Some(name) = run.name_without_value() {
                assert!(run.was_foreseen(name), "{:?}, {}", run.failure, context());
                *counts.entry("no value").or_default() += 1;
            }
            for lint in analysis.diagnostics.iter().filter(|it| it.code.is_lint()) {
                let Some(holds) = run.agrees_with(lint, &input) else { continue };
                assert!(holds, "{} at {:?}, {}", lint.code, lint.span, context());
                *counts.entry(lint.code.as_str()).or_default() += 1;
            }
        }
    }
    assert!(counts.len() == 10 && counts.values().all(|&it| it >= 20), "{counts:?}");
}

impl<'a> Run<'a> {
    fn of(analysis: &'a Analysis<'a>, input: &str) -> Self {
        let mut script = Script::new(input, 2_000);
        let failure = machine::run(analysis, &mut script).err();
        Run { analysis, script, failure }
    }

    fn name_without_value(&self) -> Option<ExprId> {
        let failure = self.failure.as_ref().filter(|it| it.message.ends_with("has no value"))?;
        self.analysis.tree.expressions.iter().find(|it| it.1.span == failure.span).map(|it| it.0)
    }

    /// By a warning that points to the variable's declaration. An `out` parameter may be any.
    fn was_foreseen(&self, name: ExprId) -> bool {
        let Analysis { tree, attributes, diagnostics, .. } = self.analysis;
        let variable = &tree[attributes.variable(name).unwrap()];
        let is_its_own = |it: &Diagnostic| {
            variable.kind == VariableKind::OutParameter
                || it.labels.iter().any(|it| it.span == variable.name.span)
        };
        diagnostics.iter().any(|it| match it.code.as_str() {
            "W0002" | "W0101" | "W0118" => is_its_own(it),
            "W0001" => it.message.contains("hides") && is_its_own(it),
            code => code == "W0102",
        })
    }

    /// `None` if the lint claims nothing that a run could contradict.
    fn agrees_with(&self, lint: &Diagnostic, input: &str) -> Option<bool> {
        let (tree, span) = (&self.analysis.tree, lint.span);
        let watched = || self.script.watched.iter();
        let values = || watched().filter(|it| tree[it.0].span == span).map(|it| &it.1);
        let is_never = |truth| values().all(|it| *it != Value::Bool(truth));
        Some(match lint.code.as_str() {
            "W0101" if lint.message.contains("is read") => values().next().is_none(),
            "W0105"
                if ["always", "counter"].iter().any(|it| lint.labels[0].message.contains(it)) =>
            {
                let ends_with_it = |id: ExprId| {
                    matches!(tree[id].kind, ExprKind::Binary(..) | ExprKind::Call(_))
                        && tree.operands(id).next_back().is_some_and(|it| tree[it].span == span)
                };
                !watched().any(|it| ends_with_it(it.0))
            }
            "W0105" => values().next().is_none(),
            "W0106" => is_never(true) || self.failure.is_some(),
            "W0107" if lint.message.contains("count down") => return None,
            "W0107" if lint.message.contains("range") => {
                let bounds =
                    tree.for_loops.values().find(|it| tree[it.low].span.start == span.start)?;
                let body = tree.span_of(&minic::ast::TreeNode::Body(bounds.body.clone()))?;
                self.never_enters(body)
            }
            "W0107" | "W0112" => is_never(true),
            "W0109" => self.never_enters(span),
            "W0110" => values().next().is_none(),
            "W0111" => is_never(lint.message.contains("never")),
            "W0115" if self.failure.is_none() => self.is_same_without(span, input)?,
            _ => return None,
        })
    }

    fn never_enters(&self, span: Span) -> bool {
        !self.script.watched.iter().any(|it| span.contains(self.analysis.tree[it.0].span))
    }

    /// For an assignment that calls no routine.
    fn is_same_without(&self, span: Span, input: &str) -> Option<bool> {
        let (text, statement) = (self.analysis.text, self.analysis.text_of(span));
        (statement.ends_with(';') && !statement.contains('r')).then(|| {
            let text = [&text[..span.start as usize], &text[span.end as usize..]].concat();
            let analysis = analyze(&text);
            let run = Run::of(&analysis, input);
            run.failure.is_none() && run.script.output == self.script.output
        })
    }
}
