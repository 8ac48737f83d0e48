//! The generic half of every matcher. Generated code supplies the data, and picks the parts.
//!
//! Tables arrive as byte strings, which compile far faster than arrays of numbers, and are read as
//! little-endian cells. A verdict is 0 for no match, and otherwise a pattern's number plus one.
//!
//! What straight code calls in each state is not inlined in debug builds, where each copy would
//! take its own room on the stack.

mod alphabet;
mod bits;
mod bytewise;
mod dfa;
mod fixed;
mod nfa;
mod overlap;
mod pike;
mod resume;
mod runs;
mod scanner;
mod search;

mod skip;
pub mod steps;
mod sweep;
mod table;
pub(crate) mod utf8;
mod validate;

pub use alphabet::{Alphabet, Trie, Units};
pub use bits::{Bits, Threads};
pub use bytewise::{BeyondAscii, Bytewise, Rows, Shift};
pub use dfa::{Dfa, Machine};
pub use fixed::Fixed;
pub use nfa::Nfa;
pub use overlap::Lists;
pub use pike::Pike;
pub use resume::{Anywhere, Resume, Tuned, Whole};
pub use runs::Runs;
pub use scanner::{Everywhere, LookBack, Scanner};
pub use search::{AtEnd, AtStart, Attempt, Cursor, Found, Literals, NoAttempt, Scanned, Search};

pub use skip::Loop;
pub use sweep::{Again, Restarts, TwoWay, Width};
pub use table::{Cells, Table};

/// The position of a group that took no part in a match.
pub const UNSET: usize = usize::MAX;

/// Bytes whose distance above the first value, with wrapping, is at most the second.
pub type ByteRange = (u8, u8);

/// `length`, or the greatest `usize` if that is less. No haystack is as long as either.
#[inline(always)]
pub const fn saturated(length: u64) -> usize {
    if length > usize::MAX as u64 { usize::MAX } else { length as usize }
}

/// Whether `symbol` is one of `members`, which has 1 or 0 for each of the first symbols. That is
/// one branch, where a pattern of ranges is a branch for each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn is_member(members: &[u8], symbol: char) -> bool {
    (symbol as usize) < members.len() && members[symbol as usize] != 0
}

/// Whether bit `index` of `bits` exists and is set.
#[inline(always)]
const fn has_bit(bits: &[u8], index: usize) -> bool {
    index / 8 < bits.len() && bits[index / 8] >> (index % 8) & 1 == 1
}
