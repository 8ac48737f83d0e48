//! Sets of bytes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A set of bytes: a bit for each ASCII byte, then a bit for each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet(pub u128, pub u128);

impl ByteSet {
    /// The bytes from `low` to `high`.
    pub fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| u128::MAX.checked_shr(128u32.saturating_sub(end)).unwrap_or(0);
        let (start, end) = (u32::from(low), u32::from(high) + 1);
        let upper = below(end.saturating_sub(128)) & !below(start.saturating_sub(128));
        Self(below(end) & !below(start), upper)
    }

    /// The bytes of these inclusive ranges. Any part of them past 255 is left out.
    pub fn of_ranges(ranges: &[(u32, u32)]) -> Self {
        let low_enough = ranges.iter().take_while(|range| range.0 < 256);
        low_enough.fold(Self::default(), |all, &(low, high)| {
            all | Self::range(low as u8, high.min(255) as u8)
        })
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.0 } else { self.1 }) >> (byte & 127) & 1 == 1
    }

    /// How many members there are.
    pub fn count(self) -> u32 {
        self.0.count_ones() + self.1.count_ones()
    }

    /// Gives `value` to the entries of `table` for its members.
    pub fn fill<T: Copy>(self, table: &mut [T; 256], value: T) {
        for (first, last) in self.ranges() {
            table[first as usize..=last as usize].fill(value);
        }
    }

    /// The members, in order.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(low, high)| low..=high)
    }

    /// The inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for (mut bits, base) in [(self.0, 0), (self.1, 128)] {
            while bits != 0 {
                let start = bits.trailing_zeros();
                let end = start + (bits >> start).trailing_ones();
                bits &= u128::MAX.checked_shl(end).unwrap_or(0);
                let (low, high) = ((base + start) as u8, (base + end - 1) as u8);
                match ranges.last_mut() {
                    Some(last) if last.1 + 1 == low => last.1 = high,
                    _ => ranges.push((low, high)),
                }
            }
        }
        ranges
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0, !self.1)
    }
}
