//! How the data that the macro emits is laid out.
//!
//! The runtime cannot import from a procedural macro, so it gets this file from `layout!`.
#![allow(dead_code, reason = "each side uses only a part")]

/// The first symbol that is not ASCII.
pub const FIRST_WIDE: usize = 0x80;

/// The trie of characters has `1 << LEAF_BITS` code points in a leaf. With so few, that of `\w` has
/// under 256 different leaves, and a byte can name one.
pub const LEAF_BITS: u32 = 4;
/// It has `1 << BRANCH_BITS` leaves in a branch.
pub const BRANCH_BITS: u32 = 4;

/// The first symbols beyond ASCII stand for bytes that belong to no character. There is one for
/// each thing that can end with such a byte: nothing valid, a word character, or another character.
pub const STRAYS: u16 = 3;

/// In the classes of the bytes: the byte alone does not settle the class of its symbol.
pub const UNDECIDED: u8 = u8::MAX;

/// In the classes of the bytes of a `&str`: the byte continues a character.
pub const CONTINUATION: u8 = UNDECIDED - 1;

/// The bits that a state takes in each row of a shift DFA, and in each of a compact one. A state's
/// number is where its bits start. A compact row holds a quarter of each number.
pub const SHIFT_FIELDS: [u32; 2] = [6, 4];

/// The state in which a shift DFA has quit. It is never left, since the low bits of every row are
/// 0.
pub const SHIFT_QUIT: u32 = 0;

/// The dead state, which the others follow. A field of six bits for it holds this number, whose two
/// low bits are 0, so it can overlap that of [`SHIFT_QUIT`]. That makes room for one more state.
pub const SHIFT_DEAD: u32 = 4;

/// The actions of a tagged DFA.
pub mod tagged {
    /// The register for the current position. The action that sets it does nothing.
    pub const HERE: usize = 0;
    /// A lower action sets the register of its number. The others are routines.
    pub const FIRST_ROUTINE: usize = 64;
}

/// How often the first byte and the width of a range are repeated for a loop that is skipped.
pub const SKIP_LANES: usize = 16;

/// The most slots that a thread of an NFA carries at once: a path marks those it saves in a `u32`.
pub const LARGEST_BATCH: usize = u32::BITS as usize;

/// A state of an NFA is two little-endian halves. The first has one of these codes in its low bits,
/// and an operand above them. The second is the next state.
pub mod opcode {
    /// The width of the code.
    pub const BITS: u32 = 3;
    /// Reads the class in the operand.
    pub const CLASS: u32 = 0;
    /// Reads a class of the set that starts at the operand's byte.
    pub const SET: u32 = 1;
    /// Goes to the operand, and then to the next state.
    pub const SPLIT: u32 = 2;
    /// Goes on where the operand's assertion holds.
    pub const LOOK: u32 = 3;
    /// Notes the position in the operand's slot.
    pub const SAVE: u32 = 4;
    /// Reports the operand as its verdict.
    pub const ACCEPT: u32 = 5;
    /// Goes nowhere.
    pub const FAIL: u32 = 6;
    /// Goes on where an oracle says yes to the question in the operand.
    pub const ASK: u32 = 7;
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

/// How many ranges of bytes a search can walk back over, a block at a time.
pub const LOOP_RANGES: usize = 4;

/// In a shift DFA for text, this byte leaves every state as it is. UTF-8 never has it.
pub const PADDING: u8 = 0xFF;

/// A search in a reader ends text with this where the next byte is not UTF-8. No skip passes it.
pub const STRAY_MARK: u8 = 0xFF;

/// The hashes of the first `length` bytes of `word`, which is little-endian: one to sample with,
/// and one to confirm with. Only their high bits are mixed well. Both ignore the bit that tells the
/// cases of a letter apart.
#[inline(always)]
pub const fn fingerprints(word: u64, length: u32) -> [u64; 2] {
    const MULTIPLIERS: [u64; 2] = [0x9E37_79B9_7F4A_7C15, 0xC2B2_AE3D_27D4_EB4F];
    let (folded, unused) = (word | 0x2020_2020_2020_2020, 64 - 8 * length);
    [folded.wrapping_mul(MULTIPLIERS[0] << unused), folded.wrapping_mul(MULTIPLIERS[1] << unused)]
}

/// The cells of two bytes in the trie of a word list. A node starts with one cell. Without `FORK`,
/// that is the letter of its only child, which follows. With it, the cell has the number of
/// children, and then come the word's rank if `WORD` is set, the letters in order, and where each
/// child is. Ranks and places take two cells.
pub mod word_node {
    /// It is not just a step on the way.
    pub const FORK: u32 = 1 << 15;
    /// A word ends here.
    pub const WORD: u32 = 1 << 14;
    /// There is a place, or 0, for every letter from 1 on, and no list of letters.
    pub const DENSE: u32 = 1 << 13;
    /// The bits of the number of children, or of places.
    pub const COUNT: u32 = DENSE - 1;
    /// In a rank: the word is a full match, with nothing around it.
    pub const STANDS_ALONE: u32 = 1 << 31;
}

/// The words of 32 bits that describe one rule of a rule set, by their index.
pub mod rule_field {
    /// The state of the NFA at which it begins.
    pub const ENTRY: usize = 0;
    /// The fewest bytes between its start and its window.
    pub const LEAST_BEFORE: usize = 1;
    /// The most, or `u32::MAX`.
    pub const MOST_BEFORE: usize = 2;
    /// The number of the set that those bytes are from.
    pub const BYTES_BEFORE: usize = 3;
    /// The first of two words with the bits that are fixed in the eight bytes at its window.
    pub const FIXED_BITS: usize = 4;
    /// The first of two words with the values of those bits.
    pub const FIXED_VALUES: usize = 6;
    /// Its pattern's number.
    pub const PATTERN: usize = 8;
    /// How many there are.
    pub const COUNT: usize = 9;
}

/// The most states of a DFA that one search can tell the next to be doomed.
pub const DOOMED_WORDS: usize = 32;

/// The most runs of look-aheads that an oracle follows on from one question to the next.
pub const KNOWN_RUNS: usize = 14;

/// The most positions at which an oracle's backward pass keeps its state.
pub const CHECKPOINTS: usize = 40;
