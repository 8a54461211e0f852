//! An operation faults whenever control gets to it.
//!
//! ```text
//! int count = 0;               print(10 / count);    -- wrong
//! int count = 0; read(count);  print(10 / count);    -- right, as far as minic can tell
//! ```

use crate::analyses::ranges::Propagation;
use crate::program::Program;
use crate::{Bug, Finding};

pub(super) fn operations(program: &Program, ranges: &Propagation, found: &mut Vec<Finding>) {
    let faults = ranges.faults.iter();
    found.extend(faults.map(|&(id, fault)| Bug::SureFault(id, fault).at(program.span(id))));
}
