//! Cuts a haystack into symbols.
//!
//! A symbol is a `char`, so that a generated machine can match on ASCII as itself. With
//! [`Units::Chars`], any other character is U+0080 plus the number of its class.

use super::{Cells, has_bit, utf8};

/// What one symbol stands for. These mirror the encodings of `fa-automata`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Units {
    /// A character, or a stray byte that starts none.
    Chars,
    /// A byte.
    Bytes,
    /// A byte; beyond ASCII, with the kinds of character that start and end with it.
    BytesInWords,
}

/// The class of each character beyond ASCII: blocks of 4,096, of 64, then packed numbers. Roots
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
    const fn leaf(&self, code: u32) -> Option<u32> {
        let root = (code >> 12) as usize;
        if root >= self.roots.len() / 2 {
            return None;
        }
        let branch = Cells::<2>::new(self.roots).get(root) << 6 | code >> 6 & 63;
        Some(Cells::<2>::new(self.branches).get(branch as usize))
    }

    #[inline(always)]
    pub(super) const fn class(&self, code: u32) -> u16 {
        let Some(leaf) = self.leaf(code) else { return self.rest };
        let bit = (leaf << 6 | code & 63) << self.log_bits;
        let byte = (bit / 8) as usize;
        let pair = u16::from_le_bytes([self.leaves[byte], self.leaves[byte + 1]]);
        pair >> (bit % 8) & u16::MAX >> (16 - (1 << self.log_bits))
    }
}

/// The symbols of one pattern.
pub struct Alphabet {
    /// What a symbol stands for.
    pub units: Units,
    /// The classes of characters.
    pub trie: Trie,
    /// The classes of the characters of two bytes, from U+0080 on, as far as they fit a byte.
    pub pairs: &'static [u8],
    /// The class of a stray, by what ends with it: no character, a non-word one, a word one.
    pub strays: [u16; 3],
    /// A bit for each class of word characters, if a Unicode word boundary needs to know.
    pub words: &'static [u8],
}

const fn wide_symbol(number: u16) -> char {
    match char::from_u32(0x80 + (number & 0x7FFF) as u32) {
        Some(symbol) => symbol,
        None => char::MAX,
    }
}

impl Alphabet {
    /// The symbol that starts at `at`, and its length. `at` is before the end.
    #[inline(always)]
    pub const fn read(&self, haystack: &[u8], at: usize) -> (char, usize) {
        let byte = haystack[at];
        if byte < 0x80 || matches!(self.units, Units::Bytes) {
            return (byte as char, 1);
        }
        core::hint::cold_path();
        self.read_wide(haystack, at)
    }

    /// As [`Self::read`], for the inner loops. With `bytes`, the units are known to be bytes.
    #[inline(always)]
    pub(crate) const fn read_as(&self, bytes: bool, haystack: &[u8], at: usize) -> (char, usize) {
        let byte = haystack[at];
        if bytes || byte < 0x80 {
            return (byte as char, 1);
        }
        if at + 1 < haystack.len()
            && let Some(class) = self.pair(byte, haystack[at + 1])
        {
            return (wide_symbol(class as u16), 2);
        }
        core::hint::cold_path();
        self.read_wide(haystack, at)
    }

    /// The class of the character that is these two bytes, if it is known without the trie.
    #[inline(always)]
    pub(crate) const fn pair(&self, lead: u8, last: u8) -> Option<u8> {
        if !utf8::is_continuation(last) {
            return None;
        }
        // Any other lead than that of two bytes gives an index past the table.
        let index = (((lead as usize) << 6) + last as usize).wrapping_sub((0xC2 << 6) + 0x80);
        if index < self.pairs.len() { Some(self.pairs[index]) } else { None }
    }

