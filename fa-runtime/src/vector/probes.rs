//! Tests of the bytes at fixed offsets from a position.

use super::instructions::{Nibbles, Vector, within_any};
use crate::layout::ByteRange;

/// The haystack from some position on, as a probe reads it.
pub trait Source: Copy {
    /// A register of the bytes from `offset` on.
    fn at<V: Vector>(self, vector: V, offset: u8) -> V::Bytes;
}

/// A test that can be made for a register's worth of positions at once.
pub trait Probe {
    /// Whether it looks bytes up in tables.
    const NEEDS_SHUFFLES: bool = false;
    /// Whether it is so cheap that the loop around it has to be unrolled further.
    const IS_LIGHT: bool = false;

    /// Whether it has further tests to [`confirm`](Self::confirm) with.
    const CONFIRMS: bool = false;

    /// The greatest offset that it reads.
    fn last_offset(&self) -> u8;

    /// An offset that it reads for every register, at which loads are best aligned.
    #[inline(always)]
    fn usual_offset(&self) -> u8 {
        self.last_offset()
    }

    /// The test of the first `WIDTH` positions of `source`.
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask;

    /// Further tests, which are made only for a register in which the first has passed somewhere.
    #[inline(always)]
    fn confirm<V: Vector>(&self, _vector: V, _source: impl Source, passed: V::Mask) -> V::Mask {
        passed
    }
}

/// One byte, as the only test of a scan. A scan for it is so fast that the extra step of [`Masked`]
/// shows.
pub struct Lone {
    /// Its distance from the position.
    pub offset: u8,
    /// The byte.
    pub value: u8,
}

impl Probe for Lone {
    const IS_LIGHT: bool = true;

    #[inline(always)]
    fn last_offset(&self) -> u8 {
        self.offset
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        vector.equals(source.at(vector, self.offset), 0, self.value)
    }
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

impl Probe for Masked {
    const IS_LIGHT: bool = true;

    #[inline(always)]
    fn last_offset(&self) -> u8 {
        self.offset
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        vector.equals(source.at(vector, self.offset), self.ignored, self.value)
    }
}

/// A byte in any of `N` ranges.
pub struct Ranges<const N: usize> {
    /// Its distance from the position.
    pub offset: u8,
    /// The ranges.
    pub ranges: [ByteRange; N],
}

impl<const N: usize> Probe for Ranges<N> {
    #[inline(always)]
    fn last_offset(&self) -> u8 {
        self.offset
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        within_any(vector, source.at(vector, self.offset), &self.ranges)
    }
}

/// A byte of a set that is too scattered for a few ranges, as the first bytes of `\d` are.
pub struct Scattered<const N: usize> {
    /// The set.
    pub tables: Nibbles,
    /// Ranges around it, for a processor without shuffles.
    pub around: Ranges<N>,
}

impl<const N: usize> Probe for Scattered<N> {
    #[inline(always)]
    fn last_offset(&self) -> u8 {
        self.around.offset
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        let bytes = source.at(vector, self.around.offset);
        match vector.buckets([bytes], core::array::from_ref(&self.tables)) {
            Some(mask) => mask,
            None => within_any(vector, bytes, &self.around.ranges),
        }
    }
}

impl<A: Probe, B: Probe> Probe for (A, B) {
    const NEEDS_SHUFFLES: bool = A::NEEDS_SHUFFLES || B::NEEDS_SHUFFLES;

    #[inline(always)]
    fn last_offset(&self) -> u8 {
        self.0.last_offset().max(self.1.last_offset())
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        vector.and(self.0.test(vector, source), self.1.test(vector, source))
    }
}

/// A probe, and the other bytes of its window. With those, text that is full of near misses does
/// not stop the scan.
pub struct Confirmed<P> {
    /// The test that is made everywhere.
    pub probe: P,
    /// The others, as the three fields of a [`Masked`] each.
    pub others: &'static [u8],
    /// The greatest offset of either.
    pub last_offset: u8,
}

impl<P: Probe> Probe for Confirmed<P> {
    const CONFIRMS: bool = true;

    #[inline(always)]
    fn last_offset(&self) -> u8 {
        self.last_offset
    }

    #[inline(always)]
    fn usual_offset(&self) -> u8 {
        self.probe.usual_offset()
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        self.probe.test(vector, source)
    }

    #[inline(always)]
    fn confirm<V: Vector>(&self, vector: V, source: impl Source, mut passed: V::Mask) -> V::Mask {
        for other in self.others.chunks_exact(3) {
            let (offset, ignored, value) = (other[0], other[1], other[2]);
            passed = vector.and(passed, Masked { offset, ignored, value }.test(vector, source));
        }
        passed
    }
}

/// `N` bytes of each of several strings, which are sorted into eight buckets.
pub struct Teddy<const N: usize> {
    /// The distance of each byte from the position.
    pub offsets: [u8; N],
    /// For each, the buckets that allow a low nibble, and those that allow a high nibble.
    pub tables: [Nibbles; N],
}

impl<const N: usize> Probe for Teddy<N> {
    const NEEDS_SHUFFLES: bool = true;

    #[inline(always)]
    fn last_offset(&self) -> u8 {
        self.offsets.into_iter().fold(0, u8::max)
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        let first = source.at(vector, 0);
        let mut bytes = [first; N];
        for (bytes, offset) in bytes.iter_mut().zip(self.offsets) {
            *bytes = source.at(vector, offset);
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

impl Probe for Suspect {
    #[inline(always)]
    fn last_offset(&self) -> u8 {
        Self::OFFSET as u8
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        let (first, second) = (source.at(vector, 0), source.at(vector, 1));
        let bytes = source.at(vector, self.last_offset());
        let called_for =
            vector.or(vector.equals(first, 0x1F, 0xFF), vector.equals(second, 0x3F, 0xFF));
        let mut suspect = vector.xor(called_for, vector.equals(bytes, 0x3F, 0xBF));
        for (ignored, value) in [(1, 0xC1), (0, 0xE0), (0, 0xED), (0x0F, 0xFF)] {
            suspect = vector.or(suspect, vector.equals(bytes, ignored, value));
        }
        suspect
    }
}
