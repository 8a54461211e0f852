//! What reaches the terminal: colour, pipes, and source text that stays text.

use crate::support::run::{command, finish, folder_of, minic};

#[test]
fn colour_needs_a_terminal_or_a_flag() {
    let has_colour = |arguments, no_color| {
        finish(command(arguments).env("NO_COLOR", no_color), "exit;").err.contains('\x1b')
    };
    assert!(!has_colour("check -", ""));
    assert!(has_colour("check --color always -", "1"));
    let is_forced = |arguments, no_color| {
        let mut minic = command(arguments);
        finish(minic.env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color), "exit;")
            .err
            .contains('\x1b')
    };
    assert!(
        is_forced("check -", "")
            && !is_forced("check -", "1")
            && !is_forced("check --color never -", "")
    );
    assert!(!minic("check --color always --format json -", "exit;").out.contains('\x1b'));
}

#[cfg(target_os = "linux")]
#[test]
fn on_a_terminal_no_color_and_the_flag_turn_it_off() {
    let has_colour = |flags: &str, no_color: &str| {
        let (mut screen, terminal) = pseudo_terminal();
        let mut minic = command(&format!("check {flags} samples/broken/textbook.src"));
        minic.env("NO_COLOR", no_color).env("TERM", "xterm").stderr(terminal).status().unwrap();
        let mut start = [0];
        std::io::Read::read_exact(&mut screen, &mut start).unwrap();
        start == [0x1b]
    };
    assert_eq!(
        [has_colour("", ""), has_colour("", "1"), has_colour("--color never", "")],
        [true, false, false]
    );
}

#[cfg(target_os = "linux")]
fn pseudo_terminal() -> (std::fs::File, std::fs::File) {
    use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    let terminal = ioctl_tiocgptpeer(&screen, flags).unwrap();
    (screen.into(), terminal.into())
}

fn closed_pipe() -> std::io::PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_changes_neither_the_work_nor_the_status() {
    let long = "print(1);\n".repeat(2000) + "print(1 $ 2);";
    let files = [
        ("a.src", "int unused;"),
        ("b.src", "print(1)"),
        ("c.src", &long),
        ("d.src", "print(2)"),
        ("g", "S -> ab | ac"),
    ];
    for arguments in [
        "check .",
        "check . missing.src",
        "check --format json .",
        "check --format sarif .",
        "fix .",
        "fix --diff .",
        "tokens c.src",
        "ast c.src",
        "trace c.src",
        "grammar table g",
        "regex a{",
        "explain",
        "completions bash",
        "--help",
        "--no-such-flag",
    ] {
        let run = |is_out_closed: bool, is_err_closed: bool| {
            let (folder, mut minic) = (folder_of(&files), command(arguments));
            if is_out_closed {
                minic.stdout(closed_pipe());
            }
            if is_err_closed {
                minic.stderr(closed_pipe());
            }
            let run = finish(minic.current_dir(&folder), "");
            let texts = files.map(|it| std::fs::read(folder.path().join(it.0)).unwrap());
            ((run.status, texts), run.out, run.err)
        };
        let (work, out, err) = run(false, false);
        assert!(run(true, false) == (work.clone(), String::new(), err), "{arguments}");
        assert!(run(false, true) == (work.clone(), out, String::new()), "{arguments}");
        assert!(run(true, true).0 == work, "{arguments}");
    }
}

#[cfg(unix)]
#[test]
fn no_control_or_direction_character_is_written_raw() {
    let odd = "\x1b[2J\u{202e}\u{9b}\x7f\x08";
    let text = format!("print(\"{odd}\" + 1) -- {odd}\nx {odd} = \"\\{odd}\"; print(\"{odd}\n");
    let name = format!("{odd}.src");
    let folder = folder_of(&[(&name, &text)]);
    let formats =
        ["human", "short", "json", "sarif"].map(|format| format!("check --format {format}"));
    let others = [
        "tokens",
        "trace",
        "ast",
        "ast --format json",
        "ast --format dot",
        "fix",
        "check absent\x1b",
    ];
    for arguments in formats.iter().map(String::as_str).chain(others) {
        let run = crate::support::run::minic_in(folder.path(), &format!("{arguments} {name}"));
        let is_raw = |c| "\x1b\u{202e}\u{9b}\x7f\x08".contains(c);
        assert!(
            run.status > 0 && !run.out.contains(is_raw) && !run.err.contains(is_raw),
            "{arguments}"
        );
    }
    assert_eq!(
        crate::support::run::minic_in(folder.path(), "check --format json .").json_lines()[0]["file"],
        format!("./{name}")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_diff_is_readable_on_a_terminal_and_exact_in_a_pipe() {
    let folder = folder_of(&[]);
    std::fs::write(folder.path().join("\x1b.src"), b"-- caf\xE9 \x1b[2J\rprint(1)\r").unwrap();
    let (mut screen, terminal) = pseudo_terminal();
    command("fix --diff .").current_dir(&folder).stdout(terminal).output().unwrap();
    let mut shown = Vec::new();
    // The end of a terminal's output is an error.
    _ = std::io::Read::read_to_end(&mut screen, &mut shown);
    assert_eq!(
        String::from_utf8(shown).unwrap().replace("\r\n", "\n"),
        "--- ./<U+001B>.src\n+++ ./<U+001B>.src\n@@ -1,2 +1,2 @@\n -- café <U+001B>[2J\n-print(1)\n+print(1);\n"
    );
    let piped = crate::support::run::minic_in(folder.path(), "fix --diff .").raw_out;
    assert!(piped.starts_with(b"--- \"./\\033.src\"\n"));
    assert!(piped.ends_with(b"+-- caf\xE9 \x1b[2J\rprint(1);\r\n\\ No newline at end of file\n"));
}

#[test]
fn carets_line_up_under_tabs_and_wide_characters() {
    let report = minic("check -", "\tprint(\"日本\",\t数);").err;
    let lines: Vec<&str> = report.lines().collect();
    assert_eq!(lines[1], "  ┌─ <stdin>:1:14");
    assert_eq!(lines[3], "1 │     print(\"日本\",   数);");
    assert_eq!(lines[4], "  │                     ^^ unknown name");
}

#[test]
fn what_the_lexer_calls_invisible_is_never_shown_raw() {
    let is_hidden = |c: char| minic_lexer::is_invisible(c) && !minic_text::is_unsafe(c);
    assert_eq!(('\0'..=char::MAX).find(|&c| is_hidden(c)), None);
}

#[test]
fn a_long_line_is_shown_as_a_window() {
    let report = minic("check -", format!("int n;{0}n = 2.5;{0}", "print(n);".repeat(9000))).err;
    assert!(report.contains("<stdin>:1:81011") && report.contains("print(n);n = 2.5;print(n);"));
    assert!(report.lines().all(|line| line.chars().count() < 260), "{report}");
}
