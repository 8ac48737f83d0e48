//! Cuts text into pieces of fixed lengths, so that no loop has to end at an unpredictable byte.

use crate::layout::PADDING;

/// What follows the last multiple of 16 bytes, as pieces of 8, 4, 2 and 1. A piece that it does not
/// have is filled in, so that it can be read without a branch.
pub(super) struct Pieces<'t> {
    pub(super) eight: &'t [u8; 8],
    pub(super) four: &'t [u8; 4],
    pub(super) two: &'t [u8; 2],
    pub(super) one: &'t [u8; 1],
}

impl<'t> Pieces<'t> {
    /// Filled with [`PADDING`].
    #[inline(always)]
    pub(super) const fn of(text: &'t [u8]) -> Self {
        Self::filled(text, &[PADDING; 8])
    }

    #[inline(always)]
    pub(super) const fn filled(text: &'t [u8], filler: &'t [u8; 8]) -> Self {
        Self {
            eight: piece(text, filler),
            four: piece(text, filler),
            two: piece(text, filler),
            one: piece(text, filler),
        }
    }
}

/// The `N` bytes that follow the last multiple of `2 * N`, if there are so many.
#[inline(always)]
const fn piece<'t, const N: usize>(text: &'t [u8], filler: &'t [u8; 8]) -> &'t [u8; N] {
    let rest = text.split_at(text.len() - text.len() % (2 * N)).1;
    match (rest.first_chunk(), filler.first_chunk()) {
        (Some(piece), _) | (_, Some(piece)) => piece,
        _ => panic!("no piece is longer than the filler"),
    }
}

/// The characters in `text`, which is valid UTF-8.
#[inline]
pub const fn character_count(text: &[u8]) -> usize {
    const fn continuations(word: u64) -> usize {
        const ONES: u64 = u64::MAX / 0xFF;
        ((word >> 7 & !(word >> 6) & ONES).wrapping_mul(ONES) >> 56) as usize
    }
    let Pieces { four, two, one, .. } = Pieces::of(text);
    let (four, two) = (u32::from_le_bytes(*four) as u64, u16::from_le_bytes(*two) as u64);
    let mut count = text.len() - continuations(four | two << 32 | (one[0] as u64) << 48);
    let mut words = text;
    while let Some((word, later)) = words.split_first_chunk() {
        (count, words) = (count - continuations(u64::from_le_bytes(*word)), later);
    }
    count
}
