//! Cuts a haystack into the letters of a pattern's automata.
//!
//! A *symbol* is a `char`, so that a generated `match` can name ASCII as itself. Any other
//! character is a small number above ASCII, as `layout` says. A *class* is a column of a table: all
//! the symbols that the pattern treats alike.

mod decode;
mod trie;
pub(crate) mod utf8;

pub use decode::is_member;
pub use trie::{COMMON_CHARACTERS, Trie, UNIFORM_CHARACTERS};

use crate::cells::Table;
use crate::layout::{CONTINUATION, FIRST_WIDE, STRAYS, UNDECIDED};
use crate::polyfill::{byte_at, cold_path};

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

/// The symbols and classes of one pattern.
pub struct Alphabet {
    /// What a symbol stands for.
    pub encoding: Encoding,
    /// The class of each ASCII character.
    pub ascii: [u8; 128],
    /// The class of each other byte, if that is a symbol. In a `&str`, the first byte of a longer
    /// character has that character's class if it settles it, and its other bytes have
    /// `CONTINUATION`. The rest have `UNDECIDED`. Many patterns share one such table.
    pub high: &'static [u8; 128],
    /// The number of each character beyond ASCII.
    pub characters: &'static Trie,
    /// The class of each symbol beyond ASCII.
    pub wide: Table,
    /// A bit for each number that stands for word characters, if a Unicode `\b` needs to know.
    pub words: &'static [u8],
}

impl Alphabet {
    /// The alphabet of a pattern that reads each byte on its own.
    pub const fn of_bytes(ascii: &[u8; 128], high: &'static [u8; 128]) -> Self {
        let (characters, wide) = (&Trie::EMPTY, Table::EMPTY);
        Self { encoding: Encoding::Bytes, ascii: *ascii, high, characters, wide, words: &[] }
    }

    /// `bytes` without an unfinished symbol at their end.
    #[inline]
    pub fn finished<'b>(&self, bytes: &'b [u8]) -> &'b [u8] {
        if self.reads_bytes() { bytes } else { &bytes[..utf8::settled_end(bytes)] }
    }

    #[inline(always)]
    pub(crate) const fn reads_bytes(&self) -> bool {
        matches!(self.encoding, Encoding::Bytes)
    }

    #[inline(always)]
    pub(crate) const fn class_of(&self, symbol: char) -> usize {
        if (symbol as usize) < FIRST_WIDE {
            self.ascii[symbol as usize] as usize
        } else if self.reads_bytes() {
            self.high[symbol as usize % 128] as usize
        } else {
            self.wide.get(symbol as usize - FIRST_WIDE)
        }
    }

    /// The class and the length of the symbol at `at`, which is before the end. For a pattern of
    /// text, `haystack` has to be valid. A stream is not, and goes by [`Self::symbol_at`].
    #[inline(always)]
    pub(crate) const fn class_at(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let byte = byte_at(haystack, at);
        if byte < 0x80 {
            return (self.ascii[byte as usize] as usize, 1);
        }
        cold_path();
        let class = self.high[byte as usize - 128];
        // Each letter of Cyrillic or Greek comes here, if the pattern has a class such as `\w`.
        if class == UNDECIDED && at + 1 < haystack.len() {
            if let Some(number) = self.characters.pair(byte, haystack[at + 1]) {
                return (self.wide.get(STRAYS as usize + number as usize), 2);
            }
        }
        if self.reads_bytes() {
            (class as usize, 1)
        } else if class < CONTINUATION {
            (class as usize, utf8::length_by_lead(byte))
        } else {
            let (symbol, length) = self.decode(haystack, at);
            (self.wide.get(symbol as usize - FIRST_WIDE), length)
        }
    }

    /// As [`Self::class_at`], in less code, for a caller that is not a tight loop.
    #[inline(always)]
    pub(crate) const fn class_once_at(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match byte_at(haystack, at) {
            byte @ ..0x80 => (self.ascii[byte as usize] as usize, 1),
            _ => self.wide_class_at(haystack, at),
        }
    }

    /// The same for [`Self::class_before`].
    #[inline(always)]
    pub(crate) const fn class_once_before(&self, haystack: &[u8], end: usize) -> (usize, usize) {
        match byte_at(haystack, end - 1) {
            byte @ ..0x80 => (self.ascii[byte as usize] as usize, 1),
            _ => self.wide_class_before(haystack, end),
        }
    }

    #[inline(never)]
    const fn wide_class_at(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        self.class_at(haystack, at)
    }

    #[inline(never)]
    const fn wide_class_before(&self, haystack: &[u8], end: usize) -> (usize, usize) {
        self.class_before(haystack, end)
    }

    /// The class and the length of the symbol that ends at `end`, which is after the start.
    #[inline(always)]
    pub(crate) const fn class_before(&self, haystack: &[u8], end: usize) -> (usize, usize) {
        let byte = byte_at(haystack, end - 1);
        if byte < 0x80 || self.reads_bytes() {
            return (self.class_of(byte as char), 1);
        }
        let (symbol, length) = self.wide_symbol_before(haystack, end);
        (self.wide.get(symbol as usize - FIRST_WIDE), length)
    }
}
