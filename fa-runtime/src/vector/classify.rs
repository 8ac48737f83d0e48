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

/// Up to 64 bytes, as masks with a bit for each.
pub struct Classified<const K: usize> {
    /// The members of each class.
    pub(crate) classes: [u64; K],
    /// The bytes that are not ASCII.
    pub(crate) high: u64,
}

/// Classifies the first 64 of `bytes`.
#[inline(always)]
pub(crate) fn classify<V: Vector, const K: usize>(
    vector: V,
    classes: &impl Classes<K>,
    bytes: &[u8],
) -> Classified<K> {
    let (mut block, mut at) = (Classified { classes: [0; K], high: 0 }, 0);
    loop {
        let end = bytes.len().min(at + V::WIDTH);
        let count = end.saturating_sub(at);
        // The wider registers load under a mask, which spares a branch on the length of a line.
        let loads_whole = match V::WIDTH {
            ..32 => count == V::WIDTH,
            32 => bytes.len() >= 64,
            _ => false,
        };
        let register = if loads_whole {
            // SAFETY: `bytes` has `WIDTH` bytes from `at` on.
            (vector, unsafe { vector.load(bytes.as_ptr().add(at)) })
        } else {
            (vector, vector.load_last(&bytes[..end], count))
        };
        let members = classes.members(register);
        for (class, members) in block.classes.iter_mut().zip(&members) {
            *class |= (members & first_bits(count)) << at;
        }
        block.high |= register.equal(0x7F, 0xFF) << at;
        at += V::WIDTH;
        if at >= 64 || at >= bytes.len() {
            return block;
        }
    }
}
