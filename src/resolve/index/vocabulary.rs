//! The names that the standard library and widely used packages have, and the words that names are made of.

use std::sync::OnceLock;

use crate::Language;
use crate::correct::{Fingerprints, Shortlist};
use crate::stored::Format;

/// In postcard's encoding: the names in order, one a line, and then five bytes of [`Popularity`] for each.
const FORMAT: Format = Format::new(*b"NAME", 1);
const ROW_BYTES: usize = 5;
const STALE: &str = "an embedded vocabulary is stale: run the builder's `usage` step";

/// In how many training packages a name has each role, and which it has in the standard library.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Popularity {
    /// As a member, or an item of a module.
    pub as_member: u8,
    pub as_argument: u8,
    pub as_module: u8,
    /// As a word in any name.
    pub as_part: u8,
    pub is_standard_member: bool,
    pub is_standard_argument: bool,
    pub is_standard_trait_item: bool,
    /// Some package uses it as a global that it does not declare.
    pub is_free: bool,
    /// A standard module has it at its top level.
    pub is_standard_export: bool,
    /// As what an import binds, up to [`Popularity::MAX_IMPORTERS`].
    pub as_import: u8,
}

impl Popularity {
    /// `as_import` has the three bits that the flags leave.
    pub const MAX_IMPORTERS: u8 = 7;

    fn from_row(row: &[u8; ROW_BYTES]) -> Popularity {
        let [as_member, as_argument, as_module, as_part, flags] = *row;
        Popularity {
            as_member,
            as_argument,
            as_module,
            as_part,
            is_standard_member: flags & 1 != 0,
            is_standard_argument: flags & 2 != 0,
            is_standard_trait_item: flags & 4 != 0,
            is_free: flags & 8 != 0,
            is_standard_export: flags & 16 != 0,
            as_import: flags >> 5 & Popularity::MAX_IMPORTERS,
        }
    }

    #[cfg(feature = "internals")]
    fn to_row(self) -> [u8; ROW_BYTES] {
        let flags = [
            self.is_standard_member,
            self.is_standard_argument,
            self.is_standard_trait_item,
            self.is_free,
            self.is_standard_export,
        ];
        let flags = flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u8::from(flag));
        [
            self.as_member,
            self.as_argument,
            self.as_module,
            self.as_part,
            flags | self.as_import.min(Popularity::MAX_IMPORTERS) << 5,
        ]
    }
}

/// One language's well-known names.
pub struct Vocabulary {
    names: Vec<&'static str>,
    /// The [`prefix`] of each name, so that a search reads few of the names themselves.
    prefixes: Vec<u64>,
    rows: &'static [[u8; ROW_BYTES]],
    fingerprints: OnceLock<Fingerprints>,
}

impl Vocabulary {
    pub fn of(language: Language) -> &'static Vocabulary {
        static VOCABULARIES: [OnceLock<Vocabulary>; Language::COUNT] = [const { OnceLock::new() }; Language::COUNT];
        VOCABULARIES[language.family() as usize].get_or_init(|| {
            let payload = FORMAT.open_embedded(language.semantics().vocabulary()).expect(STALE);
            let (names, rows): (&str, &[u8]) = postcard::from_bytes(payload).expect(STALE);
            let names: Vec<&str> = names.lines().collect();
            assert_eq!(names.len() * ROW_BYTES, rows.len(), "{STALE}");
            let prefixes = names.iter().map(|name| prefix(name)).collect();
            Vocabulary { names, prefixes, rows: rows.as_chunks().0, fingerprints: OnceLock::new() }
        })
    }

    /// The file that the builder stores a vocabulary in.
    #[cfg(feature = "internals")]
    pub fn to_bytes(entries: &std::collections::BTreeMap<String, Popularity>) -> postcard::Result<Vec<u8>> {
        let names: String = entries.keys().flat_map(|name| [name, "\n"]).collect();
        let rows: Vec<u8> = entries.values().flat_map(|popularity| popularity.to_row()).collect();
        Ok(FORMAT.seal(&postcard::to_allocvec(&(names, rows))?))
    }

    pub fn popularity(&self, name: &str) -> Popularity {
        let wanted = prefix(name);
        let start = self.prefixes.partition_point(|&other| other < wanted);
        let alike = self.prefixes[start..].iter().take_while(|&&other| other == wanted).count();
        let row = self.names[start..][..alike].binary_search(&name).ok().and_then(|at| self.rows.get(start + at));
        row.map_or(Popularity::default(), Popularity::from_row)
    }

    /// The names that may be on a shortlist.
    pub fn names(&self, shortlist: &Shortlist) -> impl Iterator<Item = (&'static str, Popularity)> + use<'_> {
        self.at(self.fingerprints().near(shortlist))
    }

    /// Those that may be its token in another case or with other separators, which are much quicker to find.
    pub fn restyled(&self, shortlist: &Shortlist) -> impl Iterator<Item = (&'static str, Popularity)> + use<'_> {
        self.at(self.fingerprints().with_same_letters(shortlist))
    }

    fn at(&self, positions: Vec<usize>) -> impl Iterator<Item = (&'static str, Popularity)> + use<'_> {
        positions.into_iter().filter_map(|at| Some((self.names[at], Popularity::from_row(self.rows.get(at)?))))
    }

    /// Makes now what is otherwise made at its first use.
    pub fn prepare(&self) {
        self.fingerprints();
    }

    fn fingerprints(&self) -> &Fingerprints {
        self.fingerprints.get_or_init(|| {
            let mut fingerprints = Fingerprints::default();
            self.names.iter().for_each(|name| fingerprints.push(name));
            fingerprints
        })
    }
}

/// A number that sorts as the first bytes of `name` do.
fn prefix(name: &str) -> u64 {
    let padded = || std::array::from_fn(|at| name.as_bytes().get(at).copied().unwrap_or(0));
    u64::from_be_bytes(name.as_bytes().first_chunk().copied().unwrap_or_else(padded))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_vocabularies_are_intact() {
        for (language, member) in
            [(Language::Python, "append"), (Language::JavaScript, "push"), (Language::Rust, "len")]
        {
            FORMAT.open(language.semantics().vocabulary()).unwrap();
            let popularity = Vocabulary::of(language).popularity(member);
            assert!(popularity.is_standard_member && popularity.as_member > 10, "{member}: {popularity:?}");
        }
    }
}
