//! Counts of every name over many files, kept up to date one file at a time.

use std::collections::hash_map::Entry;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::file_counts::{FileCounts, NameCounts};
use crate::correct::{Fingerprints, Shortlist, parts};
use crate::stored::{Packed, Packer, Unpacker, packed};
use crate::syntax::{Name, WordHash};

/// The names of one language in a project or a standard library.
#[derive(Default)]
pub struct NameIndex {
    rows: Vec<Row>,
    /// Each name's position in `rows` and `fingerprints`.
    positions: FxHashMap<Name, u32>,
    fingerprints: OnceLock<Fingerprints>,
    /// How many distinct names hold each word.
    parts: FxHashMap<WordHash, i32>,
    /// The files by their numbers, with `None` for a number that is free.
    paths: Vec<Option<Arc<Path>>>,
    /// The numbers of all the files, in order of path.
    files: Vec<u32>,
    /// The files that implement or extend each type name, or declare a module of that name.
    relatives: FxHashMap<Name, Vec<Arc<Path>>>,
    pub macro_importers: i32,
    legacy_files: i32,
}

struct Row {
    name: Name,
    counts: NameCounts,
    /// The numbers of the files in which it occurs, in order of path.
    files: Vec<u32>,
}

/// Some of an index's files, in order of path.
#[derive(Clone, Copy)]
pub struct Files<'a> {
    numbers: &'a [u32],
    paths: &'a [Option<Arc<Path>>],
}

impl<'a> Files<'a> {
    pub fn len(self) -> usize {
        self.numbers.len()
    }

    #[cfg(feature = "internals")]
    pub fn is_empty(self) -> bool {
        self.numbers.is_empty()
    }

    pub fn iter(self) -> impl Iterator<Item = &'a Arc<Path>> {
        self.numbers.iter().filter_map(move |&number| self.paths.get(number as usize)?.as_ref())
    }

    /// Where `path` is or would be.
    fn search(self, path: &Path) -> Result<usize, usize> {
        let text = |&number: &u32| self.paths.get(number as usize)?.as_deref().map(Path::as_os_str);
        self.numbers.binary_search_by_key(&Some(path.as_os_str()), text)
    }
}

/// The file whose names are being counted.
struct Counted<'a> {
    path: &'a Path,
    number: u32,
    /// Whether it comes after all the others, as each does while a project is first read.
    is_last: bool,
}

impl NameIndex {
    pub fn counts(&self, name: Name) -> NameCounts {
        self.row(name).map_or(NameCounts::default(), |row| row.counts)
    }

