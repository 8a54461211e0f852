//! `patch` and `git apply` must turn the output of `fix --diff` into the bytes that `fix` writes.
#![cfg(unix)]

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::run::{files_in, folder_of};

type Files = Vec<(PathBuf, Vec<u8>)>;

/// What the folder `work` holds after `script` has run in it.
fn after(script: &str, files: &Files) -> BTreeMap<PathBuf, Vec<u8>> {
    let top = folder_of(&[]);
    let work = top.path().join("work");
    for (name, bytes) in files {
        fs::create_dir_all(work.join(name).parent().unwrap()).unwrap();
        fs::write(work.join(name), bytes).unwrap();
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", script]).env("MINIC", env!("CARGO_BIN_EXE_minic")).current_dir(&work);
    // The user's own settings may make git change line ends.
    let run = shell.env("GIT_CONFIG_GLOBAL", "/dev/null").output().unwrap();
    assert!(run.status.success(), "{script}: {run:?}");
    let paths = walkdir::WalkDir::new(&work).into_iter().map(|it| it.unwrap().into_path());
    let read = |path: &Path| (path.strip_prefix(&work).unwrap().into(), fs::read(path).unwrap());
    paths.filter(|path| path.is_file()).map(|path| read(&path)).collect()
}

#[track_caller]
fn assert_applies(setup: &str, paths: &str, files: &Files) {
    let wanted = after(&format!("{setup}\n\"$MINIC\" fix {paths}; [ $? -lt 2 ]"), files);
    assert!(wanted != after(setup, files), "nothing to fix in {paths}");
    for tool in ["patch -p0", "git apply", "(git init -q .. && git apply)"] {
        let script = format!("{setup}\n\"$MINIC\" fix --diff {paths} | {tool}");
        assert!(after(&script, files) == wanted, "{script}");
    }
}

fn broken(names: &[&[u8]]) -> Files {
    names.iter().map(|name| (OsStr::from_bytes(name).into(), b"print(1)\n".into())).collect()
}

#[test]
fn whatever_the_bytes() {
    let texts: [&[u8]; 16] = [
        b"\xEF\xBB\xBFprint(1)\nprint(2);\n",
        b"\xEF\xBB\xBF-- a\nprint(1)\n",
        b"print(\"caf\xE9\")\n",
        b"int \xF7\xE8\xF1\xEB\xEE = 1\nprint(\xF7\xE8\xF1\xEB\xEE);\n",
        b"-- \x95\x5C\x8E\xA6 \xEE\xE0\nprint(1)\n",
        b"-- \xC3\xA9 \xFF\nprint(1)\n",
        "\u{200b}print(1); -- \u{202e}\x1b\n".as_bytes(),
        b"print(1);\0\n",
        b"print(1)\r\n\r\nif true then\r\n  print(2);\r\n",
        b"print(1)\rprint(2);\r",
        b"print(1)\r\nprint(2)\nprint(3)\rprint(4);\n",
        b"print(1)",
        b"print(1)\nprint(2);",
        b"print(1)\r\n\x1a",
        b"print(1)\x1a\r\n",
        "\u{200b}".as_bytes(),
    ];
    let samples = files_in("samples/broken").into_iter().chain(files_in("tests/programs"));
    let texts = texts.map(Vec::from).into_iter().chain(samples.map(|it| it.1.into()));
    let files = texts.enumerate().map(|(at, text)| (format!("{at}.src").into(), text)).collect();
    assert_applies("", "*.src", &files);
}

#[test]
fn whatever_lines_come_and_go() {
    let lines = ["print(1);\n", "print(1)\n", "\n", "end if;\n", "if true then\n", ";\n"];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = || -> String {
        let line = |_| lines[rng.usize(..12).saturating_sub(6)];
        (0..20).map(line).collect()
    };
    assert_applies(
        "",
        ".",
        &(0..200).map(|at| (format!("{at}.src").into(), text().into())).collect(),
    );
}

#[test]
fn whatever_the_names() {
    let files = broken(&[
        b"a b.src",
        "число.src".as_bytes(),
        "é è.src".as_bytes(),
        b"it's.src",
        b"\"q\".src",
        b"back\\slash.src",
        b"tab\tline\n.src",
        b"caf\xE9.src",
        b"my folder/a.src",
    ]);
    assert_applies("", "*.src", &files);
    assert_applies("", ".", &files);
}

#[test]
fn whatever_the_paths() {
    let files = broken(&[b"a.src", b"b/a.src", b"b/c/a.src"]);
    for paths in
        ["a.src", "./a.src", "b", "b/c/a.src", "a.src b/", "\"$PWD\"", "../work/b/../a.src"]
    {
        assert_applies("", paths, &files);
    }
    for paths in [".", "link.src", "linked/a.src"] {
        assert_applies("ln -s b/a.src link.src; ln -s b/c linked", paths, &files);
    }
    let outside = after("cd b; \"$MINIC\" fix --diff ../a.src | patch ../a.src", &files);
    assert_eq!(outside[Path::new("a.src")], b"print(1);\n");
}
