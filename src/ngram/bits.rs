//! Reading and writing the sections of a model. A read past the end of a section gives zeros, so that bytes which
//! contradict themselves give wrong answers but no panic.

use std::ops::Range;

use crate::stored::FormatError;

/// Where a section lies in the file.
#[derive(Clone, Debug)]
pub(super) struct Section(Range<usize>);

impl Section {
    #[inline]
    pub fn of<'a>(&self, file: &'a [u8]) -> &'a [u8] {
        file.get(self.0.clone()).unwrap_or_default()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

pub(super) struct Reader<'a> {
    pub file: &'a [u8],
    pub at: usize,
}

impl Reader<'_> {
    pub fn number(&mut self) -> Result<u32, FormatError> {
        self.take(4).map(|section| u32_at(section.of(self.file), 0))
    }

    pub fn section(&mut self) -> Result<Section, FormatError> {
        let length = self.number()?;
        self.take(length as usize)
    }

    fn take(&mut self, length: usize) -> Result<Section, FormatError> {
        let end = self.at.checked_add(length).filter(|&end| end <= self.file.len()).ok_or(FormatError::Damaged)?;
        Ok(Section(std::mem::replace(&mut self.at, end)..end))
    }
}

#[derive(Default)]
pub(super) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn number(&mut self, number: u32) {
        self.0.extend(number.to_le_bytes());
    }

    pub fn section(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u32);
        self.0.extend(bytes);
    }

    pub fn numbers(&mut self, numbers: &[u32]) {
        self.section(&numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>());
    }
}

/// Bits in the order they were pushed, the first being the lowest of the first byte.
#[derive(Default)]
pub(super) struct Bits {
    pub bytes: Vec<u8>,
    pub len: usize,
}

impl Bits {
    pub fn push(&mut self, bit: bool) {
        if self.len.is_multiple_of(8) {
            self.bytes.push(0);
        }
        self.bytes[self.len / 8] |= u8::from(bit) << (self.len % 8);
        self.len += 1;
    }

    pub fn push_field(&mut self, value: u64, width: u32) {
        (0..width).for_each(|bit| self.push(value >> bit & 1 == 1));
    }
}

/// The widest field that one read of eight bytes holds at any offset.
pub(super) const MAX_WIDTH: u32 = 56;

#[inline]
pub(super) fn u64_from_byte(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    match rest.first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

#[inline]
pub(super) fn u32_at(bytes: &[u8], index: usize) -> u32 {
    bytes.as_chunks().0.get(index).map_or(0, |&chunk| u32::from_le_bytes(chunk))
}

#[inline]
pub(super) fn field_at(bytes: &[u8], index: usize, width: u32) -> u64 {
    let bit = index as u64 * u64::from(width);
    u64_from_byte(bytes, (bit / 8) as usize) >> (bit % 8) & ((1 << width) - 1)
}

/// The position of the set bit that has `n` below it. It takes no branch, since none here could be predicted.
#[inline]
pub(super) fn nth_one(word: u64, n: u32) -> u32 {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    // How many of the running totals in the bytes of `totals` are at most `n`.
    let passed = |totals: u64, n: u64| {
        ((((n * EACH_BYTE) | (0x80 * EACH_BYTE)) - totals) >> 7 & EACH_BYTE).wrapping_mul(EACH_BYTE) >> 56
    };
    let pairs = word - (word >> 1 & (0x55 * EACH_BYTE));
    let nibbles = (pairs & (0x33 * EACH_BYTE)) + (pairs >> 2 & (0x33 * EACH_BYTE));
    let totals = ((nibbles + (nibbles >> 4)) & (0x0f * EACH_BYTE)).wrapping_mul(EACH_BYTE);
    let skipped = 8 * passed(totals, n.into());
    // The same again, with each bit of the right byte in a byte of its own.
    let spread = ((word >> skipped & 0xff) * EACH_BYTE) & 0x8040_2010_0804_0201;
    let bits = (spread + 0x7f * EACH_BYTE) >> 7 & EACH_BYTE;
    (skipped + passed(bits.wrapping_mul(EACH_BYTE), u64::from(n) - (totals << 8 >> skipped & 0xff))) as u32
}
