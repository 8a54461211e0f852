//! The commands of the releases: their flags, exit statuses, JSON keys and codes.

use std::path::Path;

use serde_json::{Value, json};

use crate::readings::{FIRST, Release, SECOND, compare, load, replay};
use crate::run::{folder_of, minic, minic_in};

/// An exit status and a command. Each of `{a,b}` is tried.
const STATUSES: &str = "
0 {-h,--help,-V,--version,help}
0 help {check,fix,tokens,ast,trace,grammar,regex,explain,lsp,completions}
0 grammar {help,sets -h,table -h,classify -h,parse -h,rewrite --help}
2 {,nonsense,check,check --nonsense,check --format nonsense programs,explain E9999}
0 --color {auto,always,never} check programs/western.src
0 {check,fix --diff,tokens,ast,trace} programs/western.src --color never
0 {check,fix,tokens,ast,trace} -
1 {check,fix --diff,ast,trace} broken/E0101.src
1 tokens broken/E0001.src
2 {check,fix,tokens,ast,trace,grammar sets} absent
2 check grammars
0 check --format {human,short,json,sarif} programs
1 check --format {human,short,json,sarif} programs/western.src broken/E0101.src
1 {check,ast,trace} --recovery {repair,panic,none} broken/E0101.src
0 check --syntax-only broken/E0201.src
1 check --max-errors {0,1} broken/E0201.src
1 check --deny-warnings programs/warnings.src
0 ast --format {tree,json,dot} programs/western.src
0 grammar {sets,table,table --method precedence,classify}
0 grammar {sets,table,classify,rewrite,parse --input n} grammars/nested.grammar --split {auto,words,letters,spaces}
0 grammar {sets,table,classify,parse --input n} grammars/nested.grammar --format {text,json,markdown,latex}
0 grammar {table --method slr,table --method precedence,parse --input n} grammars/nested.grammar --format dot
0 grammar --yacc --split auto --format json --color never sets grammars/yacc.txt
0 grammar {sets,table --method lalr,classify,rewrite,parse --input n} grammars/yacc.txt --yacc
0 grammar {sets --why S,table --sync,table --method lr1 --all} grammars/nested.grammar
0 grammar {table,parse --input (n)} grammars/nested.grammar --method {ll1,precedence,lr0,slr,lalr,lr1}
1 grammar table grammars/ambiguous.grammar --method {ll1,precedence,lr0,slr,lalr,lr1}
0 grammar parse grammars/nested.grammar --input (n) --method backtrack
1 grammar parse grammars/nested.grammar --input (n --recovery {panic,first-follow,follow,none}
1 grammar parse grammars/nested.grammar --input (n --method precedence --recovery {phrase,none}
1 grammar parse grammars/nested.grammar --input (n --method {lr0,slr,lalr,lr1} --recovery {phrase,panic,none}
1 grammar parse grammars/nested.grammar --input (n --method backtrack --recovery none
0 grammar rewrite grammars/ambiguous.grammar {,--left-recursion,--left-factor,--left-recursion --left-factor}
1 grammar {sets,table,classify,rewrite} broken/E0401.grammar
0 regex a|b --format {text,json,markdown,latex,dot}
0 regex a|b --input a
1 regex {a|b --input ab,(a}
0 explain
0 completions {bash,elvish,fish,powershell,zsh}
";

/// What the second release added. These run among its own files.
const SECOND_STATUSES: &str = "
0 {help test,test -h,test --help,test -,test markers/no-marker.src --color never}
2 test {,absent,grammars,snapshots/semicolon.src.snap,--recovery nonsense markers}
0 test --recovery {repair,panic,none} markers/no-marker.src
0 test --bless markers/no-marker.src
1 test encoded/cyrillic.src
0 {check,fix,fix --diff,test,tokens,ast,trace} encoded/cyrillic.src --encoding windows-1251
0 check encoded/japanese.src --encoding {shift_jis,cp932}
0 check encoded/cyrillic.src --encoding {latin2,latin-1,koi8-r}
0 check markers/no-marker.src --encoding {gbk,cp936,cp949,cp950}
1 check encoded/cyrillic.src --encoding shift_jis
2 {check,fix,test,tokens,ast,trace} encoded/cyrillic.src --encoding nonsense
0 trace markers/no-marker.src {--errors,--format text,--format html}
1 trace snapshots/semicolon.src {--errors,--format text,--format html} --recovery {repair,panic,none}
2 trace markers/no-marker.src --format nonsense
0 grammar {sets,table,classify,rewrite,parse --input a} encoded/greek.grammar --encoding windows-1253
0 grammar {sets,table --method lalr,classify,rewrite,parse --input a} encoded/greek.grammar {--notation plain,--empty #,--terminator .,--terminator ;,--slashes}
0 grammar --notation plain --empty # --terminator ; --slashes --encoding latin2 sets conflicts/sums.grammar
0 grammar sets {grammars/wirth.txt --notation ebnf,grammars/antlr.txt --notation antlr,grammars/expected.y --notation yacc}
2 grammar sets conflicts/sums.grammar {--notation nonsense,--terminator x,--encoding nonsense}
0 grammar parse conflicts/sums.grammar --input n --format html --method {precedence,lr0,slr,lalr,lr1}
0 grammar parse grammars/colon.grammar --input acb --format html --method {ll1,backtrack}
1 grammar parse grammars/colon.grammar --input ac --format html
0 grammar table grammars/expected.y --method lalr
1 grammar table grammars/no-default-prec.grammar --method lalr
1 grammar {sets,table,classify,rewrite} broken/E0407.grammar
0 regex --textbook a+b {,--input b}
1 regex --textbook {a+b --input ab,∅ --input a}
";

fn expand(command: &str) -> Vec<String> {
    let Some((before, rest)) = command.split_once('{') else { return vec![command.into()] };
    let (choices, after) = rest.split_once('}').unwrap();
    choices.split(',').flat_map(|it| expand(&format!("{before}{it}{after}"))).collect()
}

#[test]
fn every_command_and_flag_gives_its_status() {
    check_statuses(FIRST.copy(&["programs", "grammars", "broken"]).path(), STATUSES);
    let copy = SECOND.copy(&["grammars", "broken", "conflicts", "encoded", "markers", "snapshots"]);
    check_statuses(copy.path(), SECOND_STATUSES);
}

fn check_statuses(folder: &Path, statuses: &str) {
    for (status, commands) in statuses.trim().lines().map(|it| it.split_once(' ').unwrap()) {
        for command in expand(commands) {
            let run = minic_in(folder, &command);
            assert_eq!(run.status.to_string(), status, "minic {command}\n{}", run.err);
        }
    }
}

#[test]
fn json_and_sarif_keep_their_keys() {
    for release in [FIRST, SECOND] {
        for reading in load(&release.stored().join("outputs.json")) {
            assert_eq!(replay(&release, &release.stored(), &reading, None), Ok(()));
        }
    }
}

#[test]
fn html_is_a_whole_page() {
    for command in
        ["trace snapshots/semicolon.src", "grammar parse grammars/colon.grammar --input c"]
    {
        let page = minic_in(&SECOND.stored(), &format!("{command} --format html")).out;
        assert!(page.to_lowercase().starts_with("<!doctype html>"), "{command}");
    }
}

#[test]
fn the_short_format_keeps_its_fields() {
    let run = minic_in(&FIRST.stored(), "check --format short broken/E0201.src");
    assert!(run.err.starts_with("broken/E0201.src:2:7: error[E0201]: "), "{}", run.err);
}

#[test]
fn fix_writes_in_place_unless_asked_for_a_diff() {
    let folder = folder_of(&[("a.src", "print(1)\nprint(2);\n")]);
    let text = || std::fs::read_to_string(folder.path().join("a.src")).unwrap();
    assert!(minic_in(folder.path(), "fix --diff a.src").out.contains("\n+print(1);\n"));
    assert_eq!(text(), "print(1)\nprint(2);\n");
    assert_eq!(minic_in(folder.path(), "fix .").status, 0);
    assert_eq!(text(), "print(1);\nprint(2);\n");
}

#[test]
fn every_code_is_still_explained() {
    let list = minic("explain", "").out;
    for code in SECOND.codes.lines() {
        let run = minic(&format!("explain {code}"), "");
        assert!(run.status == 0 && run.out.contains(code) && list.contains(code), "{code}");
    }
}

#[test]
fn the_language_server_keeps_its_capabilities() {
    check_capabilities(&FIRST);
    check_capabilities(&SECOND);
}

fn check_capabilities(release: &Release) {
    let messages = [
        json!({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}),
        json!({"jsonrpc": "2.0", "method": "initialized", "params": {}}),
        json!({"jsonrpc": "2.0", "id": 2, "method": "shutdown"}),
        json!({"jsonrpc": "2.0", "method": "exit"}),
    ];
    let frame = |body: String| format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let input = messages.map(|it| frame(it.to_string())).concat();
    let recorded = std::fs::read_to_string(release.stored().join("lsp.json")).unwrap();
    let recorded: Value = serde_json::from_str(&recorded).unwrap();
    for command in ["lsp", "lsp --stdio"] {
        let run = minic(command, &input);
        let body = run.out.split_once("\r\n\r\n").unwrap().1;
        let mut reply: Value =
            serde_json::Deserializer::from_str(body).into_iter().next().unwrap().unwrap();
        // A server may come to offer more kinds of these.
        for list in [
            "codeActionProvider/codeActionKinds",
            "executeCommandProvider/commands",
            "signatureHelpProvider/triggerCharacters",
            "semanticTokensProvider/legend/tokenTypes",
            "semanticTokensProvider/legend/tokenModifiers",
        ] {
            let pointer = format!("/result/capabilities/{list}");
            let Some(Value::Array(old)) = recorded.pointer(&pointer) else { continue };
            let new = reply.pointer_mut(&pointer).expect(list).as_array_mut().unwrap();
            new.retain(|it| old.contains(it));
        }
        assert_eq!((run.status, compare(&recorded, &reply, false)), (0, Ok(())));
    }
}
