//! Cuts a haystack into symbols.
//!
//! A symbol is a `char`, so that a generated machine can match on ASCII as itself. With
//! [`Encoding::Chars`], any other character is U+0080 plus the number of its class.

use super::trie::Trie;
use super::utf8;
use crate::engine::cells::has_bit;
use crate::layout::FIRST_WIDE;

/// What one symbol stands for. The macro picks one by name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// A character, or a stray byte that starts none.
    Chars,
    /// A byte.
    Bytes,
    /// A byte; beyond ASCII, with the kinds of character that start and end with it.
    BytesInWords,
}

/// Reads the symbols of one pattern.
pub struct Decoder {
    /// What a symbol stands for.
    pub encoding: Encoding,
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
    match char::from_u32(FIRST_WIDE as u32 + (number & 0x7FFF) as u32) {
        Some(symbol) => symbol,
        None => char::MAX,
    }
}

/// A `const fn` cannot take a closure, so the two readers share this by a macro.
macro_rules! peek {
    ($(#[$doc:meta])* $name:ident, |$decoder:ident, $haystack:ident, $at:ident| $read:expr) => {
        $(#[$doc])*
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub const fn $name(&self, $haystack: &[u8], $at: usize) -> (Option<char>, usize) {
            if $at >= $haystack.len() {
                return (None, 0);
            }
            let $decoder = self;
            let (symbol, length) = $read;
            (Some(symbol), length)
        }
    };
}

impl Decoder {
    /// The symbol that starts at `at`, and its length. `at` is before the end.
    #[inline(always)]
    pub const fn read(&self, haystack: &[u8], at: usize) -> (char, usize) {
        let byte = haystack[at];
        if byte < 0x80 || self.reads_bytes() {
            return (byte as char, 1);
        }
        crate::polyfill::cold_path();
        self.read_out_of_line(haystack, at)
    }

    /// As [`Self::read`], for inner loops: a character of two bytes is decoded in line. With
    /// `only_bytes`, the encoding is known to be bytes, and no decoding is compiled at all.
    #[inline(always)]
    pub(crate) const fn read_often(
        &self,
        only_bytes: bool,
        haystack: &[u8],
        at: usize,
    ) -> (char, usize) {
        let byte = haystack[at];
        if only_bytes || byte < 0x80 {
            return (byte as char, 1);
        }
        let last = if at + 1 < haystack.len() { haystack[at + 1] } else { 0 };
        if let Some(class) = self.pair(byte, last) {
            return (wide_symbol(class as u16), 2);
        }
        crate::polyfill::cold_path();
        self.read_by_trie(haystack, at)
    }

    /// As [`Self::read_often`], for a loop that has no other branch on the text.
    #[inline(always)]
    pub(crate) const fn read_steadily(
        &self,
        only_bytes: bool,
        haystack: &[u8],
        at: usize,
    ) -> (char, usize) {
        if let (false, Some(ahead)) = (only_bytes, haystack.split_at(at).1.first_chunk()) {
            if u32::from_le_bytes(*ahead) & utf8::HIGH_BITS == 0 {
                return (ahead[0] as char, 1);
            }
            if let Some(read) = self.read_short(ahead) {
                return read;
            }
        }
        self.read_often(only_bytes, haystack, at)
    }

    /// The symbol and the length of a valid character of up to three bytes, from the bytes
    /// that start with it. In a script of two bytes, each space would be mispredicted, so no
    /// branch tells one byte from two.
    #[inline(always)]
    pub(crate) const fn read_short(&self, ahead: &[u8; 4]) -> Option<(char, usize)> {
        let (lead, last) = (ahead[0] as usize, ahead[1] as usize);
        let wide = (ahead[0] as i8 as isize >> 7) as usize;
        // A `last` that continues nothing gives an index past the table, as a wrong lead does.
        let index = ((lead << 6) + last).wrapping_sub((0xC2 << 6) + 0x80);
        let index = if utf8::is_continuation(ahead[1]) { index } else { usize::MAX } & wide;
        if index < self.pairs.len() {
            let symbol = lead ^ (lead ^ (FIRST_WIDE + self.pairs[index] as usize)) & wide;
            if let Some(symbol) = char::from_u32(symbol as u32 & 0x1FF) {
                return Some((symbol, 1usize.wrapping_sub(wide)));
            }
        }
        match utf8::decode_triple(u32::from_le_bytes(*ahead)) {
            Some(code) if matches!(self.encoding, Encoding::Chars) => {
                Some((wide_symbol(self.trie.class(code)), 3))
            }
            _ => None,
        }
    }

    /// The class of the character that is these two bytes, if it is known without the trie.
    #[inline(always)]
    pub(crate) const fn pair(&self, lead: u8, last: u8) -> Option<u8> {
        if utf8::is_continuation(last) { self.valid_pair(lead, last) } else { None }
    }

    /// As [`Self::pair`], in valid text.
    #[inline(always)]
    pub(crate) const fn valid_pair(&self, lead: u8, last: u8) -> Option<u8> {
        // Any other lead than that of two bytes gives an index past the table.
        let index = (((lead as usize) << 6) + last as usize).wrapping_sub((0xC2 << 6) + 0x80);
        if index < self.pairs.len() { Some(self.pairs[index]) } else { None }
    }

    peek! {
        /// As [`Self::read`], for any position.
        peek, |decoder, haystack, at| decoder.read(haystack, at)
    }

    peek! {
        /// As [`Self::peek`], for a state that may read many characters beyond ASCII in a row.
        peek_often, |decoder, haystack, at| decoder.read_often(decoder.reads_bytes(), haystack, at)
    }

    #[inline(always)]
    pub(crate) const fn reads_bytes(&self) -> bool {
        matches!(self.encoding, Encoding::Bytes)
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
        only_bytes: bool,
        haystack: &[u8],
        end: usize,
    ) -> (char, usize) {
        let byte = haystack[end - 1];
        if only_bytes || byte < 0x80 {
            return (byte as char, 1);
        }
        let lead = if end > 1 { haystack[end - 2] } else { 0 };
        if let Some(class) = self.pair(lead, byte) {
            return (wide_symbol(class as u16), 2);
        }
        crate::polyfill::cold_path();
        self.read_wide_back(haystack, end)
    }

    /// The symbol before `at`, unless that is the start.
    #[inline(always)]
    pub const fn behind(&self, haystack: &[u8], at: usize) -> Option<char> {
        if at == 0 { None } else { Some(self.read_back(self.reads_bytes(), haystack, at).0) }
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
    const fn read_out_of_line(&self, haystack: &[u8], at: usize) -> (char, usize) {
        self.read_often(self.reads_bytes(), haystack, at)
    }

    /// The class and the length of the character beyond ASCII that starts at `at`, if one does.
    #[inline(never)]
    const fn wide_character(&self, haystack: &[u8], at: usize) -> Option<(u16, u8)> {
        match utf8::decode(haystack, at) {
            Some((code, length @ 2..)) => Some((self.trie.class(code), length as u8)),
            _ => None,
        }
    }

    #[inline(never)]
    const fn read_by_trie(&self, haystack: &[u8], at: usize) -> (char, usize) {
        if let (Encoding::Chars, Some((class, length))) =
            (self.encoding, self.wide_character(haystack, at))
        {
            return (wide_symbol(class), length as usize);
        }
        (self.byte_symbol(haystack, at), 1)
    }

    #[inline(never)]
    const fn read_wide_back(&self, haystack: &[u8], end: usize) -> (char, usize) {
        let start = match haystack.split_at(end).0 {
            [.., 0xE0..=0xEF, 0x80..=0xBF, _] => end - 3,
            _ => utf8::last_start(haystack, end),
        };
        match (self.encoding, self.wide_character(haystack, start)) {
            (Encoding::Chars, Some((class, length))) if start + length as usize == end => {
                (wide_symbol(class), length as usize)
            }
            _ => (self.byte_symbol(haystack, end - 1), 1),
        }
    }

    /// The symbol of a byte beyond ASCII that is read on its own.
    #[cold]
    #[inline(never)]
    const fn byte_symbol(&self, haystack: &[u8], at: usize) -> char {
        // As in `regex`, this finds a character even if stray continuation bytes follow it.
        let before = haystack.split_at(at + 1).0;
        let ends = self.neighbour(before, utf8::last_start(before, at + 1));
        match self.encoding {
            Encoding::Chars => wide_symbol(self.strays[ends as usize]),
            Encoding::Bytes => haystack[at] as char,
            Encoding::BytesInWords => wide_symbol(
                (haystack[at] & 0x7F) as u16 + 128 * (3 * self.neighbour(haystack, at) + ends),
            ),
        }
    }

    /// 0 if no character starts at `at`, 2 for a word character, and 1 for any other.
    #[inline(never)]
    const fn neighbour(&self, haystack: &[u8], at: usize) -> u16 {
        match haystack.split_at(at).1 {
            [byte @ 0..=0x7F, ..] => 1 + (byte.is_ascii_alphanumeric() || *byte == b'_') as u16,
            _ => match self.wide_character(haystack, at) {
                Some((class, _)) => 1 + has_bit(self.words, class as usize) as u16,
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
