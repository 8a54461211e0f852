//! Any text gives a sound tree in every mode of recovery, and `fix` spares a correct program.
#![no_main]

#[path = "../../support/soundness.rs"]
mod soundness;

use soundness::{MODES, analyze, assert_sound};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let analyses = MODES.map(|mode| analyze(&text, mode));
    analyses.iter().for_each(assert_sound);
    assert!(analyses.iter().all(|it| it.has_errors() == analyses[0].has_errors()));

    let fixed = minic::fix(&text);
    assert!(analyses[0].has_errors() || fixed.text == text);
    assert_eq!(minic::fix(&fixed.text).text, fixed.text);
});
