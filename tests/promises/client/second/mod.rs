//! The public items that the second release added.

mod frontend;
mod grammar;
mod phases;
mod text;
mod views;
mod workbench;

/// What `write` has written.
fn written<T>(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<T>) -> String {
    let mut out = Vec::new();
    write(&mut out).unwrap();
    String::from_utf8(out).unwrap()
}
