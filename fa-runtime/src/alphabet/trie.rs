//! A small number for each character beyond ASCII. Characters with one number are in one class.

use super::utf8::is_continuation;
use crate::cells::Table;
use crate::layout::{BRANCH_BITS, LEAF_BITS};
use crate::polyfill::bytes_from;

/// Blocks of 256 code points, of 16, and then packed numbers.
pub struct Trie {
    /// The numbers of the characters of two bytes, from U+0080 on, as far as they fit a byte.
    pub pairs: &'static [u8],
    /// For each 256 code points, the number of their 16 `branches`.
    pub roots: Table,
    /// For each 16 code points, the number of their leaf.
    pub branches: Table,
    /// Numbers of `1 << log_bits` bits each, with a spare byte at the end.
    pub leaves: &'static [u8],
    /// From 0 to 4.
    pub log_bits: u32,
    /// The first code point past the last root.
    pub end: u32,
    /// The number of those from there on.
    pub rest: u16,
    /// The first and the last of those that have another, and that number. `\w` has such an island
    /// at U+E0100, and roots that far would take four times the room.
    pub island: Option<(u32, u32, u16)>,
}

impl Trie {
    /// The number 0 for every character.
    pub const EMPTY: Self = Self {
        pairs: &[],
        roots: Table::EMPTY,
        branches: Table::EMPTY,
        leaves: &[],
        log_bits: 0,
        end: 0,
        rest: 0,
        island: None,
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
        if code >= self.end {
            return None;
        }
        let branch = self.roots.get((code >> (LEAF_BITS + BRANCH_BITS)) as usize);
        let block = (code >> LEAF_BITS) % (1 << BRANCH_BITS);
        Some(self.branches.get(branch << BRANCH_BITS | block as usize) as u32)
    }

    #[inline(always)]
    pub(crate) const fn number(&self, code: u32) -> u16 {
        let Some(leaf) = self.leaf(code) else {
            return match self.island {
                Some((first, last, number)) if first <= code && code <= last => number,
                _ => self.rest,
            };
        };
        let bit = ((leaf << LEAF_BITS) + code % (1 << LEAF_BITS)) << self.log_bits;
        let byte = (bit / 8) as usize;
        let Some(&pair) = bytes_from(self.leaves, byte).first_chunk() else { return 0 };
        u16::from_le_bytes(pair) >> (bit % 8) & u16::MAX >> (16 - (1 << self.log_bits))
    }
}

/// The trie that most patterns share. It tells apart all that `\w`, `\d`, `\s` and `(?i)` do. The
/// macro writes it, so that it is of the same version of Unicode as the patterns.
pub static COMMON_CHARACTERS: Trie = fa_macros::common_characters!();

/// The trie of a pattern that treats all characters beyond ASCII alike.
pub static UNIFORM_CHARACTERS: Trie = Trie { pairs: &[0; 0x800 - 0x80], ..Trie::EMPTY };
