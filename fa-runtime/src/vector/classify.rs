//! Tests 64 bytes against classes, with a bit for each byte.

use super::instructions::{Nibbles, Vector, look_up};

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

    /// The bytes that `class` passes.
    #[inline(always)]
    pub(crate) fn members(&self, class: &Nibbles) -> u64 {
        if !V::SHUFFLES {
            return members_one_by_one(self.bytes, class);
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

#[inline(never)]
fn members_one_by_one(bytes: &[u8], class: &Nibbles) -> u64 {
    let (mut members, mut at) = (if look_up(class, 0) != 0 { u64::MAX } else { 0 }, bytes.len());
    while at > 0 {
        at -= 1;
        members = members << 1 | (look_up(class, bytes[at]) != 0) as u64;
    }
    members
}
