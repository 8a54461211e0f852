//! A real editor, with the set-up that the docs give for its version.

use std::process::Command;

use crate::support::run::{folder_of, root};

#[test]
fn neovim_shows_a_diagnostic_and_applies_its_fix_and_a_rename() {
    let page = std::fs::read_to_string(root().join("docs/editors.md")).unwrap();
    let blocks = Vec::from_iter(page.split("```").filter_map(|block| block.strip_prefix("lua")));
    let set_up = format!("if vim.lsp.config then {} else {} end", blocks[0], blocks[1]);
    let folder = folder_of(&[
        ("init.lua", &set_up),
        ("a.src", "procedure p is\nbegin\n   print(\"😀\")\nend p;\np;\n"),
    ]);
    let minic = std::path::Path::new(env!("CARGO_BIN_EXE_minic")).parent().unwrap().display();
    let run = Command::new("nvim")
        .args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.src", "-S"])
        .arg(root().join("tests/peers/neovim.lua"))
        .env("PATH", format!("{minic}:{}", std::env::var("PATH").unwrap()))
        .current_dir(&folder)
        .output()
        .expect("Neovim is installed");
    assert!(run.status.success(), "{run:?}");
    let saved = std::fs::read_to_string(folder.path().join("a.src")).unwrap();
    assert_eq!(saved, "procedure greet is\nbegin\n   print(\"😀\");\nend greet;\ngreet;\n");
}
