//! Reads symbols, from bytes that may not be valid UTF-8.
//!
//! What direct code calls in each state is not inlined in debug builds, where each copy would take
//! its own room on the stack.

use super::{Alphabet, Encoding, utf8};
use crate::cells::has_bit;
use crate::layout::{FIRST_WIDE, LEAF_BITS, STRAYS};
use crate::polyfill::{byte_at, cold_path, piece_of_bytes};

#[inline(always)]
const fn wide_symbol(index: u16) -> char {
    match char::from_u32(FIRST_WIDE as u32 + index as u32) {
        Some(symbol) => symbol,
        None => char::MAX,
    }
}

impl Alphabet {
    /// The symbol that starts at `at`, and its length. `at` is before the end.
    #[inline(always)]
    pub const fn symbol_at(&self, haystack: &[u8], at: usize) -> (char, usize) {
        let byte = haystack[at];
        if byte < 0x80 || self.reads_bytes() {
            return (byte as char, 1);
        }
        cold_path();
        self.wide_symbol_out_of_line(haystack, at)
    }

    /// As [`Self::symbol_at`], for any position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn peek(&self, haystack: &[u8], at: usize) -> (Option<char>, usize) {
        if at >= haystack.len() {
            return (None, 0);
        }
        let (symbol, length) = self.symbol_at(haystack, at);
        (Some(symbol), length)
    }

    /// As [`Self::peek`], for a state that may read many characters beyond ASCII in a row.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn peek_often(&self, haystack: &[u8], at: usize) -> (Option<char>, usize) {
        if at >= haystack.len() || haystack[at] < 0x80 || self.reads_bytes() {
            return self.peek(haystack, at);
        }
        let (symbol, length) = self.wide_symbol_at(haystack, at);
        (Some(symbol), length)
    }

    /// The byte at `at` as a symbol, for a state that stops at all beyond ASCII alike.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn peek_byte(haystack: &[u8], at: usize) -> Option<char> {
        if at < haystack.len() { Some(haystack[at] as char) } else { None }
    }

    /// The symbol before `at`, unless that is the start.
    #[inline(always)]
    pub const fn behind(&self, haystack: &[u8], at: usize) -> Option<char> {
        match at {
            0 => None,
            _ if haystack[at - 1] < 0x80 || self.reads_bytes() => Some(haystack[at - 1] as char),
            _ => Some(self.wide_symbol_before(haystack, at).0),
        }
    }

    /// The symbol of a character.
    #[inline]
    pub(crate) const fn symbol_of(&self, code: u32) -> char {
        if code < 0x80 {
            code as u8 as char
        } else {
            wide_symbol(STRAYS + self.characters.number(code))
        }
    }

    /// Whether `test` holds for the symbol of any character from `first` to `last`.
    pub(crate) fn any_symbol(&self, first: u32, last: u32, test: impl Fn(char) -> bool) -> bool {
        let (mut leaf_seen, mut symbol_seen) = (None, None);
        (first..=last).step_by(1 << LEAF_BITS).any(|block| {
            // Blocks with one leaf are alike. Those past the roots have none, but for the island.
            let is_near =
                |island: (u32, u32, u16)| island.0 < block + (1 << LEAF_BITS) && block <= island.1;
            let leaf = Some((
                self.characters.leaf(block),
                self.characters.island.is_some_and(is_near).then_some(block),
            ));
            core::mem::replace(&mut leaf_seen, leaf) != leaf
                && (block..block + (1 << LEAF_BITS))
                    .map(|code| self.symbol_of(code))
                    .any(|symbol| symbol_seen.replace(symbol) != Some(symbol) && test(symbol))
        })
    }

    /// As [`Self::symbol_at`] beyond ASCII, with characters of two bytes decoded in line.
    #[inline(always)]
    const fn wide_symbol_at(&self, haystack: &[u8], at: usize) -> (char, usize) {
        let last = if at + 1 < haystack.len() { haystack[at + 1] } else { 0 };
        match self.characters.pair(haystack[at], last) {
            Some(number) => (wide_symbol(STRAYS + number), 2),
            None => self.decode(haystack, at),
        }
    }

    #[inline(never)]
    const fn wide_symbol_out_of_line(&self, haystack: &[u8], at: usize) -> (char, usize) {
        self.wide_symbol_at(haystack, at)
    }

    #[inline(always)]
    pub(super) const fn wide_symbol_before(&self, haystack: &[u8], end: usize) -> (char, usize) {
        let lead = byte_at(haystack, end.wrapping_sub(2));
        match self.characters.pair(lead, byte_at(haystack, end - 1)) {
            Some(number) => (wide_symbol(STRAYS + number), 2),
            None => self.decode_back(haystack, end),
        }
    }

    #[inline(never)]
    pub(super) const fn decode(&self, haystack: &[u8], at: usize) -> (char, usize) {
        // Each Chinese or Japanese character comes here, so their usual form takes no further call.
        if let (Encoding::Chars, Some(code)) = (self.encoding, utf8::triple_at(haystack, at)) {
            return (self.symbol_of(code), 3);
        }
        match (self.encoding, self.wide_character(haystack, at)) {
            (Encoding::Chars, Some((number, length))) => {
                (wide_symbol(STRAYS + number), length as usize)
            }
            _ => (self.lone_byte(haystack, at), 1),
        }
    }

    #[inline(never)]
    const fn decode_back(&self, haystack: &[u8], end: usize) -> (char, usize) {
        let start = utf8::last_start(haystack, end);
        match (self.encoding, self.wide_character(haystack, start)) {
            (Encoding::Chars, Some((number, length))) if start + length as usize == end => {
                (wide_symbol(STRAYS + number), length as usize)
            }
            _ => (self.lone_byte(haystack, end - 1), 1),
        }
    }

    /// The number and the length of the character beyond ASCII that starts at `at`, if one does.
    #[inline(never)]
    const fn wide_character(&self, haystack: &[u8], at: usize) -> Option<(u16, u8)> {
        match utf8::decode(haystack, at) {
            Some((code, length @ 2..)) => Some((self.characters.number(code), length as u8)),
            _ => None,
        }
    }

    /// The symbol of a byte beyond ASCII that is read on its own.
    #[cold]
    #[inline(never)]
    const fn lone_byte(&self, haystack: &[u8], at: usize) -> char {
        // As in `regex`, this finds a character even if stray continuation bytes follow it.
        let before = piece_of_bytes(haystack, 0, at + 1);
        let ends = self.neighbour(before, utf8::last_start(before, at + 1));
        wide_symbol(match self.encoding {
            Encoding::BytesInWords => {
                (byte_at(haystack, at) & 0x7F) as u16
                    + 128 * (3 * self.neighbour(haystack, at) + ends)
            }
            _ => ends,
        })
    }

    /// 0 if no character starts at `at`, 2 for a word character, and 1 for any other.
    #[inline(never)]
    const fn neighbour(&self, haystack: &[u8], at: usize) -> u16 {
        match byte_at(haystack, at) {
            byte @ 0..=0x7F => 1 + (byte.is_ascii_alphanumeric() || byte == b'_') as u16,
            _ => match self.wide_character(haystack, at) {
                Some((number, _)) => 1 + has_bit(self.words, number as usize) as u16,
                None => 0,
            },
        }
    }
}

/// Whether `symbol` is one of `members`, which has 1 or 0 for each of the first symbols. That is
/// one branch, where a pattern of ranges is a branch for each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn is_member(members: &[u8], symbol: char) -> bool {
    (symbol as usize) < members.len() && members[symbol as usize] != 0
}
