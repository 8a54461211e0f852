//! The few types and numbers of the protocol that the server needs. All else is plain JSON.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Position {
    pub(crate) line: u32,
    pub(crate) character: u32,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Range {
    pub(crate) start: Position,
    pub(crate) end: Position,
}

/// With no range, it replaces the whole text.
#[derive(Deserialize)]
pub(crate) struct TextChange {
    pub(crate) range: Option<Range>,
    pub(crate) text: String,
}

pub(crate) const INCREMENTAL_SYNC: u8 = 2;

pub(crate) mod severity {
    pub(crate) const ERROR: u8 = 1;
    pub(crate) const WARNING: u8 = 2;
    pub(crate) const INFORMATION: u8 = 3;
}

pub(crate) mod completion_kind {
    pub(crate) const FUNCTION: u8 = 3;
    pub(crate) const VARIABLE: u8 = 6;
    pub(crate) const KEYWORD: u8 = 14;
}

pub(crate) mod symbol_kind {
    pub(crate) const FUNCTION: u8 = 12;
    pub(crate) const VARIABLE: u8 = 13;
    pub(crate) const CONSTANT: u8 = 14;
}
