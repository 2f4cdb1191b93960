//! A compact encoding for the values of one build of the program, in which each name is spelled once.
//!
//! Packed bytes are a list of sections, each after its length. The first holds the names, and any of the others can be
//! unpacked without the rest.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::Language;
use crate::name::Name;

/// A value that can be packed. It takes at least one byte, which bounds what a damaged length can allocate.
pub trait Packed: Sized {
    fn pack(&self, to: &mut Packer);

    /// `None` if the bytes are not those of such a value.
    fn unpack(from: &mut Unpacker) -> Option<Self>;
}

/// Implements [`Packed`] from a list of all the fields or variants, so that one which is left out does not compile.
macro_rules! packed {
    ($(struct $name:ident $fields:tt)*) => {$(
        impl $crate::stored::Packed for $name {
            fn pack(&self, to: &mut $crate::stored::Packer) {
                let $name $fields = self;
                packed!(@pack to $fields);
            }

            fn unpack(from: &mut $crate::stored::Unpacker) -> Option<Self> {
                packed!(@unpack from $fields);
                Some($name $fields)
            }
        }
    )*};
    ($(enum $name:ident { $($variant:ident $({ $($named:ident),* })? $(( $($unnamed:ident),* ))?),* $(,)? })*) => {$(
        const _: () = {
            enum Tag { $($variant),* }

            impl $crate::stored::Packed for $name {
                fn pack(&self, to: &mut $crate::stored::Packer) {
                    match self {$(
                        $name::$variant $({ $($named),* })? $(( $($unnamed),* ))? => {
                            $crate::stored::Packed::pack(&(Tag::$variant as u8), to);
                            packed!(@pack to ($($($named),*)? $($($unnamed),*)?));
                        }
                    )*}
                }

                fn unpack(from: &mut $crate::stored::Unpacker) -> Option<Self> {
                    match [$(Tag::$variant),*].get(usize::from(from.next::<u8>()?))? {$(
                        Tag::$variant => {
                            packed!(@unpack from ($($($named),*)? $($($unnamed),*)?));
                            Some($name::$variant $({ $($named),* })? $(( $($unnamed),* ))?)
                        }
                    )*}
                }
            }
        };
    )*};
    (@$step:ident $end:ident { $($field:ident),* $(,)? }) => { packed!(@$step $end ($($field),*)); };
    (@pack $to:ident ($($field:ident),*)) => { $($crate::stored::Packed::pack($field, $to);)* };
    (@unpack $from:ident ($($field:ident),*)) => { $(let $field = $from.next()?;)* };
}
pub(crate) use packed;

/// Packs values, one section after another.
#[derive(Default)]
pub struct Packer {
    bytes: Vec<u8>,
    sections: Vec<Vec<u8>>,
    names: Vec<Name>,
    numbers: FxHashMap<Name, u32>,
    last_offset: u32,
}

impl Packer {
    #[inline]
    pub fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    /// An offset in a text, which is short if it is near the last one.
    #[inline]
    pub fn offset(&mut self, offset: u32) {
        let step = offset.wrapping_sub(std::mem::replace(&mut self.last_offset, offset)) as i32;
        step.pack(self);
    }

    fn slice(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        self.bytes.extend_from_slice(bytes);
    }

    pub fn list<'a, T: Packed + 'a>(&mut self, items: impl ExactSizeIterator<Item = &'a T>) {
        self.number(items.len() as u64);
        items.for_each(|item| item.pack(self));
    }

    fn pairs<'a, K: Packed + 'a, V: Packed + 'a>(&mut self, pairs: impl ExactSizeIterator<Item = (&'a K, &'a V)>) {
        self.number(pairs.len() as u64);
        for (key, value) in pairs {
            key.pack(self);
            value.pack(self);
        }
    }

    pub fn section(&mut self, pack: impl FnOnce(&mut Packer)) {
        self.last_offset = 0;
        pack(self);
        self.sections.push(self.bytes.clone());
        self.bytes.clear();
    }

    pub fn finish(mut self) -> Vec<u8> {
        let names = std::mem::take(&mut self.names);
        self.number(names.len() as u64);
        names.iter().for_each(|name| self.slice(name.as_bytes()));
        let (names, sections) = (std::mem::take(&mut self.bytes), std::mem::take(&mut self.sections));
        let sections = || [&names].into_iter().chain(&sections);
        self.bytes.reserve_exact(sections().map(|section| section.len() + size_of::<u32>()).sum());
        sections().for_each(|section| self.slice(section));
        self.bytes
    }
}

