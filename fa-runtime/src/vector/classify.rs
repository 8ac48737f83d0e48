//! Tests every byte of a block against some classes.

use super::instructions::{Nibbles, Vector, first_bits, within_any};
use crate::layout::ByteRange;

/// A register of haystack. Each test gives a bit for each byte that passes it.
pub trait Register: Copy {
    /// The bytes that equal `value` once the bits of `ignored` are set.
    fn equal(self, ignored: u8, value: u8) -> u64;
    /// The bytes in any of `ranges`.
    fn within(self, ranges: &[ByteRange]) -> u64;
    /// The bytes that `tables` pass. Without shuffles, none.
    fn passing(self, tables: &Nibbles) -> u64;
}

impl<V: Vector> Register for (V, V::Bytes) {
    #[inline(always)]
    fn equal(self, ignored: u8, value: u8) -> u64 {
        self.0.bits(self.0.equals(self.1, ignored, value))
    }

    #[inline(always)]
    fn within(self, ranges: &[ByteRange]) -> u64 {
        self.0.bits(within_any(self.0, self.1, ranges))
    }

    #[inline(always)]
    fn passing(self, tables: &Nibbles) -> u64 {
        match self.0.buckets([self.1], core::array::from_ref(tables)) {
            Some(mask) => self.0.bits(mask),
            None => 0,
        }
    }
}

/// `K` classes of bytes.
pub trait Classes<const K: usize> {
    /// The members of each. This has to be `#[inline(always)]`, as `Task::run`.
    fn members(&self, register: impl Register) -> [u64; K];
}

/// For each class, a bit for each member among the first 64 of `bytes`.
#[inline(always)]
pub(crate) fn classify<V: Vector, const K: usize>(
    vector: V,
    classes: &impl Classes<K>,
    bytes: &[u8],
) -> [u64; K] {
    let (mut masks, mut at) = ([0; K], 0);
    loop {
        let rest = &bytes[at..];
        // The widest registers load under a mask as fast as without one.
        let register = if V::WIDTH < 64 && rest.len() >= V::WIDTH {
            // SAFETY: `rest` has `WIDTH` bytes.
            unsafe { vector.load(rest.as_ptr()) }
        } else {
            vector.load_partial(rest)
        };
        let members = classes.members((vector, register));
        for class in 0..K {
            masks[class] |= (members[class] & first_bits(rest.len())) << at;
        }
        at += V::WIDTH;
        if at >= bytes.len().min(64) {
            return masks;
        }
    }
}
