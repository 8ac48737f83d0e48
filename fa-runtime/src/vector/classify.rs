//! Tests 64 bytes against classes, with a bit for each byte.

use super::instructions::{Nibbles, Vector};
use super::one_by_one;

/// The first 64 of some bytes, with zeros for any that they lack.
pub(crate) struct Chunk<'h, V: Vector> {
    vector: V,
    bytes: &'h [u8],
    /// As many as it takes, if `V` has shuffles.
    registers: [V::Bytes; 4],
}

impl<'h, V: Vector> Chunk<'h, V> {
    #[inline(always)]
    pub(crate) fn load(vector: V, bytes: &'h [u8]) -> Self {
        let bytes = &bytes[..bytes.len().min(64)];
        let mut registers = [vector.load_last(&[], 0); 4];
        let mut at = 0;
        while V::SHUFFLES && at < 64 {
            let end = bytes.len().min(at + V::WIDTH);
            // The wider registers load under a mask, which spares a branch on the length of a line.
            let is_whole = if V::WIDTH < 32 { end == at + V::WIDTH } else { bytes.len() == 64 };
            registers[at / V::WIDTH] = if is_whole {
                // SAFETY: `bytes` has `WIDTH` bytes from `at` on.
                unsafe { vector.load(bytes.as_ptr().add(at)) }
            } else {
                vector.load_last(&bytes[..end], end.saturating_sub(at))
            };
            at += V::WIDTH;
        }
        Self { vector, bytes, registers }
    }

    /// Whether all its bytes are ASCII.
    #[inline(always)]
    pub(crate) fn is_ascii(&self) -> bool {
        if !V::SHUFFLES {
            return one_by_one::is_ascii(self.bytes);
        }
        let (vector, mut index) = (self.vector, 1);
        let mut high = beyond_ascii(vector, self.registers[0]);
        while index < 64 / V::WIDTH {
            high = vector.or(high, beyond_ascii(vector, self.registers[index]));
            index += 1;
        }
        !vector.any(high)
    }

    /// The bytes that `class` passes.
    #[inline(always)]
    pub(crate) fn members(&self, class: &Nibbles) -> u64 {
        if !V::SHUFFLES {
            return one_by_one::members(class, self.bytes);
        }
        let (mut all, mut at) = (0, 0);
        while at < 64 {
            all |= members(self.vector, self.registers[at / V::WIDTH], class) << at;
            at += V::WIDTH;
        }
        all
    }
}

/// The bytes of one register that `class` passes. `V` has to have shuffles.
#[inline(always)]
pub(crate) fn members<V: Vector>(vector: V, bytes: V::Bytes, class: &Nibbles) -> u64 {
    match vector.buckets([bytes], core::array::from_ref(class)) {
        Some(mask) => vector.bits(mask),
        None => 0,
    }
}

/// The bytes of one register that are not ASCII.
#[inline(always)]
pub(crate) fn beyond_ascii<V: Vector>(vector: V, bytes: V::Bytes) -> V::Mask {
    vector.equals(bytes, 0x7F, 0xFF)
}

/// Sets the `length - 1` bits below each of `bits` too. `length` is at least 1.
#[inline(always)]
pub(crate) fn spread_down(mut bits: u64, length: usize) -> u64 {
    let mut covered = 1;
    while covered < 64 {
        if length < 2 * covered {
            return bits | bits >> (length - covered);
        }
        (bits, covered) = (bits | bits >> covered, 2 * covered);
    }
    bits
}
