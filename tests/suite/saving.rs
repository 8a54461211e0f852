//! What `minic fix` keeps of a file besides its text, and when it leaves the file alone.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use rustix::fs::{CWD, Mode, mkfifoat};
use tempfile::TempDir;

use crate::support::run::{command, folder_of, minic_in};

const BROKEN: &str = "print(1)\n";
const FIXED: &str = "print(1);\n";
const USER: u32 = 4001;
const COLLEAGUE: u32 = 4002;
const TEAM: u32 = 4003;

/// A folder that all may write, and the broken `a.src` in it.
fn broken_file(mode: u32) -> (TempDir, PathBuf) {
    let folder = folder_of(&[("a.src", BROKEN)]);
    let file = folder.path().join("a.src");
    set_mode(folder.path(), 0o777);
    set_mode(&file, mode);
    (folder, file)
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, PermissionsExt::from_mode(mode)).unwrap();
}

fn is_root() -> bool {
    rustix::process::geteuid().is_root()
}

/// Only root can do so. For anyone else the file stays their own, and the tests check that case.
fn give(file: &Path, owner: u32) {
    if is_root() {
        chown(file, Some(owner), Some(TEAM)).unwrap();
    }
}

/// The status and the messages of `minic fix a.src`, run by a user who is not root.
fn fix_as_user(folder: &Path) -> (i32, String) {
    // The user may not be able to reach the build folder, but can run an open file.
    let mut minic = Command::new("/proc/self/fd/0");
    minic.stdin(File::open(env!("CARGO_BIN_EXE_minic")).unwrap());
    if is_root() {
        minic.uid(USER).gid(TEAM).env_remove("TMPDIR");
    }
    let run = minic.args(["fix", "a.src"]).current_dir(folder).output().unwrap();
    (run.status.code().unwrap(), String::from_utf8(run.stderr).unwrap())
}

fn rights(file: &Path) -> (u32, u32, u32) {
    file.metadata().map(|it| (it.uid(), it.gid(), it.mode())).unwrap()
}

#[track_caller]
fn assert_holds(file: &Path, text: &str) {
    assert_eq!(fs::read_to_string(file).unwrap(), text);
    let names = fs::read_dir(file.parent().unwrap()).unwrap().map(|it| it.unwrap().path());
    assert_eq!(names.filter(|it| it.extension().is_none()).count(), 0, "a file is left over");
}

#[test]
fn a_file_that_the_user_may_not_write_is_left_alone() {
    for (owner, mode) in [(USER, 0o444), (COLLEAGUE, if is_root() { 0o644 } else { 0o464 })] {
        let (folder, file) = broken_file(mode);
        give(&file, owner);
        let (status, said) = fix_as_user(folder.path());
        assert!(status == 2 && said.contains("cannot write a.src, which is unchanged"), "{said}");
        assert_holds(&file, BROKEN);
    }
}

#[test]
fn owner_group_and_mode_are_kept() {
    for (owner, mode) in [(COLLEAGUE, 0o664), (USER, 0o640), (USER, 0o4750)] {
        let (folder, file) = broken_file(mode);
        give(&file, owner);
        set_mode(&file, mode);
        let before = rights(&file);
        assert_eq!((fix_as_user(folder.path()).0, rights(&file)), (0, before));
        assert_holds(&file, FIXED);
    }
    let (folder, file) = broken_file(0o600);
    give(&file, USER);
    let before = rights(&file);
    assert_eq!((minic_in(folder.path(), "fix a.src").status, rights(&file)), (0, before));
}

#[test]
fn a_mode_that_cannot_be_kept_is_a_reason_to_refuse() {
    let (folder, file) = broken_file(0o4777);
    fs::hard_link(&file, folder.path().join("b.src")).unwrap();
    let (status, said) = fix_as_user(folder.path());
    assert!(status == 2 && said.contains("set-ID"), "{said}");
    assert_holds(&file, BROKEN);
}

#[test]
fn a_writable_file_in_a_read_only_folder_is_fixed() {
    let (folder, file) = broken_file(0o666);
    set_mode(folder.path(), 0o555);
    assert_eq!(fix_as_user(folder.path()).0, 0);
    set_mode(folder.path(), 0o755);
    assert_holds(&file, FIXED);
}

#[test]
fn hard_links_stay_one_file() {
    let (folder, file) = broken_file(0o644);
    let link = folder.path().join("b.src");
    fs::hard_link(&file, &link).unwrap();
    assert_eq!(minic_in(folder.path(), "fix a.src").status, 0);
    assert_holds(&link, FIXED);
    assert_eq!(file.metadata().unwrap().nlink(), 2);
}

#[test]
fn extended_attributes_are_kept() {
    let (folder, file) = broken_file(0o644);
    // Not every file system has them.
    let mark = xattr::set(&file, "user.mark", b"7").is_ok().then(|| b"7".to_vec());
    assert_eq!(minic_in(folder.path(), "fix a.src").status, 0);
    assert_eq!(xattr::get(&file, "user.mark").ok().flatten(), mark);
    assert_holds(&file, FIXED);
}

#[test]
fn a_failed_write_in_place_loses_nothing() {
    // The old text fits the limit of 512 bytes on the size of a file, and the new one does not.
    let text = BROKEN.repeat(56);
    let folder = folder_of(&[("a.src", &text)]);
    fs::hard_link(folder.path().join("a.src"), folder.path().join("b.src")).unwrap();
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" fix a.src";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_minic")]).env("TMPDIR", folder.path());
    assert_eq!(shell.current_dir(&folder).output().unwrap().status.code(), Some(2));
    assert_holds(&folder.path().join("a.src"), &text);
}

#[test]
fn a_change_made_meanwhile_is_kept() {
    for has_hard_link in [false, true] {
        let folder = folder_of(&[("edited.src", "print(2)\n")]);
        let [file, edited, link] =
            ["a.src", "edited.src", "b.src"].map(|it| folder.path().join(it));
        if has_hard_link {
            fs::hard_link(&edited, link).unwrap();
        }
        // A named pipe holds minic in the middle of its reading, while an editor saves the file.
        mkfifoat(CWD, &file, Mode::RWXU).unwrap();
        let minic = command("fix a.src").current_dir(&folder).spawn().unwrap();
        let mut pipe = File::options().write(true).open(&file).unwrap();
        pipe.write_all(BROKEN.as_bytes()).unwrap();
        fs::rename(edited, &file).unwrap();
        drop(pipe);

        let run = minic.wait_with_output().unwrap();
        assert_eq!(run.status.code(), Some(2));
        assert!(run.stderr.starts_with(b"error: a.src changed while it was being fixed"));
        assert_holds(&file, "print(2)\n");
    }
}
