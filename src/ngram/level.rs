//! The stored n-grams of one length.
//!
//! An n-gram's key is `context × label count + last label`. Only the n-grams that longer ones begin with are contexts;
//! those are numbered in order, and they alone have a back-off cost.

use super::bits::{Bits, Reader, Section, Writer, u32_at, u64_from_byte};
use super::sorted_set::SortedSet;
use crate::stored::FormatError;

/// A level before it is packed, in the order of its keys.
#[derive(Default)]
pub(super) struct Entries {
    pub keys: Vec<u64>,
    pub costs: Vec<f32>,
    pub is_context: Bits,
    pub backoffs: Vec<f32>,
}

#[derive(Clone, Debug)]
pub(super) struct Level {
    keys: SortedSet,
    costs: Quantised,
    is_context: Section,
    /// How many contexts come before each 64 n-grams.
    contexts_before: Section,
    backoffs: Quantised,
}

impl Level {
    pub fn write(entries: &Entries, out: &mut Writer) {
        SortedSet::write(&entries.keys, out);
        Quantised::write(&entries.costs, out);
        let is_context = if entries.backoffs.is_empty() { &[][..] } else { &entries.is_context.bytes };
        out.section(is_context);
        let counts = is_context.chunks(8).map(|word| u64_from_byte(word, 0).count_ones());
        out.numbers(&counts.scan(0, |sum, count| Some(std::mem::replace(sum, *sum + count))).collect::<Vec<_>>());
        Quantised::write(&entries.backoffs, out);
    }

    pub fn read(reader: &mut Reader) -> Result<Self, FormatError> {
        Ok(Self {
            keys: SortedSet::read(reader)?,
            costs: Quantised::read(reader)?,
            is_context: reader.section()?,
            contexts_before: reader.section()?,
            backoffs: Quantised::read(reader)?,
        })
    }

    pub fn len(&self) -> usize {
        self.costs.codes.len()
    }

    pub fn keys<'a>(&'a self, file: &'a [u8]) -> impl Iterator<Item = u64> + 'a {
        self.keys.keys(file).take(self.len())
    }

    #[inline]
    pub fn find(&self, file: &[u8], key: u64) -> Option<usize> {
        self.keys.index_of(file, key)
    }

    #[inline]
    pub fn cost(&self, file: &[u8], ngram: usize) -> f32 {
        self.costs.get(file, ngram)
    }

    /// The n-gram's number among the contexts, if it is one.
    #[inline]
    pub fn context(&self, file: &[u8], ngram: usize) -> Option<u32> {
        let (flags, bit) = (u64_from_byte(self.is_context.of(file), ngram / 64 * 8), 1 << (ngram % 64));
        let number =
            || u32_at(self.contexts_before.of(file), ngram / 64).wrapping_add((flags & (bit - 1)).count_ones());
        (flags & bit != 0).then(number)
    }

    #[inline]
    pub fn backoff(&self, file: &[u8], context: u32) -> f32 {
        self.backoffs.get(file, context as usize)
    }
}

/// Costs of one byte each, which index a table of up to 256 values.
#[derive(Clone, Debug)]
struct Quantised {
    values: Section,
    codes: Section,
}

impl Quantised {
    fn write(costs: &[f32], out: &mut Writer) {
        let values = representatives(costs);
        let borders: Vec<f32> = values.windows(2).map(|pair| pair[0].midpoint(pair[1]).min(f32::MAX)).collect();
        out.numbers(&values.iter().map(|value| value.to_bits()).collect::<Vec<_>>());
        out.section(
            &costs.iter().map(|cost| borders.partition_point(|border| border < cost) as u8).collect::<Vec<_>>(),
        );
    }

    fn read(reader: &mut Reader) -> Result<Self, FormatError> {
        Ok(Self { values: reader.section()?, codes: reader.section()? })
    }

    #[inline]
    fn get(&self, file: &[u8], index: usize) -> f32 {
        let value = |&code: &u8| f32::from_bits(u32_at(self.values.of(file), code.into()));
        self.codes.of(file).get(index).map_or(f32::INFINITY, value)
    }
}

/// The costs themselves if they are few. Otherwise an even grid, which bounds the worst error, and quantiles, which
/// make the commonest costs exact.
fn representatives(costs: &[f32]) -> Vec<f32> {
    const GRID: usize = 192;
    const QUANTILES: usize = 255 - GRID;
    let mut sorted: Vec<f32> = costs.iter().copied().filter(|cost| cost.is_finite()).collect();
    sorted.sort_unstable_by(f32::total_cmp);
    let mut values = sorted.clone();
    values.dedup();
    if values.len() > GRID + QUANTILES {
        let (low, high) = (sorted[0], sorted[sorted.len() - 1]);
        let grid = (0..GRID).map(|step| low + (high - low) * step as f32 / (GRID - 1) as f32);
        values = grid.chain((0..QUANTILES).map(|at| sorted[(2 * at + 1) * sorted.len() / (2 * QUANTILES)])).collect();
        values.sort_unstable_by(f32::total_cmp);
    }
    values.extend((sorted.len() < costs.len()).then_some(f32::INFINITY));
    values
}
