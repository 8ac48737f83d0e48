//! Tests of the bytes at fixed offsets from a position.

use super::instructions::{Nibbles, Vector, look_up};
use super::one_by_one::{next_member, next_with};
use super::scan::{Block, Scan, scan};
use crate::polyfill::byte_at;

/// The haystack from some position on, as a probe reads it.
pub(super) trait Source: Copy {
    /// A register of the bytes from `offset` on.
    fn at<V: Vector>(self, vector: V, offset: u8) -> V::Bytes;
}

/// A test that can be made for a register's worth of positions at once.
pub(super) trait Probe {
    /// Whether it looks bytes up in tables.
    const NEEDS_SHUFFLES: bool = false;

    /// The greatest offset that it reads.
    fn last_offset(&self) -> u8;

    /// The test of the first `WIDTH` positions of `source`.
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask;

    /// The test of the one position `at`, which has all its bytes.
    fn passes(&self, haystack: &[u8], at: usize) -> bool;

    /// A position from `at` on, before which none passes. It may be past the last.
    #[inline(always)]
    fn next_hopeful(&self, _haystack: &[u8], at: usize) -> usize {
        at
    }

    /// The part of the test that is expected to be rarest, if that is one byte, as in [`Bytes`].
    #[inline(always)]
    fn rarest(&self) -> Option<&[u8; 3]> {
        None
    }
}

/// `N` bytes, the rarest first. Each is its distance from the position, the bits of it that may be
/// anything, as the case of a letter may, and its value with those bits set.
pub struct Bytes<const N: usize>(pub [[u8; 3]; N]);

impl Bytes<1> {
    pub(crate) const BEYOND_ASCII: Self = Self([[0, 0x7F, 0xFF]]);
}

impl<const N: usize> Probe for Bytes<N> {
    #[inline(always)]
    fn last_offset(&self) -> u8 {
        let (mut last, mut index) = (0, 0);
        while index < N {
            last = if self.0[index][0] > last { self.0[index][0] } else { last };
            index += 1;
        }
        last
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        let [offset, ignored, value] = self.0[0];
        let (mut all, mut index) = (vector.equals(source.at(vector, offset), ignored, value), 1);
        while index < N {
            let [offset, ignored, value] = self.0[index];
            all = vector.and(all, vector.equals(source.at(vector, offset), ignored, value));
            index += 1;
        }
        all
    }

    #[inline(always)]
    fn passes(&self, haystack: &[u8], at: usize) -> bool {
        let mut index = 0;
        while index < N
            && byte_at(haystack, at + self.0[index][0] as usize) | self.0[index][1]
                == self.0[index][2]
        {
            index += 1;
        }
        index == N
    }

    #[inline(always)]
    fn next_hopeful(&self, haystack: &[u8], at: usize) -> usize {
        next_with(&self.0[0], haystack, at)
    }

    #[inline(always)]
    fn rarest(&self) -> Option<&[u8; 3]> {
        self.0.first()
    }
}

/// `N` bytes of each of several strings, which are sorted into eight buckets. With one byte, it is
/// a test for any class.
pub struct Teddy<const N: usize> {
    /// The distance of each byte from the position.
    pub offsets: [u8; N],
    /// For each, the buckets that allow a low nibble, and those that allow a high nibble.
    pub tables: [Nibbles; N],
    /// A rare byte that every window has, as in [`Bytes`].
    pub rarest: Option<[u8; 3]>,
}

impl<const N: usize> Probe for Teddy<N> {
    const NEEDS_SHUFFLES: bool = true;

    #[inline(always)]
    fn last_offset(&self) -> u8 {
        let (mut last, mut index) = (0, 0);
        while index < N {
            last = if self.offsets[index] > last { self.offsets[index] } else { last };
            index += 1;
        }
        last
    }

    #[inline(always)]
    fn test<V: Vector>(&self, vector: V, source: impl Source) -> V::Mask {
        let (mut bytes, mut index) = ([source.at(vector, self.offsets[0]); N], 1);
        while index < N {
            bytes[index] = source.at(vector, self.offsets[index]);
            index += 1;
        }
        match vector.buckets(bytes, &self.tables) {
            Some(mask) => mask,
            None => vector.equals(bytes[0], u8::MAX, u8::MAX),
        }
    }

    #[inline(always)]
    fn passes(&self, haystack: &[u8], at: usize) -> bool {
        let (mut buckets, mut index) = (u8::MAX, 0);
        while index < N && buckets != 0 {
            buckets &=
                look_up(&self.tables[index], byte_at(haystack, at + self.offsets[index] as usize));
            index += 1;
        }
        buckets != 0
    }

    #[inline(always)]
    fn next_hopeful(&self, haystack: &[u8], at: usize) -> usize {
        let offset = self.offsets[0] as usize;
        match &self.rarest {
            Some(byte) => next_with(byte, haystack, at),
            None => next_member(&self.tables[0], haystack, at + offset) - offset,
        }
    }

    #[inline(always)]
    fn rarest(&self) -> Option<&[u8; 3]> {
        self.rarest.as_ref()
    }
}

/// A byte that may make valid UTF-8 invalid: a continuation byte that is missing or not called for,
/// or a lead that restricts the bytes after it.
pub(crate) struct Suspect;

impl Suspect {
    /// Its distance from the position.
    pub(crate) const OFFSET: usize = 2;
    /// As in [`Bytes`].
    const RESTRICTING: [(u8, u8); 4] = [(1, 0xC1), (0, 0xE0), (0, 0xED), (0x0F, 0xFF)];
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
        for (ignored, value) in Self::RESTRICTING {
            suspect = vector.or(suspect, vector.equals(bytes, ignored, value));
        }
        suspect
    }

    fn passes(&self, haystack: &[u8], at: usize) -> bool {
        let (called_for, byte) =
            (haystack[at] >= 0xE0 || haystack[at + 1] >= 0xC0, haystack[at + 2]);
        called_for != (byte | 0x3F == 0xBF)
            || Self::RESTRICTING.iter().any(|&(ignored, value)| byte | ignored == value)
    }
}

/// Each size is an impl of its own, so that it is compiled here and linked only where it is used.
macro_rules! scans {
    ($($probe:ty),*) => {$(
        impl Scan for $probe {
            fn scan(&self, haystack: &[u8], from: usize, block: &mut Block) {
                scan(self, haystack, from, block)
            }
        }
    )*};
}

scans!(Bytes<1>, Bytes<2>, Bytes<3>, Teddy<1>, Teddy<2>, Teddy<3>, Teddy<4>, Suspect);
