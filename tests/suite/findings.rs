//! What fuzzing has found.

use crate::support::soundness::assert_all_sound;

#[test]
fn a_fix_does_not_join_its_neighbour() {
    assert_eq!(minic::fix("print(true and.5 < 1);").text, "print(true and 0.5 < 1);");
    assert_all_sound("i.03");
}

#[test]
fn a_closer_is_not_put_into_a_final_comment() {
    let fixed = minic::fix("procedure p is\nbegin\n  print(1); -- note").text;
    assert_eq!(fixed, "procedure p is\nbegin\n  print(1); -- note\nend p;");
}

#[test]
fn fix_settles_on_text_that_is_no_program() {
    assert_all_sound(
        "functrn int @sed = 2; /-~ W0001\n n \n   int unused = 2; /-~ W0001\n n ipbeg\n W0001\n begin\n  priet(int",
    );
}

#[test]
fn the_name_that_a_habit_repeats_stands_before_its_operands() {
    assert_all_sound("int n = 4; n /= 2; n -= n + 1; n += 1; n++; ++n;");
}

#[test]
fn two_errors_do_not_excuse_each_other() {
    assert_all_sound("int n = 1; print(the sum is \", n);");
}

#[test]
fn a_suggestion_mends_all_of_its_mistake() {
    let misspelt = format!("int total = 0;{} print(total);", " print(totl);".repeat(13));
    for text in [r#"print('a\\"b');"#, &misspelt] {
        let mut mended = text.to_string();
        for edit in
            minic::check(text, &Default::default()).diagnostics[0].fixes[0].edits.iter().rev()
        {
            mended.replace_range(edit.span.range(), &edit.text);
        }
        assert!(!minic::check(&mended, &Default::default()).has_errors(), "{mended}");
    }
}

#[test]
fn a_word_that_was_guessed_to_be_a_name_may_turn_out_a_keyword() {
    assert_all_sound("int c@\n\ninAt\nc\n0\nount = 2;\ncou");
}

#[test]
fn a_line_that_looks_empty_does_not_change_where_a_string_ends() {
    for between in ["", "  ", "\u{1}"] {
        let text = format!("int n = 1;\nprint(\"one\n{between}\n  two\", n);\n");
        assert_eq!(minic::check(&text, &Default::default()).error_count, 1, "{text:?}");
        assert_all_sound(&text);
    }
}
