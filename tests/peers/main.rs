//! minic beside other tools, which must be installed: `cargo test --test peers`.

mod bison;
mod neovim;
mod patch;
#[path = "../support/mod.rs"]
mod support;
