//! Tests every byte of a block against one class.

use super::Baseline;
use super::instructions::{Vector, within_any};
use crate::layout::ByteRange;

/// For the first 64 of `bytes`, a bit for each that is in `ranges`, and for each beyond ASCII.
#[inline(always)]
pub(crate) fn classify<const N: usize>(bytes: &[u8], ranges: &[ByteRange; N]) -> (u64, u64) {
    classify_with(Baseline, bytes, ranges)
}

#[inline(always)]
pub(super) fn classify_with<V: Vector>(
    vector: V,
    bytes: &[u8],
    ranges: &[ByteRange],
) -> (u64, u64) {
    let mut padded;
    let (block, present) = match bytes.first_chunk::<64>() {
        Some(block) => (block, u64::MAX),
        None => {
            padded = [0; 64];
            padded[..bytes.len()].copy_from_slice(bytes);
            (&padded, (1 << bytes.len()) - 1)
        }
    };
    let (mut members, mut high) = (0, 0);
    for (index, chunk) in block.chunks_exact(V::WIDTH).enumerate() {
        // SAFETY: the chunk has `WIDTH` bytes.
        let bytes = unsafe { vector.load(chunk.as_ptr()) };
        members |= vector.bits(within_any(vector, bytes, ranges)) << (index * V::WIDTH);
        high |= vector.bits(vector.within(bytes, ByteRange::new(0x80, 0xFF))) << (index * V::WIDTH);
    }
    (members & present, high)
}

/// Moves on from `at` over bytes in `ranges`. In a haystack shorter than a register it stays.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(haystack: &[u8], at: usize, ranges: [ByteRange; N]) -> usize {
    skip_with(Baseline, haystack, at, &ranges)
}

#[inline(always)]
pub(super) fn skip_with<V: Vector>(
    vector: V,
    haystack: &[u8],
    mut at: usize,
    ranges: &[ByteRange],
) -> usize {
    let Some(last) = haystack.len().checked_sub(V::WIDTH) else { return at };
    while at < haystack.len() {
        let base = at.min(last);
        // SAFETY: `base` is at least `WIDTH` bytes before the end of the haystack.
        let bytes = unsafe { vector.load(haystack.as_ptr().add(base)) };
        let members = vector.bits(within_any(vector, bytes, ranges)) >> (at - base);
        let run = members.trailing_ones() as usize;
        if run < V::WIDTH {
            return at + run;
        }
        at += V::WIDTH;
    }
    at
}
