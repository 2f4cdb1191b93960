//! A set of integers in Elias-Fano form, which takes about `2 + log2(range / count)` bits for each.
//!
//! A key's low bits are stored as they are. Its high bits name a bucket, and each bucket is written as a one for each
//! of its keys, then a zero.

use std::hint::select_unpredictable;

use super::bits::{Bits, MAX_WIDTH, Reader, Section, Writer, field_at, nth_one, u32_at, u64_from_byte};
use crate::stored::FormatError;

/// The position of every so-manieth bucket is stored.
const STRIDE: u64 = 128;

#[derive(Clone, Debug)]
pub(super) struct SortedSet {
    low_width: u32,
    lows: Section,
    buckets: Section,
    bucket_starts: Section,
}

impl SortedSet {
    /// `keys` must ascend.
    pub fn write(keys: &[u64], out: &mut Writer) {
        let spacing = keys.last().map_or(1, |last| last / keys.len() as u64);
        let low_width = spacing.max(1).ilog2().min(MAX_WIDTH);
        let (mut lows, mut buckets, mut bucket_starts) = (Bits::default(), Bits::default(), vec![0]);
        let mut bucket = 0;
        for &key in keys {
            while bucket < key >> low_width {
                buckets.push(false);
                bucket += 1;
                if bucket % STRIDE == 0 {
                    bucket_starts.push(buckets.len as u32);
                }
            }
            buckets.push(true);
            lows.push_field(key, low_width);
        }
        out.number(low_width);
        out.section(&lows.bytes);
        out.section(&buckets.bytes);
        out.numbers(&bucket_starts);
    }

    pub fn read(reader: &mut Reader) -> Result<Self, FormatError> {
        let low_width = Some(reader.number()?).filter(|&width| width <= MAX_WIDTH).ok_or(FormatError::Damaged)?;
        Ok(Self { low_width, lows: reader.section()?, buckets: reader.section()?, bucket_starts: reader.section()? })
    }

    /// Every key, in order.
    pub fn keys<'a>(&'a self, file: &'a [u8]) -> impl Iterator<Item = u64> + 'a {
        let (buckets, lows) = (self.buckets.of(file), self.lows.of(file));
        let ones = (0..buckets.len() * 8).filter(|bit| buckets[bit / 8] >> (bit % 8) & 1 == 1);
        ones.enumerate().map(|(at, bit)| ((bit - at) as u64) << self.low_width | field_at(lows, at, self.low_width))
    }

    /// How many keys are smaller than `key`, if it is in the set.
    #[inline]
    pub fn index_of(&self, file: &[u8], key: u64) -> Option<usize> {
        let (bucket, low) = (key >> self.low_width, key & ((1 << self.low_width) - 1));
        if bucket / STRIDE >= self.bucket_starts.len() as u64 / 4 {
            return None;
        }
        let (buckets, lows) = (self.buckets.of(file), self.lows.of(file));
        let stored_start = u32_at(self.bucket_starts.of(file), (bucket / STRIDE) as usize) as usize;
        let start = skip_zeros(buckets, stored_start, (bucket % STRIDE) as u32);
        let size = skip_zeros(buckets, start, 1) - 1 - start;
        let (mut from, mut left) = (start.checked_sub(bucket as usize)?, size);
        while left > 1 {
            let half = left / 2;
            from = select_unpredictable(field_at(lows, from + half, self.low_width) <= low, from + half, from);
            left -= half;
        }
        (size > 0 && field_at(lows, from, self.low_width) == low).then_some(from)
    }
}

/// The position just after the next `count` zeros from `at` on.
#[inline]
fn skip_zeros(bits: &[u8], mut at: usize, mut count: u32) -> usize {
    while count > 0 {
        let zeros = !u64_from_byte(bits, at / 8) >> (at % 8);
        if zeros == 0 {
            // The bucket of a common word holds thousands of keys.
            let words = bits.get(at / 8 + 8..).unwrap_or_default().as_chunks::<8>().0;
            at += 64 * words.iter().take_while(|&&word| word == [u8::MAX; 8]).count();
        } else if zeros.count_ones() >= count {
            return at + nth_one(zeros, count - 1) as usize + 1;
        }
        count -= zeros.count_ones();
        at += 64 - at % 8;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_just_its_keys_however_they_cluster() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..60 {
            let mut keys: Vec<u64> = (0..round * 40).map(|_| rng.u64(..1 << round) >> rng.u32(..=round)).collect();
            keys.sort_unstable();
            keys.dedup();
            let mut out = Writer::default();
            SortedSet::write(&keys, &mut out);
            let set = SortedSet::read(&mut Reader { file: &out.0, at: 0 }).unwrap();
            for key in keys.iter().flat_map(|&key| [key, key + 1, key * 2]).chain([0, u64::MAX]) {
                assert_eq!(set.index_of(&out.0, key), keys.binary_search(&key).ok());
            }
        }
    }
}
