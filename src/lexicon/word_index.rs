use super::{EntryId, Prefilter, Signature, has_at_most, sift};

/// A large set of words, laid out for finding the few within some edits of a typed one. Give those to
/// [`nearest`](super::nearest), which would be far slower on them all.
///
/// ```
/// use meant::lexicon::WordIndex;
///
/// let mut index = WordIndex::new();
/// for (id, word) in (0..).zip(["length", "lent", "width"]) {
///     index.insert(word, id);
/// }
/// assert_eq!(index.within("lenght", 1).collect::<Vec<_>>(), [(0, "length", 1)]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct WordIndex {
    /// By their length in characters.
    shelves: Vec<Shelf>,
}

#[derive(Clone, Debug, Default)]
struct Shelf {
    /// The characters of each word's [`Signature`], apart from the rest so that a scan reads nothing else.
    characters: Vec<u32>,
    /// Each word's id, and where it ends in `text`.
    entries: Vec<(EntryId, usize)>,
    text: String,
}

impl WordIndex {
    /// An index of no words.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a word.
    pub fn insert(&mut self, word: &str, id: EntryId) {
        let Signature { characters, length } = Signature::of(word);
        self.shelves.resize_with(self.shelves.len().max(length as usize + 1), Shelf::default);
        let shelf = &mut self.shelves[length as usize];
        shelf.characters.push(characters);
        shelf.text.push_str(word);
        shelf.entries.push((id, shelf.text.len()));
    }

    /// The id, text and distance of each word within `max_edits` of `typed`, shortest first.
    pub fn within(&self, typed: &str, max_edits: u32) -> impl Iterator<Item = (EntryId, &str, u32)> {
        let (signature, prefilter) = (Signature::of(typed), Prefilter::new(typed));
        let mut found = Vec::new();
        for (length, shelf) in (0_u32..).zip(&self.shelves).filter(|(it, _)| it.abs_diff(signature.length) <= max_edits)
        {
            // The edits that make a word longer bring it characters, and so take none away.
            let most_lost = max_edits - length.saturating_sub(signature.length);
            let most_gained = max_edits - signature.length.saturating_sub(length);
            let is_near = |word: u32| {
                let (lost, gained) = (signature.characters & !word, word & !signature.characters);
                has_at_most(lost, most_lost) & has_at_most(gained, most_gained)
            };
            let near = sift(&shelf.characters, is_near).into_iter().map(|at| shelf.entry(at));
            found.extend(near.filter_map(|(id, word)| Some((id, word, prefilter.distance(word, max_edits)?))));
        }
        found.into_iter()
    }
}

impl Shelf {
    fn entry(&self, at: usize) -> (EntryId, &str) {
        let (id, end) = self.entries[at];
        (id, &self.text[at.checked_sub(1).map_or(0, |before| self.entries[before].1)..end])
    }
}
