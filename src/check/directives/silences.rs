//! The parts of a text in which some findings are not reported.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::check::{Finding, Kind};

/// Which findings a directive is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Concern {
    Everything,
    Prose,
    UndefinedNames,
}

impl Concern {
    const ALL: [Concern; 3] = [Concern::Everything, Concern::Prose, Concern::UndefinedNames];

    fn covers(self, kind: Kind) -> bool {
        match self {
            Concern::Everything => true,
            Concern::Prose => kind.is_prose(),
            Concern::UndefinedNames => kind == Kind::Name,
        }
    }
}

#[derive(Default)]
pub struct Silences<'t> {
    /// By the word, in lower case, that they are limited to.
    ranges: FxHashMap<(Concern, Option<&'t str>), Vec<Range<usize>>>,
}

impl<'t> Silences<'t> {
    pub fn add(&mut self, concern: Concern, range: Range<usize>) {
        self.ranges.entry((concern, None)).or_default().push(range);
    }

    pub fn add_word(&mut self, concern: Concern, word: &'t str, range: Range<usize>) {
        self.ranges.entry((concern, Some(word))).or_default().push(range);
    }

    pub fn drop_from(mut self, findings: &mut Vec<Finding>, text: &str) {
        if self.ranges.is_empty() {
            return;
        }
        self.ranges.values_mut().for_each(merge);
        findings.retain(|finding| {
            let at = finding.span.start as usize;
            let names = [finding.word(), finding.whole_name(text)].map(str::to_ascii_lowercase);
            let words = [None, Some(names[0].as_str()), Some(names[1].as_str())];
            let concerns = Concern::ALL.into_iter().filter(|concern| concern.covers(finding.kind));
            let mut lists = concerns.flat_map(|it| words.map(|word| self.ranges.get(&(it, word)))).flatten();
            !lists.any(|ranges| ranges.get(ranges.partition_point(|it| it.end <= at)).is_some_and(|it| it.start <= at))
        });
    }
}

/// Sorts the ranges and joins those that overlap, so that they can be searched by halves.
fn merge(ranges: &mut Vec<Range<usize>>) {
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|later, earlier| {
        let overlaps = later.start <= earlier.end;
        if overlaps {
            earlier.end = earlier.end.max(later.end);
        }
        overlaps
    });
}
