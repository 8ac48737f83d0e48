//! Numbers and bits that arrive as byte strings, which compile far faster than arrays of numbers.
//!
//! Reading past the end gives 0, which keeps panics out of the binary.

use crate::polyfill::{byte_at, bytes_from, chunk, cold_path};

/// Little-endian numbers of `W` bytes each, where `W` is 2 or 4.
#[derive(Clone, Copy)]
pub struct Cells<const W: usize>(pub &'static [u8]);

impl<const W: usize> Cells<W> {
    #[inline(always)]
    pub(crate) const fn count(self) -> usize {
        self.0.len() / W
    }

    #[inline(always)]
    pub(crate) const fn get(self, index: usize) -> u32 {
        let Some(cell) = chunk::<W>(self.0, index) else {
            cold_path();
            return 0;
        };
        match W {
            2 => u16::from_le_bytes([cell[0], cell[1]]) as u32,
            _ => u32::from_le_bytes([cell[0], cell[1], cell[2], cell[3]]),
        }
    }
}

impl Cells<2> {
    /// As [`Table::in_column`].
    #[inline(always)]
    pub(crate) const fn in_column(self, start: usize, index: usize) -> usize {
        match self.0.split_at_checked(2 * start) {
            Some((_, column)) => Self(column).get(index) as usize,
            None => 0,
        }
    }
}

/// Numbers of one byte each if all of them fit, and otherwise of two.
///
/// The bounds check of a narrow table also tells its kind, since a wide one has no `narrow` cells.
#[derive(Clone, Copy)]
pub struct Table {
    narrow: &'static [u8],
    /// Few tables are wide, so the others spend only one word on this.
    wide: Option<&'static Cells<2>>,
}

impl Table {
    /// A table with no numbers.
    pub const EMPTY: Self = Self::narrow(&[]);

    /// One byte for each number.
    pub const fn narrow(bytes: &'static [u8]) -> Self {
        Self { narrow: bytes, wide: None }
    }

    /// Two bytes for each number.
    pub const fn wide(cells: &'static Cells<2>) -> Self {
        Self { narrow: &[], wide: Some(cells) }
    }

    #[cold]
    #[inline(never)]
    const fn get_wide(&self, index: usize) -> u16 {
        if let Some(wide) = self.wide { wide.get(index) as u16 } else { 0 }
    }

    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> usize {
        if index < self.narrow.len() {
            return self.narrow[index] as usize;
        }
        self.get_wide(index) as usize
    }

    /// Cell `index` of the column that begins at cell `start`. The column is found first, so the
    /// step of a DFA waits only for the load, and not for a sum with its state too.
    #[inline(always)]
    pub(crate) const fn in_column(&self, start: usize, index: usize) -> usize {
        if cfg!(fa_unoptimised) {
            return self.get(start + index);
        }
        if start + index < self.narrow.len() {
            return byte_at(bytes_from(self.narrow, start), index) as usize;
        }
        cold_path();
        if let Some(wide) = self.wide { wide.get(start + index) as usize } else { 0 }
    }

    /// Its cells, if they are of two bytes.
    #[inline(always)]
    pub(crate) fn as_wide(&self) -> Option<Cells<2>> {
        self.wide.copied()
    }
}

/// The `index`th little-endian word of `bytes`.
#[inline(always)]
pub(crate) const fn word(bytes: &[u8], index: usize) -> u64 {
    match chunk(bytes, index) {
        Some(word) => u64::from_le_bytes(*word),
        None => 0,
    }
}

/// Whether bit `index` of `bits` is set.
#[inline(always)]
pub(crate) const fn has_bit(bits: &[u8], index: usize) -> bool {
    index >> 3 < bits.len() && bits[index >> 3] >> (index & 7) & 1 == 1
}

/// Sets bit `index` of `bits`.
#[inline(always)]
pub(crate) const fn insert(bits: &mut [u64], index: u32) {
    bits[(index / 64) as usize] |= 1 << (index % 64);
}

/// The indices of the bits that are set, in order.
pub(crate) fn members(bits: &[u64]) -> impl Iterator<Item = u32> {
    let (mut words, mut word, mut next_base) = (bits.iter(), 0u64, 0);
    core::iter::from_fn(move || {
        while word == 0 {
            (word, next_base) = (*words.next()?, next_base + 64);
        }
        let index = next_base - 64 + word.trailing_zeros();
        word &= word - 1;
        Some(index)
    })
}

/// A length that the macro wrote, or the greatest `usize` if that is less, as it can be on a 16-bit
/// target. No haystack is as long as either.
pub const fn saturated(length: u64) -> usize {
    if length > usize::MAX as u64 { usize::MAX } else { length as usize }
}
