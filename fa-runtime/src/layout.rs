//! How the data that the macro emits is laid out.
//!
//! Neither crate can import from the other, so `fa-macros` and `fa-runtime` each have this file. A
//! test checks that the two are the same.
#![allow(dead_code, reason = "each side uses only a part")]

/// The first symbol that is not ASCII.
pub const FIRST_WIDE: usize = 0x80;

/// The trie of characters has `1 << TRIE_BITS` code points in a leaf, and as many leaves in a branch.
pub const TRIE_BITS: u32 = 6;

/// The cells that follow the targets in a row of a table: the verdict at the end, then that of the
/// match before the last symbol.
pub const VERDICT_CELLS: usize = 2;

/// The bits of a state in a shift table whose words have `bytes` bytes, which is 4 or 8.
pub const fn shift_field(bytes: usize) -> u32 {
    if bytes == 4 { 5 } else { 6 }
}

/// How often the first byte and the width of a range are repeated for a loop that is skipped.
pub const SKIP_LANES: usize = 16;

/// The most slots that a thread of an NFA carries at once: a path marks those it saves in a `u32`.
pub const LARGEST_BATCH: usize = u32::BITS as usize;

/// A state of an NFA is a little-endian word: from the low end, one of these codes, an operand, and
/// in the high half the next state.
pub mod opcode {
    /// The width of the code.
    pub const BITS: u32 = 3;
    /// Reads the class in the operand.
    pub const CLASS: u64 = 0;
    /// Reads a class of the set that starts at the operand's byte.
    pub const SET: u64 = 1;
    /// Goes to the operand, and then to the next state.
    pub const SPLIT: u64 = 2;
    /// Goes on where the operand's assertion holds.
    pub const LOOK: u64 = 3;
    /// Notes the position in the operand's slot.
    pub const SAVE: u64 = 4;
    /// Reports the operand as its verdict.
    pub const ACCEPT: u64 = 5;
    /// Goes nowhere.
    pub const FAIL: u64 = 6;
}

/// The bytes from `first` to `first + width`, with wrapping, so that one subtraction tests them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteRange {
    /// The first byte.
    pub first: u8,
    /// How far the range goes past it.
    pub width: u8,
}

impl ByteRange {
    /// The bytes from `first` to `last`, with wrapping.
    #[inline(always)]
    pub const fn new(first: u8, last: u8) -> Self {
        Self { first, width: last.wrapping_sub(first) }
    }

    /// Whether `byte` is one of them.
    #[inline(always)]
    pub const fn contains(self, byte: u8) -> bool {
        byte.wrapping_sub(self.first) <= self.width
    }
}

/// The ranges of bytes over which a search passes a block at a time.
pub const LOOP_RANGES: usize = 3;

/// In a driver for text, this byte leaves every state as it is. UTF-8 never has it.
pub const PADDING: u8 = 0xFF;

/// The other bytes that UTF-8 never has, but for two. Each can stand in for a class of characters.
pub const STAND_INS: core::ops::Range<u8> = 0xF5..PADDING;

/// The ranges that tell which bytes can start a member of a class beyond ASCII.
pub const LEAD_RANGES: usize = 3;
