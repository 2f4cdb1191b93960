//! Tells which of the files that are gone a new file once was.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64;

/// The share of the longer text that two must have in common, as in git.
const MIN_LIKENESS: f64 = 0.5;

/// The files that are gone, by number.
#[derive(Default)]
pub struct Sources {
    /// For the hash of a line, the files that had it, and how many bytes it took up in each.
    files_containing: FxHashMap<u64, Vec<(usize, usize)>>,
    sizes: FxHashMap<usize, usize>,
}

impl Sources {
    pub fn add(&mut self, file: usize, text: &str) {
        for (line, bytes) in bytes_by_line(text) {
            self.files_containing.entry(line).or_default().push((file, bytes));
            *self.sizes.entry(file).or_default() += bytes;
        }
    }

    /// The file that is most like `text`, if any is enough so.
    pub fn likest(&self, text: &str) -> Option<usize> {
        let (mut common, mut size) = (FxHashMap::<usize, usize>::default(), 0);
        for (line, bytes) in bytes_by_line(text) {
            size += bytes;
            for &(file, old_bytes) in self.files_containing.get(&line).into_iter().flatten() {
                *common.entry(file).or_default() += bytes.min(old_bytes);
            }
        }
        let likeness =
            |(file, bytes): (usize, usize)| (bytes as f64 / size.max(self.sizes[&file]) as f64, Reverse(file));
        let alike = common.into_iter().map(likeness).filter(|&(likeness, _)| likeness >= MIN_LIKENESS);
        alike.max_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))).map(|(_, Reverse(file))| file)
    }
}

fn bytes_by_line(text: &str) -> FxHashMap<u64, usize> {
    let mut bytes = FxHashMap::default();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        *bytes.entry(xxh3_64(line.as_bytes())).or_default() += line.len();
    }
    bytes
}
