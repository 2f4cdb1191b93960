//! Where the time goes, for `--stats`.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// A sort of work. None is part of another.
#[derive(Clone, Copy)]
pub enum Phase {
    List,
    Read,
    Parse,
    Extract,
    Keywords,
    Index,
    Resolve,
    Rank,
    DocNames,
    Prose,
    Cache,
}

const NAMES: [&str; 11] = [
    "list files",
    "read",
    "parse",
    "extract facts",
    "repair keywords",
    "index",
    "resolve",
    "rank",
    "names in docs",
    "proofread",
    "cache",
];

static NANOSECONDS: [AtomicU64; NAMES.len()] = [const { AtomicU64::new(0) }; NAMES.len()];

impl Phase {
    /// Does `work`, and counts its time.
    pub fn time<T>(self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        NANOSECONDS[self as usize].fetch_add(start.elapsed().as_nanos() as u64, Ordering::Relaxed);
        result
    }
}

/// The time in each phase so far, summed over all threads.
pub fn totals() -> impl Iterator<Item = (&'static str, Duration)> {
    NAMES.into_iter().zip(NANOSECONDS.iter().map(|total| Duration::from_nanos(total.load(Ordering::Relaxed))))
}

/// How many files were analysed, and how many were checked. The cache answered for the rest.
pub static ANALYSED: AtomicU64 = AtomicU64::new(0);
pub static CHECKED: AtomicU64 = AtomicU64::new(0);

pub fn count(files: &AtomicU64) {
    files.fetch_add(1, Ordering::Relaxed);
}
