//! Numbers and bits that arrive as byte strings, which compile far faster than arrays of numbers.

use crate::polyfill::{chunk, cold_path};

/// Little-endian numbers of `W` bytes each, where `W` is 2 or 4.
///
/// They are kept as plain bytes, which the compiler validates at once, and not a cell at a time.
#[derive(Clone, Copy)]
pub struct Cells<const W: usize>(&'static [u8]);

impl<const W: usize> Cells<W> {
    /// The cells in `bytes`.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes)
    }

    /// How many there are.
    #[inline(always)]
    pub(crate) const fn count(self) -> usize {
        self.0.len() / W
    }

    /// 0 past the end, where no caller reads. That keeps panics out of the binary.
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

/// The `index`th little-endian word of `bytes`, or 0 past the end.
#[inline(always)]
pub(crate) const fn word(bytes: &[u8], index: usize) -> u64 {
    match chunk(bytes, index) {
        Some(word) => u64::from_le_bytes(*word),
        None => 0,
    }
}

/// Whether bit `index` of `bits` exists and is set.
#[inline(always)]
pub const fn has_bit(bits: &[u8], index: usize) -> bool {
    index / 8 < bits.len() && bits[index / 8] >> (index % 8) & 1 == 1
}

/// The class of `symbol` in a table of one byte each with `BYTES`, and otherwise of two.
#[inline(always)]
pub(crate) const fn class_in<const BYTES: bool>(classes: &'static [u8], symbol: char) -> usize {
    match classes.first_chunk::<256>() {
        Some(classes) if BYTES => classes[symbol as u8 as usize] as usize,
        _ if BYTES => 0,
        _ => Cells::<2>::new(classes).get(symbol as usize) as usize,
    }
}