/// Packed bytes, with their names.
pub struct Sections<'a> {
    bytes: &'a [u8],
    names: Vec<Name>,
}

impl<'a> Sections<'a> {
    pub fn open(bytes: &'a [u8]) -> Option<Sections<'a>> {
        let mut whole = Unpacker::new(bytes, &[]);
        let names = Unpacker::new(whole.slice()?, &[]).list(|from| from.text().map(Name::from))?;
        Some(Sections { bytes: whole.bytes, names })
    }

    pub fn get(&self, number: usize) -> Option<Unpacker<'_>> {
        let mut whole = Unpacker::new(self.bytes, &[]);
        Some(Unpacker::new(std::iter::from_fn(|| whole.slice()).nth(number)?, &self.names))
    }

    /// The start of `bytes` that holds the names and so many sections.
    pub fn first(count: usize, bytes: &[u8]) -> Option<&[u8]> {
        let mut whole = Unpacker::new(bytes, &[]);
        std::iter::from_fn(|| whole.slice()).nth(count)?;
        Some(&bytes[..bytes.len() - whole.bytes.len()])
    }
}

/// Unpacks the values of one section.
pub struct Unpacker<'a> {
    bytes: &'a [u8],
    names: &'a [Name],
    last_offset: u32,
}

impl<'a> Unpacker<'a> {
    fn new(bytes: &'a [u8], names: &'a [Name]) -> Unpacker<'a> {
        Unpacker { bytes, names, last_offset: 0 }
    }

    #[inline]
    pub fn next<T: Packed>(&mut self) -> Option<T> {
        T::unpack(self)
    }

    #[inline]
    pub fn number(&mut self) -> Option<u64> {
        let mut number = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte: u8 = self.next()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }

    #[inline]
    pub fn offset(&mut self) -> Option<u32> {
        self.last_offset = self.last_offset.wrapping_add_signed(self.next()?);
        Some(self.last_offset)
    }

    fn length(&mut self) -> Option<usize> {
        self.next().filter(|&length| length <= self.bytes.len())
    }

    fn slice(&mut self) -> Option<&'a [u8]> {
        let length = self.length()?;
        self.bytes.split_off(..length)
    }

    fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.slice()?).ok()
    }

    #[inline]
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let length = self.length()?;
        let mut items = Vec::with_capacity(length);
        for _ in 0..length {
            items.push(item(self)?);
        }
        Some(items)
    }
}

/// The bytes of one value, in one section.
pub fn pack(value: &impl Packed) -> Vec<u8> {
    let mut packer = Packer::default();
    packer.section(|to| value.pack(to));
    packer.finish()
}

pub fn unpack<T: Packed>(bytes: &[u8]) -> Option<T> {
    Sections::open(bytes)?.get(0)?.next()
}

/// Implements [`Packed`] from its two directions.
macro_rules! packed_as {
    ($([$($generics:tt)*] $type:ty: |$value:ident, $to:ident| $pack:expr, |$from:ident| $unpack:expr;)*) => {$(
        impl<$($generics)*> Packed for $type {
            #[inline]
            fn pack(&self, $to: &mut Packer) {
                let $value = self;
                $pack
            }

            #[inline]
            fn unpack($from: &mut Unpacker) -> Option<Self> {
                $unpack
            }
        }
    )*};
}

