//! A small number for each character beyond ASCII. Characters with one number are in one class.

use super::utf8::is_continuation;
use crate::cells::Cells;
use crate::layout::TRIE_BITS;

const LAST_IN_NODE: u32 = (1 << TRIE_BITS) - 1;

/// Blocks of 4,096 code points, of 64, and then packed numbers.
pub struct Trie {
    /// The numbers of the characters of two bytes, from U+0080 on, as far as they fit a byte.
    pub pairs: &'static [u8],
    /// For each 4,096 code points, the number of their 64 `branches`.
    pub roots: Cells<2>,
    /// For each 64 code points, the number of their leaf.
    pub branches: Cells<2>,
    /// Numbers of `1 << log_bits` bits each, with a spare byte at the end.
    pub leaves: &'static [u8],
    /// From 0 to 4.
    pub log_bits: u32,
    /// The number of the code points past the last root.
    pub rest: u16,
}

impl Trie {
    /// The number 0 for every character.
    pub const EMPTY: Self = Self {
        pairs: &[],
        roots: Cells(&[]),
        branches: Cells(&[]),
        leaves: &[],
        log_bits: 0,
        rest: 0,
    };

    /// The number of the character that is these two bytes, if `pairs` has it.
    #[inline(always)]
    pub(crate) const fn pair(&self, lead: u8, last: u8) -> Option<u16> {
        // Any other lead than that of two bytes gives an index past the table.
        let index = (((lead as usize) << 6) + last as usize).wrapping_sub((0xC2 << 6) + 0x80);
        if index < self.pairs.len() && is_continuation(last) {
            Some(self.pairs[index] as u16)
        } else {
            None
        }
    }

    /// Code points and bit positions stay `u32` throughout, since a `usize` may have only 16 bits.
    #[inline(always)]
    pub(super) const fn leaf(&self, code: u32) -> Option<u32> {
        let root = (code >> (2 * TRIE_BITS)) as usize;
        if root >= self.roots.count() {
            return None;
        }
        let branch = self.roots.get(root) << TRIE_BITS | code >> TRIE_BITS & LAST_IN_NODE;
        Some(self.branches.get(branch as usize))
    }

    #[inline(always)]
    pub(crate) const fn number(&self, code: u32) -> u16 {
        let Some(leaf) = self.leaf(code) else { return self.rest };
        let bit = (leaf << TRIE_BITS | code & LAST_IN_NODE) << self.log_bits;
        let byte = (bit / 8) as usize;
        let pair = u16::from_le_bytes([self.leaves[byte], self.leaves[byte + 1]]);
        pair >> (bit % 8) & u16::MAX >> (16 - (1 << self.log_bits))
    }
}

/// The trie that most patterns share. It tells apart all that `\w`, `\d`, `\s` and `(?i)` do. The
/// macro writes it, so that it is of the same version of Unicode as the patterns.
pub static COMMON_CHARACTERS: Trie = fa_macros::common_characters!();

/// The trie of a pattern that treats all characters beyond ASCII alike.
pub static UNIFORM_CHARACTERS: Trie = Trie { pairs: &[0; 0x800 - 0x80], ..Trie::EMPTY };
