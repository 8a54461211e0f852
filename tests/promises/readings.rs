//! Compares a run with what a release gave. docs/testing.md has the format of a reading.

use std::path::{Path, PathBuf};

use serde_json::{Deserializer, Value, json};

use crate::run::{Run, minic_in, root};

/// The keys of these objects are symbols, so one more is a different answer.
const BY_SYMBOL: [&str; 11] = [
    "first",
    "follow",
    "table",
    "action",
    "goto",
    "leading",
    "trailing",
    "relations",
    "f",
    "g",
    "moves",
];

pub(crate) struct Release {
    /// From the root of the repository.
    pub(crate) folder: &'static str,
    /// Every code that it had.
    pub(crate) codes: &'static str,
}

pub(crate) const FIRST: Release =
    Release { folder: "tests/promises/stored", codes: include_str!("stored/codes.txt") };
pub(crate) const SECOND: Release = Release {
    folder: "tests/promises/stored/second",
    codes: concat!(include_str!("stored/codes.txt"), include_str!("stored/second/codes.txt")),
};

impl Release {
    pub(crate) fn stored(&self) -> PathBuf {
        root().join(self.folder)
    }

    /// Copies these folders, so that a faulty command cannot change what is stored.
    pub(crate) fn copy(&self, folders: &[&str]) -> tempfile::TempDir {
        let copy = tempfile::tempdir().unwrap();
        for folder in folders {
            let target = copy.path().join(folder);
            std::fs::create_dir(&target).unwrap();
            for entry in self.stored().join(folder).read_dir().unwrap().map(Result::unwrap) {
                std::fs::copy(entry.path(), target.join(entry.file_name())).unwrap();
            }
        }
        copy
    }
}

pub(crate) fn load(path: &Path) -> Vec<Value> {
    let text = std::fs::read_to_string(path).unwrap_or_else(|it| panic!("{path:?}: {it}"));
    let readings: Vec<Value> = serde_json::from_str(&text).unwrap();
    assert!(!readings.is_empty(), "{path:?} is empty");
    readings
}

/// Runs the reading's command in `folder`. Warnings with the `excused` code do not count.
pub(crate) fn replay(
    release: &Release,
    folder: &Path,
    reading: &Value,
    excused: Option<&str>,
) -> Result<(), String> {
    let arguments = reading["run"].as_str().unwrap();
    let Run { status, out, err, .. } = minic_in(folder, arguments);
    // A later version may add warnings, and may warn differently about a broken file.
    let counts = |code: &str| {
        !code.starts_with('W')
            || (status == 0 && release.codes.contains(code) && Some(code) != excused)
    };
    let values = Deserializer::from_str(&out).into_iter().collect::<Result<Vec<Value>, _>>();
    let mut values = values.map_err(|it| format!("{arguments}: {it}"))?;
    values.retain(|it| it["code"].as_str().is_none_or(counts));
    let codes = Vec::from_iter(codes_in(&err).filter(|it| counts(it)));
    let found = json!({"run": arguments, "status": status, "out": values, "codes": codes});
    compare(reading, &found, false).map_err(|it| format!("{arguments}: {it}\n{err}"))
}

fn codes_in(text: &str) -> impl Iterator<Item = &str> {
    let is_code =
        |it: &&str| it.len() == 5 && it.starts_with(['E', 'W']) && it[1..].parse::<u16>().is_ok();
    text.split(['[', ']']).filter(is_code)
}

/// `found` may have more keys than `recorded`, unless it `is_closed`.
pub(crate) fn compare(recorded: &Value, found: &Value, is_closed: bool) -> Result<(), String> {
    let item = |at, old, new| compare(old, new, is_closed).map_err(|it| format!("[{at}]{it}"));
    match (recorded, found) {
        (Value::String(old), Value::String(_)) if old == "<text>" => Ok(()),
        (Value::String(old), Value::Number(_)) if old == "<number>" => Ok(()),
        (Value::String(old), Value::Bool(_)) if old == "<bool>" => Ok(()),
        (Value::String(old), Value::Array(_)) if old == "<list>" => Ok(()),
        (Value::Object(old), Value::Array(new))
            if old.contains_key("<each>") && !new.is_empty() =>
        {
            new.iter().enumerate().try_for_each(|(at, new)| item(at, &old["<each>"], new))
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            (0..old.len()).try_for_each(|at| item(at, &old[at], &new[at]))
        }
        (Value::Object(old), Value::Object(new)) if !is_closed || old.len() == new.len() => {
            old.iter().try_for_each(|(key, old)| {
                let new = new.get(key).ok_or_else(|| format!(".{key} is gone"))?;
                let is_closed = is_closed || (old.is_object() && BY_SYMBOL.contains(&&**key));
                compare(old, new, is_closed).map_err(|it| format!(".{key}{it}"))
            })
        }
        _ if recorded == found => Ok(()),
        _ => Err(format!(" was {recorded}, and is {found}")),
    }
}

#[test]
fn only_an_added_key_passes() {
    let recorded =
        json!({"line": 1, "first": {"S": ["a"]}, "notes": {"<each>": "<text>"}, "to": null});
    let passes = |change: fn(&mut Value)| {
        let mut found = json!({"line": 1, "first": {"S": ["a"]}, "notes": ["any"], "to": null});
        change(&mut found);
        compare(&recorded, &found, false).is_ok()
    };
    assert!(passes(|it| it["added"] = json!(1)));
    assert!(!passes(|it| it["line"] = json!(2)));
    assert!(!passes(|it| _ = it.as_object_mut().unwrap().remove("to")));
    assert!(!passes(|it| it["first"]["S"] = json!(["a", "b"])));
    assert!(!passes(|it| it["first"]["T"] = json!([])));
    assert!(!passes(|it| it["notes"] = json!([])));
    assert!(!passes(|it| it["notes"] = json!([1])));
}
