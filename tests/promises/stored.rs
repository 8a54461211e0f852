//! Stored programs and grammars are read as their release read them, in every form of their text.

use crate::readings::{FIRST, Release, SECOND, load, replay};
use crate::run::{files_in, minic, minic_in};

/// The name and text of each stored file in a folder, without the readings.
fn inputs(release: &Release, folder: &str) -> impl Iterator<Item = (String, String)> {
    let files = files_in(&format!("{}/{folder}", release.folder));
    files.into_iter().filter(|(name, _)| !name.ends_with(".json"))
}

fn replay_all(release: &Release, folder: &str) {
    let path = release.stored().join(folder);
    let readings = inputs(release, folder).flat_map(|(name, _)| load(&path.join(name + ".json")));
    let breaks = Vec::from_iter(readings.filter_map(|it| replay(release, &path, &it, None).err()));
    assert!(breaks.is_empty(), "{}", breaks.join("\n"));
}

#[test]
fn correct_programs_keep_their_trees_and_warnings() {
    replay_all(&FIRST, "programs");
}

#[test]
fn grammars_keep_their_productions_sets_and_verdicts() {
    replay_all(&FIRST, "grammars");
    replay_all(&SECOND, "grammars");
}

#[test]
fn plain_mistakes_keep_their_codes_and_lines() {
    replay_all(&FIRST, "broken");
    replay_all(&SECOND, "broken");
}

#[test]
fn fix_spares_correct_programs() {
    for (name, text) in inputs(&FIRST, "programs") {
        let run = minic("fix -", &text);
        assert_eq!((run.status, run.out), (0, text), "{name}");
    }
}

fn forms(text: &str) -> [(&'static str, Vec<u8>); 10] {
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    // Windows-1252 is Latin-1, but for a few signs such as this one.
    let ansi = |c| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() };
    [
        ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("UTF-8 with a mark", marked.into()),
        ("Windows-1252", text.chars().map(ansi).collect()),
        ("CR", text.replace('\n', "\r").into()),
        ("Ctrl-Z", format!("{text}\x1a").into()),
        ("CRLF and Ctrl-Z", format!("{crlf}\x1a").into()),
        ("CRLF", crlf.into()),
    ]
}

#[test]
fn every_form_of_a_text_reads_alike() {
    let (stored, folder) = (FIRST.stored(), tempfile::tempdir().unwrap());
    for file in ["programs/western.src", "grammars/western.grammar", "grammars/western.y"] {
        let (path, readings) = (stored.join(file), load(&stored.join(format!("{file}.json"))));
        for (form, bytes) in forms(&std::fs::read_to_string(&path).unwrap()) {
            std::fs::write(folder.path().join(path.file_name().unwrap()), bytes).unwrap();
            let warning = (form == "Windows-1252").then_some("W0005");
            for reading in &readings {
                assert_eq!(replay(&FIRST, folder.path(), reading, warning), Ok(()), "{form}");
            }
            let run = minic_in(folder.path(), readings[0]["run"].as_str().unwrap());
            assert_eq!((run.out + &run.err).contains("W0005"), warning.is_some(), "{file}, {form}");
        }
    }
}

#[test]
fn fix_keeps_the_form_of_a_text() {
    let [before, after] = ["", ";"].map(|it| forms(&format!("print(\"5 €\"){it}\nprint(2);\n")));
    for ((form, before), (_, after)) in before.into_iter().zip(after) {
        assert_eq!(minic("fix -", before).raw_out, after, "{form}");
    }
}
