//! What the tests and the benchmarks share. Each of them uses a part.
#![allow(dead_code)]

pub(crate) mod generator;
pub(crate) mod gnat;
pub(crate) mod mistakes;
pub(crate) mod run;
pub(crate) mod scoring;
pub(crate) mod soundness;