packed_as! {
    [] u8: |it, to| to.bytes.push(*it), |from| from.bytes.split_off_first().copied();
    [] bool: |it, to| u8::from(*it).pack(to), |from| from.next().map(|byte: u8| byte != 0);
    [] u16: |it, to| to.number((*it).into()), |from| from.number()?.try_into().ok();
    [] u32: |it, to| to.number((*it).into()), |from| from.number()?.try_into().ok();
    [] u64: |it, to| to.number(*it), |from| from.number();
    [] usize: |it, to| to.number(*it as u64), |from| from.number()?.try_into().ok();
    [] i32: |it, to| ((it << 1 ^ it >> 31) as u32).pack(to),
        |from| from.next().map(|bits: u32| (bits >> 1) as i32 ^ -((bits & 1) as i32));
    [] f32: |it, to| it.to_le_bytes().pack(to), |from| from.next().map(f32::from_le_bytes);
    [const N: usize] [u8; N]: |it, to| to.bytes.extend_from_slice(it),
        |from| from.bytes.split_off(..N)?.try_into().ok();
    [] String: |it, to| to.slice(it.as_bytes()), |from| from.text().map(str::to_owned);
    [] &'static str: |it, to| Name::from(it).pack(to), |from| from.next().map(|name: Name| name.as_str());
    [] PathBuf: |it, to| to.slice(it.as_os_str().as_encoded_bytes()), |from| path(from.slice()?).map(Into::into);
    [] Arc<Path>: |it, to| to.slice(it.as_os_str().as_encoded_bytes()), |from| path(from.slice()?).map(Into::into);
    [] Language: |it, to| (*it as usize).pack(to),
        |from| from.next().and_then(|number: usize| Language::ALL.iter().copied().find(|&it| it as usize == number));
    [T: Packed] Vec<T>: |it, to| to.list(it.iter()), |from| from.list(T::unpack);
    [T: Packed] Box<[T]>: |it, to| to.list(it.iter()), |from| from.list(T::unpack).map(Into::into);
    [T: Packed] Option<T>: |it, to| to.list(it.iter()),
        |from| if from.next()? { from.next().map(Some) } else { Some(None) };
    [A: Packed, B: Packed] (A, B): |it, to| { it.0.pack(to); it.1.pack(to) }, |from| Some((from.next()?, from.next()?));
    [T: Packed + Eq + Hash, S: BuildHasher + Default] HashSet<T, S>: |it, to| to.list(it.iter()),
        |from| from.list(T::unpack).map(Self::from_iter);
    [K: Packed + Eq + Hash, V: Packed, S: BuildHasher + Default] HashMap<K, V, S>: |it, to| to.pairs(it.iter()),
        |from| from.list(<(K, V)>::unpack).map(Self::from_iter);
    [K: Packed + Ord, V: Packed] BTreeMap<K, V>: |it, to| to.pairs(it.iter()),
        |from| from.list(<(K, V)>::unpack).map(Self::from_iter);
}

impl Packed for Name {
    #[inline]
    fn pack(&self, to: &mut Packer) {
        let number = *to.numbers.entry(*self).or_insert_with(|| {
            to.names.push(*self);
            to.names.len() as u32 - 1
        });
        number.pack(to);
    }

    #[inline]
    fn unpack(from: &mut Unpacker) -> Option<Name> {
        from.names.get(from.next::<usize>()?).copied()
    }
}

fn path(bytes: &[u8]) -> Option<&Path> {
    #[cfg(unix)]
    return Some(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes)));
    #[cfg(not(unix))]
    return str::from_utf8(bytes).ok().map(Path::new);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, PartialEq)]
    enum Shape {
        Point,
        Line(i32, u64),
        Label { text: Name, file: Option<PathBuf> },
    }

    packed! { enum Shape { Point, Line(from_x, to_x), Label { text, file } } }

    fn shapes() -> Vec<Shape> {
        let label = |file: Option<&str>| Shape::Label { text: Name::from("größe"), file: file.map(PathBuf::from) };
        vec![Shape::Point, Shape::Line(i32::MIN, u64::MAX), Shape::Line(-1, 128), label(None), label(Some("/a"))]
    }

    #[test]
    fn what_is_packed_comes_back_and_each_name_is_spelled_once() {
        let bytes = pack(&shapes());
        assert_eq!(unpack(&bytes), Some(shapes()));
        assert_eq!(bytes.windows(3).filter(|it| it == &"rö".as_bytes()).count(), 1);
    }

    #[test]
    fn bytes_that_are_cut_short_or_promise_too_much_give_nothing() {
        let bytes = pack(&shapes());
        assert!((0..bytes.len()).all(|length| unpack::<Vec<Shape>>(&bytes[..length]).is_none()));
        assert_eq!(unpack::<Vec<Shape>>(&pack(&u64::MAX)), None);
    }
}
