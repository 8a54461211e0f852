//! What must hold of every analysis, whatever the text.

use minic::ast::{Span, TreeNode};
use minic::{Analysis, Options, Recovery};

const MODES: [Recovery; 3] = [Recovery::Repair, Recovery::Panic, Recovery::None];

pub(crate) fn analyze(text: &str, recovery: Recovery) -> Analysis<'_> {
    let mut options = Options::default();
    options.recovery = recovery;
    minic::check(text, &options)
}

/// Each mode is sound and gives the same verdict; `fix` does no harm, and settles.
pub(crate) fn assert_all_sound(text: &str) {
    let analyses = MODES.map(|mode| analyze(text, mode));
    analyses.iter().for_each(assert_sound);
    assert!(analyses.iter().all(|it| it.has_errors() == analyses[0].has_errors()), "{text:?}");

    let fixed = minic::fix(text).text;
    assert!(analyses[0].has_errors() || fixed == text);
    // Only a program with no errors is linted, and `fix` leaves more of those.
    let mut with_lints = Options::default();
    with_lints.lints = true;
    let linted = minic::check(&fixed, &with_lints);
    assert_sound(&linted);
    if fixed != text {
        super::harm::assert_harmless(&analyses[0], &linted);
        assert_eq!(minic::fix(&fixed).text, fixed, "{text:?}");
    }
}

/// Spans are in bounds, in order and inside their parents, and the diagnostics can be drawn.
pub(crate) fn assert_sound(analysis: &Analysis) {
    let text = analysis.text;
    let assert_in_text =
        |span: Span| assert!(text.get(span.range()).is_some(), "{span:?} in {text:?}");
    assert!(analysis.diagnostics.is_sorted_by_key(|it| it.span.start));
    for diagnostic in &analysis.diagnostics {
        assert_eq!(diagnostic.labels[0].span, diagnostic.span);
        diagnostic.labels.iter().for_each(|label| assert_in_text(label.span));
        for fix in &diagnostic.fixes {
            fix.edits.iter().for_each(|edit| assert_in_text(edit.span));
            assert!(
                fix.edits.is_sorted_by(|a, b| a.span.end <= b.span.start),
                "{fix:?} in {text:?}"
            );
        }
    }
    let drawn = analysis.render("test.src");
    assert_eq!(drawn.matches("┌─ test.src:").count(), analysis.diagnostics.len(), "{text:?}");
    assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{drawn:?}");

    let tree = &analysis.tree;
    let mut pending = vec![(Span::new(0, text.len()), TreeNode::Body(tree.program.clone()))];
    while let Some((outer, parent)) = pending.pop() {
        let mut earliest = outer.start;
        for child in tree.children(&parent) {
            let Some(span) = tree.span_of(&child) else { continue };
            assert_in_text(span);
            assert!(
                outer.contains(span) && earliest <= span.start,
                "{span:?} in {outer:?} of {text:?}"
            );
            earliest = span.start;
            pending.push((span, child));
        }
    }
}
