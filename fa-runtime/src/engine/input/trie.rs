//! The class of each character beyond ASCII.

use crate::engine::cells::Cells;
use crate::layout::TRIE_BITS;

const LAST_IN_NODE: u32 = (1 << TRIE_BITS) - 1;

/// Blocks of 4,096, of 64, then packed numbers. Roots
/// and branches take two bytes each.
pub struct Trie {
    /// For each 4,096 code points, the number of their 64 `branches`.
    pub roots: &'static [u8],
    /// For each 64 code points, the number of their leaf.
    pub branches: &'static [u8],
    /// Classes, `1 << log_bits` bits each, with a spare byte at the end.
    pub leaves: &'static [u8],
    /// From 0 to 4.
    pub log_bits: u32,
    /// The class of the code points past the last root.
    pub rest: u16,
}

impl Trie {
    /// The same class for every character.
    pub const UNIFORM: Self = Self { roots: &[], branches: &[], leaves: &[], log_bits: 0, rest: 0 };

    /// Code points and bit positions stay `u32` throughout, since a `usize` may have only 16 bits.
    #[inline(always)]
    pub(super) const fn leaf(&self, code: u32) -> Option<u32> {
        let root = (code >> (2 * TRIE_BITS)) as usize;
        if root >= self.roots.len() / 2 {
            return None;
        }
        let branch =
            Cells::<2>::new(self.roots).get(root) << TRIE_BITS | code >> TRIE_BITS & LAST_IN_NODE;
        Some(Cells::<2>::new(self.branches).get(branch as usize))
    }

    #[inline(always)]
    pub(crate) const fn class(&self, code: u32) -> u16 {
        let Some(leaf) = self.leaf(code) else { return self.rest };
        let bit = (leaf << TRIE_BITS | code & LAST_IN_NODE) << self.log_bits;
        let byte = (bit / 8) as usize;
        let pair = u16::from_le_bytes([self.leaves[byte], self.leaves[byte + 1]]);
        pair >> (bit % 8) & u16::MAX >> (16 - (1 << self.log_bits))
    }
}
