//! Scanning with vector instructions. All of the crate's `unsafe` is in this module.
//!
//! Each algorithm is written once, over [`Vector`]. A value of such a type proves that the
//! processor has its instructions.
#![allow(unsafe_code)]

mod portable;
mod probes;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable::{Portable as Baseline, scan_widest};
pub(crate) use probes::Suspect;
pub use probes::{Masked, Probe, Ranges, Teddy};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use x86::{Sse2 as Baseline, scan_widest};

use crate::engine::ByteRange;

/// An instruction set.
pub trait Vector: Copy {
    /// Bytes in a register, at most 64.
    const WIDTH: usize;
    /// Whether [`Vector::buckets`] is fast.
    const SHUFFLES: bool = false;
    /// A register of bytes.
    type Bytes: Copy;
    /// A truth value for each byte.
    type Mask: Copy;

    /// # Safety
    ///
    /// `WIDTH` bytes from `from` on must be readable.
    unsafe fn load(self, from: *const u8) -> Self::Bytes;
    /// Where a byte, with the bits of `ignored` set, equals `value`.
    fn equals(self, bytes: Self::Bytes, ignored: u8, value: u8) -> Self::Mask;
    fn within(self, bytes: Self::Bytes, range: ByteRange) -> Self::Mask;
    fn and(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn or(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn xor(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    /// A bit for each byte, the first one lowest.
    fn bits(self, mask: Self::Mask) -> u64;

    /// Where some bit is set in the entries of all `tables` for the low and the high nibbles of
    /// the matching `bytes`. `None` without the instructions for it.
    #[inline(always)]
    fn buckets<const N: usize>(
        self,
        _bytes: [Self::Bytes; N],
        _tables: &[[[u8; 16]; 2]; N],
    ) -> Option<Self::Mask> {
        None
    }
}

/// The positions from `base` to `end`, at most 64, with a bit for each.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Block {
    pub(crate) base: usize,
    pub(crate) end: usize,
    pub(crate) mask: u64,
}

impl Block {
    fn none(haystack: &[u8]) -> Self {
        Self { base: haystack.len(), end: haystack.len(), mask: 0 }
    }

    /// The first position from `floor` on whose bit is set.
    #[inline(always)]
    pub(crate) fn first_from(&self, floor: usize) -> Option<usize> {
        let floor = floor.max(self.base);
        let ahead = if floor < self.end { self.mask >> (floor - self.base) } else { 0 };
        (ahead != 0).then(|| floor + ahead.trailing_zeros() as usize)
    }
}

/// Whether a scan of `haystack` is faster than a DFA.
#[inline(always)]
pub(crate) fn pays<P: Probe>(probe: &P, haystack: &[u8]) -> bool {
    P::SUITS_BYTES || haystack.len() >= probe.reach() + if P::NEEDS_SHUFFLES { 32 } else { 15 }
}

/// The first block from `from` on in which `probe` holds somewhere; an empty one if there is none.
#[inline(always)]
pub(crate) fn scan<P: Probe>(probe: &P, haystack: &[u8], from: usize) -> Block {
    // A short haystack does not pay for the choice of instructions.
    if haystack.len() >= 32 + probe.reach() && (P::NEEDS_SHUFFLES || haystack.len() >= 128) {
        scan_widest(probe, haystack, from)
    } else {
        scan_baseline(probe, haystack, from)
    }
}

#[inline(never)]
fn scan_baseline<P: Probe>(probe: &P, haystack: &[u8], from: usize) -> Block {
    scan_with(Baseline, probe, haystack, from).unwrap_or_else(|| scan_bytes(probe, haystack, from))
}

fn scan_bytes<P: Probe>(probe: &P, haystack: &[u8], from: usize) -> Block {
    let (mut rest, reach) = (haystack.get(from..).unwrap_or_default(), probe.reach());
    while rest.len() >= reach
        && let [_, later @ ..] = rest
    {
        if probe.holds(rest) {
            let base = haystack.len() - rest.len();
            return Block { base, end: base + 1, mask: 1 };
        }
        rest = later;
    }
    Block::none(haystack)
}

/// `None` if the haystack is too short for these instructions, or they do not suit the probe.
#[inline(always)]
fn scan_with<V: Vector, P: Probe>(
    vector: V,
    probe: &P,
    haystack: &[u8],
    mut at: usize,
) -> Option<Block> {
    if P::NEEDS_SHUFFLES && !V::SHUFFLES {
        return None;
    }
    let rounds = if V::WIDTH == 32 && !P::NEEDS_SHUFFLES { 2 } else { 1 };
    let width = rounds * V::WIDTH;
    let last = haystack.len().checked_sub(width + probe.reach() - 1)?;
    // After a first, shorter step, one of the loads never crosses a cache line.
    let mut step = width - haystack.as_ptr().addr().wrapping_add(at + probe.reach() - 1) % V::WIDTH;
    while at < last + width {
        let base = at.min(last);
        // SAFETY: `last` is `width + reach - 1` bytes before the end, and `base` is no later.
        let (first, second) = unsafe {
            let from = haystack.as_ptr().add(base);
            (probe.test(vector, from), probe.test(vector, from.add(width - V::WIDTH)))
        };
        if vector.bits(vector.or(first, second)) != 0 {
            let mask =
                (vector.bits(first) | vector.bits(second) << (width - V::WIDTH)) >> (at - base);
            if mask != 0 {
                return Some(Block { base: at, end: base + width, mask });
            }
        }
        (at, step) = (at + step, width);
        while P::IS_LIGHT && width == 64 && at + 64 <= last {
            let mut any = None;
            for round in 0..2 * rounds {
                // SAFETY: these positions end with those of a block at `at + 64`, at most `last`.
                let mask =
                    unsafe { probe.test(vector, haystack.as_ptr().add(at + round * V::WIDTH)) };
                any = Some(match any {
                    Some(any) => vector.or(any, mask),
                    None => mask,
                });
            }
            if let Some(any) = any
                && vector.bits(any) != 0
            {
                break;
            }
            at += 128;
        }
    }
    Some(Block::none(haystack))
}

#[inline(always)]
fn within_any<V: Vector>(vector: V, bytes: V::Bytes, ranges: &[ByteRange]) -> V::Mask {
    let mut any = vector.equals(bytes, 1, 0);
    for &range in ranges {
        any = vector.or(any, vector.within(bytes, range));
    }
    any
}

/// For the first 64 of `bytes`, a bit for each that is in `ranges`, and for each beyond ASCII.
#[inline(always)]
pub(crate) fn classify<const N: usize>(bytes: &[u8], ranges: &[ByteRange; N]) -> (u64, u64) {
    classify_with(Baseline, bytes, ranges)
}

#[inline(always)]
fn classify_with<V: Vector>(vector: V, bytes: &[u8], ranges: &[ByteRange]) -> (u64, u64) {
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
        high |= vector.bits(vector.within(bytes, (0x80, 0x7F))) << (index * V::WIDTH);
    }
    (members & present, high)
}

/// Moves on from `at` over bytes in `ranges`. In a haystack shorter than a register it stays.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(haystack: &[u8], at: usize, ranges: [ByteRange; N]) -> usize {
    skip_with(Baseline, haystack, at, &ranges)
}

#[inline(always)]
fn skip_with<V: Vector>(vector: V, haystack: &[u8], mut at: usize, ranges: &[ByteRange]) -> usize {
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
