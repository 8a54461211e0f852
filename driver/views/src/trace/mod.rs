//! The moves of the parser: as a table for the terminal, or as a page for a browser.

mod page;
mod panels;
mod table;
mod tree;
mod words;

pub use page::write_page;
pub use table::write_table;
