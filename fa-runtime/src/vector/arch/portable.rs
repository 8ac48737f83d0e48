//! Eight bytes in a `u64`, for any processor.
#![allow(dead_code, reason = "on a target with vector instructions, only the tests use it")]

use crate::layout::ByteRange;
use crate::vector::instructions::{Vector, last_bytes, partial_word};

const ONES: u64 = 0x0101_0101_0101_0101;
const TOPS: u64 = 0x80 * ONES;

/// A mask has the top bit of each byte for which it is true.
#[derive(Clone, Copy)]
pub(in crate::vector) struct Portable;

#[inline(always)]
const fn splat(byte: u8) -> u64 {
    byte as u64 * ONES
}

/// Subtracts in each byte, with wrapping. The top bits are set first, so that no borrow crosses.
#[inline(always)]
const fn subtract(a: u64, b: u64) -> u64 {
    ((a | TOPS) - (b & !TOPS)) ^ ((a ^ !b) & TOPS)
}

impl Vector for Portable {
    const WIDTH: usize = 8;
    type Bytes = u64;
    type Mask = u64;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> u64 {
        // SAFETY: the caller vouches for eight bytes, and an array of bytes needs no alignment.
        u64::from_le_bytes(unsafe { from.cast::<[u8; 8]>().read() })
    }

    #[inline(always)]
    fn load_last(self, bytes: &[u8], count: usize) -> u64 {
        partial_word(last_bytes(bytes, count))
    }

    #[inline(always)]
    fn equals(self, bytes: u64, ignored: u8, value: u8) -> u64 {
        let differences = (bytes | splat(ignored)) ^ splat(value);
        !(((differences & !TOPS) + !TOPS) | differences) & TOPS
    }

    #[inline(always)]
    fn within(self, bytes: u64, ByteRange { first, width }: ByteRange) -> u64 {
        let (above, width) = (subtract(bytes, splat(first)), splat(width));
        let borrows = (!width & above) | (!(width ^ above) & subtract(width, above));
        !borrows & TOPS
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn bits(self, mask: u64) -> u64 {
        // The multiplier moves the bit of byte `n` to bit `56 + n`.
        (mask >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
    }
}
