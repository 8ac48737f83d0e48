//! The steps of a [`Shift`](super::shift::Shift).

use crate::layout::PADDING;

/// Its table as two arrays that overlap, so that no byte can be an index out of bounds.
#[derive(Clone, Copy)]
pub(super) struct Rows<const COMPACT: bool> {
    rows: &'static [u8; 255 + 8],
    offsets: &'static [u8; 256],
}

impl<const COMPACT: bool> Rows<COMPACT> {
    #[inline(always)]
    pub(super) const fn of(table: &'static [u8]) -> Option<Self> {
        let Some(rows) = table.first_chunk() else { return None };
        let Some(offsets) = table.last_chunk() else { return None };
        Some(Self { rows, offsets })
    }

    #[inline(always)]
    const fn row(self, byte: u8) -> u64 {
        match self.rows.split_at(self.offsets[byte as usize] as usize).1.first_chunk() {
            Some(row) => u64::from_le_bytes(*row),
            None => 0,
        }
    }

    /// A shift takes only the low six bits of its count, so the other fields are left in the state.
    #[inline(always)]
    pub(super) const fn steps<const N: usize>(self, mut state: u32, bytes: &[u8; N]) -> u32 {
        let mut index = 0;
        while index < N {
            state =
                (self.row(bytes[index]).wrapping_shr(state) as u32) << if COMPACT { 2 } else { 0 };
            index += 1;
        }
        state
    }
}

impl Rows<false> {
    /// Reads the end of `text` as pieces of 8, 4, 2 and 1 bytes, with padding for those that it
    /// lacks. So no loop has to end at an unpredictable byte.
    #[inline(always)]
    pub(super) const fn steps_padded(self, mut state: u32, mut text: &[u8]) -> u32 {
        while let Some((block, later)) = text.split_first_chunk::<16>() {
            (state, text) = (self.steps(state, block), later);
        }
        state = self.steps(self.steps(state, piece::<8>(text)), piece::<4>(text));
        self.steps(self.steps(state, piece::<2>(text)), piece::<1>(text))
    }

    /// The bits that are set in the offset of any byte of `text`. No byte waits for another, and
    /// each takes half the instructions of a step.
    #[inline(always)]
    pub(super) const fn offset_bits(self, mut text: &[u8]) -> u8 {
        let mut bits = 0;
        while let Some((block, later)) = text.split_first_chunk::<16>() {
            (bits, text) = (bits | self.bits_of(block), later);
        }
        bits | self.bits_of(piece::<8>(text))
            | self.bits_of(piece::<4>(text))
            | self.bits_of(piece::<2>(text))
            | self.bits_of(piece::<1>(text))
    }

    #[inline(always)]
    const fn bits_of<const N: usize>(self, bytes: &[u8; N]) -> u8 {
        let (mut bits, mut index) = (0, 0);
        while index < N {
            (bits, index) = (bits | self.offsets[bytes[index] as usize], index + 1);
        }
        bits
    }

    /// As [`Self::steps`], with one load less for each byte. It leaves the last few.
    #[inline(never)]
    pub(super) const fn steps_expanded(self, mut state: u32, mut bytes: &[u8]) -> (u32, &[u8]) {
        let (mut rows, mut index) = ([0; 256], 0);
        while index < 256 {
            (rows[index], index) = (self.row(index as u8), index + 1);
        }
        while let Some((block, later)) = bytes.split_first_chunk::<8>() {
            (index, bytes) = (0, later);
            while index < 8 {
                (state, index) =
                    (rows[block[index] as usize].wrapping_shr(state) as u32, index + 1);
            }
        }
        (state, bytes)
    }
}

/// The `N` bytes that follow the last multiple of `2 * N`, if there are so many.
#[inline(always)]
const fn piece<const N: usize>(text: &[u8]) -> &[u8; N] {
    match text.split_at(text.len() - text.len() % (2 * N)).1.first_chunk() {
        Some(piece) => piece,
        None => &[PADDING; N],
    }
}
