//! Any text reads as a grammar or as problems with sound spans, and a grammar reads back.
#![no_main]

use minic_grammar::{Sets, Split, ll1, lr, read, read_yacc, rewrite};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for reading in [read(text, Split::Auto), read(text, Split::Letters), read_yacc(text)] {
        assert!(reading.problems.iter().all(|problem| text.get(problem.span.clone()).is_some()));
        let Some(grammar) = reading.grammar else { continue };
        let sets = Sets::new(&grammar);
        ll1::Table::new(&grammar, &sets).explain_conflicts(&grammar, &sets).for_each(drop);
        let tokens = &[0, 1, 0][..grammar.end().min(3)];
        if let Ok(automaton) = lr::Automaton::new(&grammar, lr::Method::Lalr) {
            let table = lr::Table::new(&grammar, &automaton);
            lr::parse(&grammar, &automaton, &table, tokens, Some(lr::Recovery::Phrase));
        }
        ll1::parse(&grammar, tokens, Some(ll1::Synchronize::Follow));

        let Ok(rewritten) = rewrite::remove_left_recursion(&grammar) else { continue };
        let written = rewrite::left_factor(&rewritten).0.to_string();
        let again = read(&written, Split::Auto);
        assert_eq!(again.grammar.map(|it| it.to_string()), Some(written), "{:?}", again.problems);
    }
});
