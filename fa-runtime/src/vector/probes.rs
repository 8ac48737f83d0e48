//! Tests of the bytes at fixed offsets from a position.

use super::instructions::{Vector, within_any};
use crate::layout::ByteRange;

/// A test that can be made for a register's worth of positions at once.
///
/// # Safety
///
/// `test` must read no more than `WIDTH + reach() - 1` bytes, and `reach()` must be the same at
/// each call, and from 1 to 256.
pub unsafe trait Probe {
    /// Whether it looks bytes up in tables.
    const NEEDS_SHUFFLES: bool = false;
    /// Whether testing one position at a time is still faster than a DFA.
    const SUITS_BYTES: bool = false;
    /// Whether it is so cheap that the loop around it has to be unrolled further.
    const IS_LIGHT: bool = false;

    /// How many bytes the test of one position spans.
    fn reach(&self) -> usize;

    /// The test of the position at which `window` starts.
    fn holds(&self, window: &[u8]) -> bool;

    /// The test of `WIDTH` positions.
    ///
    /// # Safety
    ///
    /// `WIDTH + reach() - 1` bytes from `from` on must be readable.
    unsafe fn test<V: Vector>(&self, vector: V, from: *const u8) -> V::Mask;
}

/// One byte, or those that differ from it in some bits, as the two cases of a letter do.
pub struct Masked {
    /// Its distance from the position.
    pub offset: u8,
    /// The bits that may be anything.
    pub ignored: u8,
    /// The byte, with those bits set.
    pub value: u8,
}

// SAFETY: it loads once, at `offset`, which is `reach() - 1`.
unsafe impl Probe for Masked {
    const SUITS_BYTES: bool = true;
    const IS_LIGHT: bool = true;

    #[inline(always)]
    fn reach(&self) -> usize {
        usize::from(self.offset) + 1
    }

    #[inline(always)]
    fn holds(&self, window: &[u8]) -> bool {
        window.get(usize::from(self.offset)).is_some_and(|byte| byte | self.ignored == self.value)
    }

    #[inline(always)]
    unsafe fn test<V: Vector>(&self, vector: V, from: *const u8) -> V::Mask {
        // SAFETY: the caller vouches for `WIDTH + offset` bytes.
        let bytes = unsafe { vector.load(from.add(self.offset.into())) };
        vector.equals(bytes, self.ignored, self.value)
    }
}

/// A byte in any of `N` ranges.
pub struct Ranges<const N: usize> {
    /// Its distance from the position.
    pub offset: u8,
    /// The ranges.
    pub ranges: [ByteRange; N],
}

// SAFETY: it loads once, at `offset`, which is `reach() - 1`.
unsafe impl<const N: usize> Probe for Ranges<N> {
    #[inline(always)]
    fn reach(&self) -> usize {
        usize::from(self.offset) + 1
    }

    #[inline(always)]
    fn holds(&self, window: &[u8]) -> bool {
        let Some(byte) = window.get(usize::from(self.offset)) else { return false };
        self.ranges.iter().fold(false, |any, range| any | range.contains(*byte))
    }

    #[inline(always)]
    unsafe fn test<V: Vector>(&self, vector: V, from: *const u8) -> V::Mask {
        // SAFETY: the caller vouches for `WIDTH + offset` bytes.
        within_any(vector, unsafe { vector.load(from.add(self.offset.into())) }, &self.ranges)
    }
}

// SAFETY: its reach is the greater of the two.
unsafe impl<A: Probe, B: Probe> Probe for (A, B) {
    const NEEDS_SHUFFLES: bool = A::NEEDS_SHUFFLES || B::NEEDS_SHUFFLES;
    const SUITS_BYTES: bool = A::SUITS_BYTES && B::SUITS_BYTES;

    #[inline(always)]
    fn reach(&self) -> usize {
        self.0.reach().max(self.1.reach())
    }

