//! Seeded property tests.

use fastrand::Rng;
use minic::Recovery;
use minic_lexer::{Lexer, TokenKind};

use crate::support::generator::{PORTABLE, RICH, Style, program};
use crate::support::soundness::{analyze, assert_all_sound, assert_sound};

#[test]
fn generated_programs_are_correct() {
    for seed in 0..60 {
        let style = [PORTABLE, RICH, Style { indent: "\t", capitals: true, ..RICH }][seed % 3];
        let text = program(80, style, seed as u64).text;
        let analysis = analyze(&text, Recovery::default());
        assert!(!analysis.has_errors(), "{}", analysis.render("generated.src"));
        assert_sound(&analysis);
    }
}

#[test]
fn any_token_soup_gives_a_sound_tree() {
    let signs = TokenKind::ALL.iter().map(|kind| kind.1);
    let others = [
        "x", "f", "1", "2.5", "\"s\"", "\"", "\n", "\n  ", "\r", "@", ":", "{", "}", "é", "'",
        "/*", "--", "1.", "\u{200b}", "−",
    ];
    let words: Vec<&str> = signs.chain(others).collect();
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let word = |_| {
            format!(
                "{}{}",
                words[rng.usize(..words.len())],
                if rng.usize(..8) == 0 { "" } else { " " }
            )
        };
        let text: String = (0..25).map(word).collect();
        assert_all_sound(&text);
    }
}

#[test]
fn every_mode_agrees_on_whether_a_damaged_program_is_correct() {
    let mut rng = Rng::with_seed(2);
    for seed in 0..200 {
        let mut text = program(10, RICH, seed).text;
        for _ in 0..rng.usize(1..4) {
            let tokens = Lexer::new(&text).tokens();
            let [old, new] = [(); 2].map(|()| tokens[rng.usize(..tokens.len())].span.range());
            let new = if rng.bool() { text[new].to_string() } else { String::new() };
            text.replace_range(old, &new);
        }
        assert_all_sound(&text);
    }
}

#[test]
fn fix_does_no_harm_whatever_is_typed_into_a_program() {
    let words: Vec<&str> =
        "; , ( ) . : := = == % %= ! !> & -- // # { } ' \" + - * / < ++ .. 7 x else \
        end if then loop begin do \n \t"
            .split(' ')
            .collect();
    let mut rng = Rng::with_seed(3);
    for seed in 0..300 {
        let mut text = program(10, RICH, seed).text;
        for _ in 0..rng.usize(1..5) {
            let token = rng.choice(Lexer::new(&text).tokens()).unwrap().span;
            let place = rng.choice([token, token.before(), token.after()]).unwrap();
            let (word, space) = (rng.choice(&words).unwrap(), rng.choice(["", " "]).unwrap());
            text.replace_range(place.range(), &format!("{space}{word}{space}"));
        }
        assert_all_sound(&text);
    }
}