    /// The names that may be on a shortlist, in no order.
    pub fn names(&self, shortlist: &Shortlist) -> impl Iterator<Item = (Name, NameCounts)> + use<'_> {
        let fingerprints = self.fingerprints.get_or_init(|| {
            let mut fingerprints = Fingerprints::default();
            self.rows.iter().for_each(|row| fingerprints.push(&row.name));
            fingerprints
        });
        fingerprints.near(shortlist).into_iter().map(|at| (self.rows[at].name, self.rows[at].counts))
    }

    #[cfg(feature = "internals")]
    pub fn all_names(&self) -> impl Iterator<Item = (Name, NameCounts)> {
        self.rows.iter().map(|row| (row.name, row.counts))
    }

    /// Whether so many files are legacy code that the others, which show no sign, are too. A newer project has only a
    /// file or two for compatibility.
    pub fn is_legacy(&self) -> bool {
        const FILES_PER_SIGN: i32 = 8;
        self.legacy_files * FILES_PER_SIGN > self.files.len() as i32
    }

    pub fn names_with_part(&self, part: &str) -> i32 {
        self.parts.get(&WordHash::of(part)).copied().unwrap_or(0)
    }

    pub fn files_containing(&self, name: Name) -> Files<'_> {
        Files { numbers: self.row(name).map_or(&[], |row| &row.files), paths: &self.paths }
    }

    pub fn relatives(&self, name: Name) -> &[Arc<Path>] {
        self.relatives.get(&name).map_or(&[], Vec::as_slice)
    }

    fn row(&self, name: Name) -> Option<&Row> {
        self.positions.get(&name).map(|&at| &self.rows[at as usize])
    }

    /// Counts `new` in place of `old` for the file at `path`. An edit changes few names, and only those are touched.
    pub fn replace(&mut self, path: &Path, old: Option<&FileCounts>, new: Option<&FileCounts>) {
        if old.is_none() && new.is_none() {
            return;
        }
        let shared: Arc<Path> = path.into();
        for (file, step) in [(old, -1), (new, 1)] {
            let Some(file) = file else { continue };
            self.macro_importers += step * i32::from(file.imports_macros);
            self.legacy_files += step * i32::from(file.is_legacy);
            file.related.iter().for_each(|&name| enlist(&mut self.relatives, name, &shared, step));
        }

        let at = self.enter(shared);
        let file = Counted { path, number: self.files[at], is_last: at + 1 == self.files.len() };
        let mut before: FxHashMap<Name, NameCounts> = old.iter().flat_map(|it| &it.names).copied().collect();
        for &(name, counts) in new.iter().flat_map(|it| &it.names) {
            self.count(&file, name, before.remove(&name).unwrap_or_default(), counts);
        }
        before.into_iter().for_each(|(name, counts)| self.count(&file, name, counts, NameCounts::default()));
        if new.is_none() {
            self.paths[self.files.remove(at) as usize] = None;
        }
    }

    /// The position of `path` in `files`, where it is put if need be.
    fn enter(&mut self, path: Arc<Path>) -> usize {
        Files { numbers: &self.files, paths: &self.paths }.search(&path).unwrap_or_else(|at| {
            if self.paths.len() == self.files.len() {
                self.paths.push(None);
            }
            let number = self.paths.iter().rposition(Option::is_none).unwrap_or_default();
            self.paths[number] = Some(path);
            self.files.insert(at, number as u32);
            at
        })
    }

    fn count(&mut self, file: &Counted, name: Name, old: NameCounts, new: NameCounts) {
        if old == new {
            return;
        }
        let next = self.rows.len();
        let position = *self.positions.entry(name).or_insert(next as u32) as usize;
        if position == next {
            self.rows.push(Row { name, counts: NameCounts::default(), files: Vec::new() });
            self.fingerprints.get_mut().into_iter().for_each(|all| all.push(&name));
            self.count_parts(name, 1);
        }
        let Row { counts, files, .. } = &mut self.rows[position];
        counts.replace(old, new);
        match (old.occurrences > 0, new.occurrences > 0) {
            (false, true) if file.is_last => files.push(file.number),
            (was_held, is_held) if was_held != is_held => {
                match (Files { numbers: files, paths: &self.paths }).search(file.path) {
                    Err(at) if is_held => files.insert(at, file.number),
                    Ok(at) if was_held => _ = files.remove(at),
                    _ => {}
                }
            }
            _ => {}
        }
        if *counts == NameCounts::default() {
            self.positions.remove(&name);
            self.rows.swap_remove(position);
            self.fingerprints.get_mut().into_iter().for_each(|all| all.swap_remove(position));
            self.positions.extend(self.rows.get(position).map(|moved| (moved.name, position as u32)));
            self.count_parts(name, -1);
        }
    }

    fn count_parts(&mut self, name: Name, step: i32) {
        for part in parts(&name).map(WordHash::of_lowercase) {
            match self.parts.entry(part) {
                Entry::Occupied(count) if *count.get() + step == 0 => _ = count.remove(),
                count => *count.or_default() += step,
            }
        }
    }
}

fn enlist(lists: &mut FxHashMap<Name, Vec<Arc<Path>>>, name: Name, path: &Arc<Path>, step: i32) {
    let list = lists.entry(name).or_default();
    match list.binary_search_by(|other| other.as_os_str().cmp(path.as_os_str())) {
        Err(at) if step > 0 => list.insert(at, path.clone()),
        Ok(at) if step < 0 => _ = list.remove(at),
        _ => {}
    }
    if list.is_empty() {
        lists.remove(&name);
    }
}

packed! { struct Row { name, counts, files } }

impl Packed for NameIndex {
    fn pack(&self, to: &mut Packer) {
        let NameIndex {
            rows,
            positions: _,
            fingerprints: _,
            parts,
            paths,
            files,
            relatives,
            macro_importers,
            legacy_files,
        } = self;
        packed!(@pack to (rows, parts, paths, files, relatives, macro_importers, legacy_files));
    }

    fn unpack(from: &mut Unpacker) -> Option<NameIndex> {
        let rows: Vec<Row> = from.next()?;
        packed!(@unpack from (parts, paths, files, relatives, macro_importers, legacy_files));
        let (positions, fingerprints) =
            (rows.iter().map(|row| row.name).zip(0..rows.len() as u32).collect(), OnceLock::new());
        Some(NameIndex { rows, positions, fingerprints, parts, paths, files, relatives, macro_importers, legacy_files })
    }
}