    #[inline(always)]
    fn holds(&self, window: &[u8]) -> bool {
        self.0.holds(window) & self.1.holds(window)
    }

    #[inline(always)]
    unsafe fn test<V: Vector>(&self, vector: V, from: *const u8) -> V::Mask {
        // SAFETY: the caller vouches for the greater reach.
        unsafe { vector.and(self.0.test(vector, from), self.1.test(vector, from)) }
    }
}

/// `N` bytes of each of several strings, which are sorted into eight buckets.
pub struct Teddy<const N: usize> {
    /// The distance of each byte from the position.
    pub offsets: [u8; N],
    /// For each, the buckets that allow a low nibble, and those that allow a high nibble.
    pub tables: [[[u8; 16]; 2]; N],
}

// SAFETY: it loads at each of `offsets`, the greatest of which is `reach() - 1`.
unsafe impl<const N: usize> Probe for Teddy<N> {
    const NEEDS_SHUFFLES: bool = true;

    #[inline(always)]
    fn reach(&self) -> usize {
        usize::from(self.offsets.into_iter().fold(0, u8::max)) + 1
    }

    #[inline(always)]
    fn holds(&self, window: &[u8]) -> bool {
        let allowed = |([low, high], offset): (&[[u8; 16]; 2], u8)| {
            let byte = window.get(usize::from(offset));
            byte.map_or(0, |byte| low[usize::from(byte & 15)] & high[usize::from(byte >> 4)])
        };
        self.tables.iter().zip(self.offsets).map(allowed).fold(u8::MAX, |all, some| all & some) != 0
    }

    #[inline(always)]
    unsafe fn test<V: Vector>(&self, vector: V, from: *const u8) -> V::Mask {
        // SAFETY: the caller vouches for at least `WIDTH` bytes.
        let first = unsafe { vector.load(from) };
        let mut bytes = [first; N];
        for (bytes, offset) in bytes.iter_mut().zip(self.offsets) {
            // SAFETY: the caller vouches for `WIDTH` bytes after the greatest offset.
            *bytes = unsafe { vector.load(from.add(offset.into())) };
        }
        match vector.buckets(bytes, &self.tables) {
            Some(mask) => mask,
            None => vector.within(first, ByteRange::new(0, u8::MAX)),
        }
    }
}

/// A byte that may make valid UTF-8 invalid: a continuation byte that is missing or not called for,
/// or a lead that restricts the bytes after it.
pub(crate) struct Suspect;

impl Suspect {
    /// Its distance from the position.
    pub(crate) const OFFSET: usize = 2;
}

// SAFETY: it loads at offsets up to 2, and its reach is 3.
unsafe impl Probe for Suspect {
    #[inline(always)]
    fn reach(&self) -> usize {
        Self::OFFSET + 1
    }

    #[inline(always)]
    fn holds(&self, window: &[u8]) -> bool {
        let [first, second, byte, ..] = *window else { return false };
        (first >= 0xE0 || second >= 0xC0) != matches!(byte, 0x80..=0xBF)
            || matches!(byte, 0xC0 | 0xC1 | 0xE0 | 0xED | 0xF0..)
    }

    #[inline(always)]
    unsafe fn test<V: Vector>(&self, vector: V, from: *const u8) -> V::Mask {
        // SAFETY: the caller vouches for `WIDTH + 2` bytes.
        let (first, second, bytes) =
            unsafe { (vector.load(from), vector.load(from.add(1)), vector.load(from.add(2))) };
        let called_for =
            vector.or(vector.equals(first, 0x1F, 0xFF), vector.equals(second, 0x3F, 0xFF));
        let mut suspect = vector.xor(called_for, vector.equals(bytes, 0x3F, 0xBF));
        for (ignored, value) in [(1, 0xC1), (0, 0xE0), (0, 0xED), (0x0F, 0xFF)] {
            suspect = vector.or(suspect, vector.equals(bytes, ignored, value));
        }
        suspect
    }
}
