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
        if V::SHUFFLES { self.beyond_ascii() == 0 } else { one_by_one::is_ascii(self.bytes) }
    }

    /// The bytes that are not. `V` has to have shuffles.
    #[inline(always)]
    pub(crate) fn beyond_ascii(&self) -> u64 {
        let (mut high, mut at) = (0, 0);
        while at < 64 {
            high |= self.vector.bits(self.vector.equals(self.registers[at / V::WIDTH], 0x7F, 0xFF))
                << at;
            at += V::WIDTH;
        }
        high
    }

    /// The bytes that `class` passes.
    #[inline(always)]
    pub(crate) fn members(&self, class: &Nibbles) -> u64 {
        if !V::SHUFFLES {
            return one_by_one::members(class, self.bytes);
        }
        let (mut members, mut at) = (0, 0);
        while at < 64 {
            let register = [self.registers[at / V::WIDTH]];
            if let Some(mask) = self.vector.buckets(register, core::array::from_ref(class)) {
                members |= self.vector.bits(mask) << at;
            }
            at += V::WIDTH;
        }
        members
    }
}
