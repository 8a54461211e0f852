//! Any text reads as a grammar or as problems with sound spans, and a grammar reads back.
#![no_main]

use minic_grammar::{Sets, Split, ll1, read, rewrite};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for reading in [read(text, Split::Auto), read(text, Split::Letters)] {
        assert!(reading.problems.iter().all(|problem| text.get(problem.span.clone()).is_some()));
        let Some(grammar) = reading.grammar else { continue };
        let sets = Sets::new(&grammar);
        ll1::Table::new(&grammar, &sets).explain_conflicts(&grammar, &sets);
        ll1::parse(&grammar, &[0; 3][..grammar.end().min(3)], Some(ll1::Synchronize::Follow));

        let Ok(rewritten) = rewrite::remove_left_recursion(&grammar) else { continue };
        let written = rewrite::left_factor(&rewritten).0.to_string();
        let again = read(&written, Split::Auto);
        assert_eq!(again.grammar.map(|it| it.to_string()), Some(written), "{:?}", again.problems);
    }
});