    /// As [`Self::peek`], for a state that may read many characters beyond ASCII in a row.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn peek_often(&self, haystack: &[u8], at: usize) -> (Option<char>, usize) {
        if at >= haystack.len() {
            return (None, 0);
        }
        let (symbol, length) = self.read_as(false, haystack, at);
        (Some(symbol), length)
    }

    /// As [`Self::read`], for any position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn peek(&self, haystack: &[u8], at: usize) -> (Option<char>, usize) {
        if at >= haystack.len() {
            return (None, 0);
        }
        let (symbol, length) = self.read(haystack, at);
        (Some(symbol), length)
    }

    /// The byte at `at` as a symbol, for a state that stops at all beyond ASCII alike.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn peek_byte(haystack: &[u8], at: usize) -> Option<char> {
        if at < haystack.len() { Some(haystack[at] as char) } else { None }
    }

    /// The symbol that ends at `end`, and its length. `end` is after the start.
    #[inline(always)]
    pub(crate) const fn read_back(
        &self,
        bytes: bool,
        haystack: &[u8],
        end: usize,
    ) -> (char, usize) {
        let byte = haystack[end - 1];
        if bytes || byte < 0x80 {
            return (byte as char, 1);
        }
        if end > 1
            && let Some(class) = self.pair(haystack[end - 2], byte)
        {
            return (wide_symbol(class as u16), 2);
        }
        core::hint::cold_path();
        self.read_wide_back(haystack, end)
    }

    /// The symbol before `at`, unless that is the start.
    #[inline(always)]
    pub const fn behind(&self, haystack: &[u8], at: usize) -> Option<char> {
        if at == 0 {
            None
        } else {
            Some(self.read_back(matches!(self.units, Units::Bytes), haystack, at).0)
        }
    }

    /// The symbol of a character.
    #[inline]
    pub(crate) const fn symbol(&self, code: u32) -> char {
        if code < 0x80 { code as u8 as char } else { wide_symbol(self.trie.class(code)) }
    }

    /// Whether `test` holds for the symbol of any character from `first` to `last`.
    pub(crate) fn any_symbol(&self, first: u32, last: u32, test: impl Fn(char) -> bool) -> bool {
        let (mut leaf_seen, mut symbol_seen) = (None, None);
        (first..=last).step_by(64).any(|block| {
            let leaf = Some(self.trie.leaf(block));
            core::mem::replace(&mut leaf_seen, leaf) != leaf
                && (block..block + 64)
                    .map(|code| self.symbol(code))
                    .any(|symbol| symbol_seen.replace(symbol) != Some(symbol) && test(symbol))
        })
    }

    #[inline(never)]
    const fn read_wide(&self, haystack: &[u8], at: usize) -> (char, usize) {
        if at + 1 < haystack.len()
            && let Some(class) = self.pair(haystack[at], haystack[at + 1])
        {
            return (wide_symbol(class as u16), 2);
        }
        match utf8::decode(haystack, at) {
            Some((code, length)) if matches!(self.units, Units::Chars) => {
                (wide_symbol(self.trie.class(code)), length)
            }
            _ => (self.byte_symbol(haystack, at), 1),
        }
    }

    #[inline(never)]
    const fn read_wide_back(&self, haystack: &[u8], end: usize) -> (char, usize) {
        let start = utf8::last_start(haystack, end);
        if start + 1 < end && matches!(self.units, Units::Chars) {
            let (symbol, length) = self.read(haystack, start);
            if start + length == end {
                return (symbol, length);
            }
        }
        (self.byte_symbol(haystack, end - 1), 1)
    }

    /// The symbol of a byte beyond ASCII that is read on its own.
    #[cold]
    #[inline(never)]
    const fn byte_symbol(&self, haystack: &[u8], at: usize) -> char {
        // As in `regex`, this finds a character even if stray continuation bytes follow it.
        let before = haystack.split_at(at + 1).0;
        let ends = self.kind(before, utf8::last_start(before, at + 1));
        match self.units {
            Units::Chars => wide_symbol(self.strays[ends as usize]),
            Units::Bytes => haystack[at] as char,
            Units::BytesInWords => wide_symbol(
                (haystack[at] & 0x7F) as u16 + 128 * (3 * self.kind(haystack, at) + ends),
            ),
        }
    }

    /// 0 if no character starts at `at`, 2 for a word character, and 1 for any other.
    #[inline(never)]
    const fn kind(&self, haystack: &[u8], at: usize) -> u16 {
        match utf8::decode(haystack, at) {
            None => 0,
            Some((code, 1)) => 1 + ((code as u8).is_ascii_alphanumeric() || code == 0x5F) as u16,
            Some((code, _)) => 1 + has_bit(self.words, self.trie.class(code) as usize) as u16,
        }
    }
}
