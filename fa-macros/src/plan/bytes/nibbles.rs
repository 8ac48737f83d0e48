//! Tests by two look-ups, one for each half of a byte, which a byte shuffle makes for a whole
//! register.

use fa_automata::stages::ByteSet;

use crate::plan::numbering::index_in;

/// A table for the low nibble, and one for the high. A byte passes if its two entries share a bit.
pub type Nibbles = [[u8; 16]; 2];

/// The low nibbles of the members of `set` that have this `high` one, a bit for each.
pub fn row(set: ByteSet, high: usize) -> u16 {
    (if high < 8 { set.0 } else { set.1 } >> (16 * (high % 8))) as u16
}

/// A test that all of `set` passes, and whether nothing else does. High nibbles that allow the same
/// low ones share a bit. If there are more than eight kinds of them, the last bit has to serve
/// several.
pub fn nibbles(set: ByteSet) -> (Nibbles, bool) {
    let (mut kinds, [mut lows, mut highs]) = (Vec::new(), [[0; 16]; 2]);
    for (high, entry) in highs.iter_mut().enumerate() {
        let mut allowed = row(set, high);
        if allowed != 0 {
            *entry = 1 << index_in(&mut kinds, &allowed).min(7);
        }
        while allowed != 0 {
            lows[allowed.trailing_zeros() as usize] |= *entry;
            allowed &= allowed - 1;
        }
    }
    ([lows, highs], kinds.len() <= 8)
}

/// The bytes that pass a test.
pub fn members([lows, highs]: &Nibbles) -> ByteSet {
    let mut halves = [0; 2];
    for byte in 0..256 {
        halves[byte / 128] |= u128::from(lows[byte % 16] & highs[byte / 16] != 0) << (byte % 128);
    }
    ByteSet(halves[0], halves[1])
}
