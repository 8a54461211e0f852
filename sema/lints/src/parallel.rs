//! A trick for speed: the graph of one routine has nothing to do with that of another, so several
//! threads can share the routines out.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use minic_ast::RoutineId;

use crate::program::Program;
use crate::{Finding, families};

/// So many routines are taken at once.
const SHARE: usize = 32;

/// The findings of one routine stay together and in order. This thread works too, so it needs no
/// other to start.
pub(crate) fn findings(
    program: &Program,
    routines: &[Option<RoutineId>],
    threads: usize,
) -> Vec<Finding> {
    let next = AtomicUsize::new(0);
    let work = || {
        let take = || routines.chunks(SHARE).nth(next.fetch_add(1, Ordering::Relaxed));
        families::of_routines(program, std::iter::from_fn(take).flatten().copied())
    };
    thread::scope(|scope| {
        let start = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let helpers = Vec::from_iter((1..threads).map_while(start));
        let mut found = families::of_program(program);
        found.extend(work());
        for helper in helpers {
            found.extend(helper.join().unwrap_or_else(|it| std::panic::resume_unwind(it)));
        }
        found
    })
}
