//! minic beside other tools, which must be installed: `cargo test --test peers`.

mod bison;
mod neovim;
#[path = "../support/mod.rs"]
mod support;
