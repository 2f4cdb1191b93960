use super::START;
use crate::wfst::Label;

/// A sequence of labels that occurs in the text. Those of one length lie in one vector, sorted by prefix and word.
#[derive(Clone, Copy)]
pub(super) struct Ngram {
    /// The index, one length down, of this without its last word.
    pub prefix: u32,
    /// The index, one length down, of this without its first word.
    pub suffix: u32,
    pub word: Label,
    pub count: u32,
}

/// The n-grams of each length from 1 to `order`. Every label is a unigram, at its own index.
///
/// `text` is sentences, each beginning with [`START`]. Counting sorts where a hash table would need several times the
/// memory: besides the result, it takes 12 bytes a token.
pub(super) fn count(text: Vec<Label>, label_count: u32, order: usize) -> Vec<Vec<Ngram>> {
    const NONE: u32 = u32::MAX;
    let mut unigrams: Vec<_> = (0..label_count).map(|word| Ngram { prefix: 0, suffix: 0, word, count: 0 }).collect();
    text.iter().for_each(|&word| unigrams[word as usize].count += 1);
    let mut levels = vec![unigrams];
    // The index of the n-gram, of the length last counted, that begins at each position.
    let mut begins = text.clone();
    for length in 2..=order {
        let shorter = &levels[length - 2];
        let last_word = |at: usize| text.get(at + length - 1).copied().filter(|&word| word != START);

        // A counting sort by prefix, then a sort by word within each prefix.
        let mut ends: Vec<u32> =
            shorter.iter().scan(0, |sum, ngram| Some(std::mem::replace(sum, *sum + ngram.count))).collect();
        let mut occurrences = vec![(START, NONE); shorter.iter().map(|ngram| ngram.count as usize).sum()];
        for (at, &prefix) in begins.iter().enumerate().filter(|&(_, &prefix)| prefix != NONE) {
            occurrences[ends[prefix as usize] as usize] = (last_word(at).unwrap_or(START), at as u32);
            ends[prefix as usize] += 1;
        }
        let mut ngrams = Vec::new();
        for ((prefix, ngram), end) in (0..).zip(shorter).zip(ends) {
            let group = &mut occurrences[(end - ngram.count) as usize..end as usize];
            group.sort_unstable_by_key(|&(word, _)| word);
            for run in group.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].0 != START) {
                let (word, at) = run[0];
                ngrams.push(Ngram { prefix, suffix: begins[at as usize + 1], word, count: run.len() as u32 });
            }
        }
        if length < order {
            begins.fill(NONE);
            let indices =
                (0..).zip(&ngrams).flat_map(|(index, ngram)| std::iter::repeat_n(index, ngram.count as usize));
            for (&(_, at), index) in occurrences.iter().filter(|&&(word, _)| word != START).zip(indices) {
                begins[at as usize] = index;
            }
        }
        ngrams.shrink_to_fit();
        levels.push(ngrams);
    }
    levels
}

/// The indices of the n-grams that share each prefix.
pub(super) fn families(ngrams: &[Ngram]) -> impl Iterator<Item = std::ops::Range<usize>> {
    let sizes = ngrams.chunk_by(|a, b| a.prefix == b.prefix).map(<[_]>::len);
    sizes.scan(0, |end, size| Some(std::mem::replace(end, *end + size)..*end))
}
