//! Any text gives a sound tree in every mode of recovery, and `fix` does it no harm.
#![no_main]

#[path = "../../support/harm.rs"]
mod harm;
#[path = "../../support/soundness.rs"]
mod soundness;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    soundness::assert_all_sound(&String::from_utf8_lossy(bytes));
});
