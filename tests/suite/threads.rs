//! A large text gives the same result on several threads as on one.

use crate::support::generator::{PORTABLE, program};

#[test]
fn threads_change_no_result() {
    let correct = program(9_000, PORTABLE, 1).text;
    assert!(correct.len() > 256 << 10);
    let middle = correct.len() / 2 + correct[correct.len() / 2..].find(";\n").unwrap() + 1;
    // Repair makes one name of `my-age`, which must get its number before the names that follow.
    let renamed = " int my-age = 1; print(my-age);";
    for added in ["", " x := fresh;", " print(\"open);", " /* open", " int Größe = 1.;", renamed]
    {
        let text = [&correct[..middle], added, &correct[middle..]].concat();
        let [one, several] = [false, true].map(|parallel| {
            let mut options = minic::Options::default();
            (options.lints, options.parallel) = (true, parallel);
            let analysis = minic::check(&text, &options);
            assert_eq!(analysis.has_errors(), !added.is_empty());
            let names = Vec::from_iter(analysis.tree.names.keys());
            format!("{:?} {:?} {names:?}", analysis.diagnostics, analysis.tree.expressions)
        });
        assert!(one == several, "{added}");
    }
}
