//! Work on many files at once, with as many threads as the machine will give.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// How many threads the environment allows.
pub(super) fn limit() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|it| it.parse().ok());
    asked.filter(|&it| it > 0).unwrap_or(usize::MAX)
}

/// The results are in the order of `items`. This thread works too, so it needs no other to start.
pub(super) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let share = || {
        let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        Vec::from_iter(places.map_while(|at| Some((at, work(items.get(at)?)))))
    };
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let threads = if items.len() > 1 { cores().min(limit()).min(items.len()) } else { 1 };
    let mut results = thread::scope(|scope| {
        let start = |_| thread::Builder::new().spawn_scoped(scope, share).ok();
        let helpers = Vec::from_iter((1..threads).map_while(start));
        let mut results = share();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|it| std::panic::resume_unwind(it)));
        }
        results
    });
    results.sort_by_key(|it| it.0);
    results.into_iter().map(|it| it.1).collect()
}
