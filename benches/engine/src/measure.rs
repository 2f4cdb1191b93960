//! Clocks and scales.

use std::hint::black_box;
use std::time::Instant;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const RUNS: usize = 15;

/// The result of one run, and its milliseconds.
pub fn once<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64() * 1e3)
}

/// The median milliseconds of several runs.
pub fn median<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut times: Vec<f64> = (0..RUNS).map(|_| once(&mut work).1).collect();
    times.sort_by(f64::total_cmp);
    times[RUNS / 2]
}

/// What `build` makes, with the milliseconds that it takes and the megabytes that it keeps.
pub fn built<T>(build: impl FnOnce() -> T) -> (T, f64, f64) {
    let before = HEAP.current_usage();
    let (result, milliseconds) = once(build);
    (result, milliseconds, (HEAP.current_usage() as f64 - before as f64) / 1e6)
}
