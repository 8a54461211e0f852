//! Every file in `tests/programs` and `samples/broken` has a snapshot of its diagnostics.
//!
//! A test program also says where it expects each: `--~ E0101` marks its own line, and `--^ E0101`
//! the line above. So a snapshot that is accepted without care still fails.

use minic::Recovery;
use minic_views::markers;

use crate::support::run::{files_in, minic};
use crate::support::soundness::{analyze, assert_sound};

#[test]
fn diagnostics_match_their_snapshots() {
    for (name, text) in [files_in("tests/programs"), files_in("samples/broken")].concat() {
        let mut options = minic::Options::default();
        options.lints = true;
        let analysis = minic::check(&text, &options);
        assert_sound(&analysis);
        snapshot(&name, &analysis.render(&name));
    }
}

#[test]
fn diagnostics_stand_where_the_programs_mark_them() {
    for (name, text) in files_in("tests/programs") {
        let analysis = analyze(&text, Recovery::default());
        assert_eq!(markers::compare(&markers::read(&text).unwrap(), &analysis), [""; 0], "{name}");
    }
}

#[test]
fn every_code_has_a_snapshot() {
    let programs = files_in("tests/programs");
    let marked: Vec<&str> = programs
        .iter()
        .flat_map(|(_, text)| markers::read(text).unwrap())
        .map(|it| it.1.as_str())
        .collect();
    // These need input that makes a poor test program, or one each. Their snapshots are of their examples.
    let is_by_example = |code: &str| {
        ["E0011", "E0012", "E0109", "W0005"].contains(&code)
            || &code[1..3] == "04"
            || code.starts_with("W01")
    };
    for code in codes().iter().filter(|code| !marked.contains(&code.as_str())) {
        assert!(is_by_example(code), "no program in tests/programs gives {code}");
        snapshot(code, &report(code, &examples(code)[0]));
    }
}

#[test]
fn the_examples_of_each_code_are_wrong_and_right() {
    for code in codes() {
        let [wrong, right] = examples(&code).map(|example| {
            let report = report(&code, &example);
            let headlines = report
                .lines()
                .filter_map(|it| it.strip_prefix("error[").or(it.strip_prefix("warning[")));
            headlines.map(|line| line[..5].to_string()).collect::<Vec<_>>()
        });
        assert_eq!((wrong, right), (vec![code], vec![]));
    }
}

#[test]
fn the_correct_samples_have_no_diagnostics() {
    assert_eq!(minic("check samples/correct", "").err, "no errors in 8 files\n");
}

pub(crate) fn snapshot(name: &str, value: &str) {
    insta::with_settings!({ snapshot_path => "../snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, value);
    });
}

/// What the command that this code belongs to says of `input`.
fn report(code: &str, input: &[u8]) -> String {
    if code == "E0406" {
        return minic(&format!("regex {}", String::from_utf8_lossy(input)), "").err;
    }
    let command = match code {
        _ if &code[1..3] == "04" => "grammar sets -",
        _ if code.starts_with("W01") => "check -",
        // The example of an error is too short to use all that it declares.
        _ => "check --allow W01 -",
    };
    minic(command, input).err
}

fn codes() -> Vec<String> {
    minic("explain", "").out.lines().map(|line| line[..5].into()).collect()
}

/// The wrong and the right example, with `<U+200B>` and `<( 3 times>` spelt out.
fn examples(code: &str) -> [Vec<u8>; 2] {
    let explanation = minic(&format!("explain {code}"), "").out;
    let blocks: Vec<&str> = explanation.split("```").collect();
    [blocks[1], blocks[3]].map(|example| {
        let mut parts = example[1..].split('<');
        let mut bytes = parts.next().unwrap().as_bytes().to_vec();
        for part in parts {
            let spelt = part
                .split_once('>')
                .and_then(|(inside, rest)| Some([spell_out(inside)?, rest.into()].concat()));
            bytes.extend(spelt.unwrap_or_else(|| format!("<{part}").into()));
        }
        bytes
    })
}

fn spell_out(description: &str) -> Option<Vec<u8>> {
    if let Some(hex) = description.strip_prefix("U+") {
        return Some(char::from_u32(u32::from_str_radix(hex, 16).ok()?)?.to_string().into());
    }
    if let Some(hex) = description.strip_prefix("byte ") {
        return Some(vec![u8::from_str_radix(hex, 16).ok()?]);
    }
    let (text, times) = description.strip_suffix(" times")?.rsplit_once(' ')?;
    Some(text.repeat(times.parse().ok()?).into())
}
