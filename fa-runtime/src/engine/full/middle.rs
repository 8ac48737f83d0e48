//! Tests all of a field but a few bytes at its ends for one class, with no state to carry along.
//!
//! This looks each byte up. Testing ranges a word at a time was hardly faster than the DFA, and the
//! compiler does not vectorise bytes that are gathered from pieces.

use super::padded::Pieces;

/// A longer haystack is left to the DFA, which skips in blocks and stops at the first fault.
const LONGEST: usize = 128;

/// The only loop of a DFA, as `[a-z0-9]*` is in `[a-z][a-z0-9]*\.rs`.
///
/// A match that is in `state` after `head` bytes stays there until its last `tail` bytes, since no
/// path from that state is longer. So the bytes between can be tested in any order.
pub struct Middle {
    /// After so many bytes, a match is usually in the state.
    pub head: usize,
    /// The state's index in the machine.
    pub state: u32,
    /// 1 for each byte on which it stays.
    pub members: &'static [u8; 256],
    /// One of those, to stand for the bytes that a field lacks.
    pub filler: [u8; 8],
    /// The most bytes that can follow the loop.
    pub tail: usize,
}

/// A haystack, cut as a [`Middle`] says.
pub(super) struct Cut<'h> {
    pub(super) head: &'h [u8],
    pub(super) middle: &'h [u8],
    pub(super) tail: &'h [u8],
}

impl Middle {
    /// `None` if `haystack` is too short or too long.
    #[inline(always)]
    pub(super) const fn cut<'h>(&self, haystack: &'h [u8]) -> Option<Cut<'h>> {
        if haystack.len() < self.head + self.tail || haystack.len() > LONGEST {
            return None;
        }
        let (head, rest) = haystack.split_at(self.head);
        let (middle, tail) = rest.split_at(rest.len() - self.tail);
        Some(Cut { head, middle, tail })
    }

    /// Whether the state stays on all of `bytes`.
    #[inline(always)]
    pub(super) const fn covers(&self, bytes: &[u8]) -> bool {
        let Pieces { eight, four, two, one } = Pieces::filled(bytes, &self.filler);
        let mut all = self.all(eight) & self.all(four) & self.all(two) & self.all(one);
        let mut rest = bytes;
        while let Some((block, later)) = rest.split_first_chunk::<16>() {
            (all, rest) = (all & self.all(block), later);
        }
        all != 0
    }

    #[inline(always)]
    const fn all(&self, mut bytes: &[u8]) -> u8 {
        let mut all = u8::MAX;
        while let [byte, rest @ ..] = bytes {
            (all, bytes) = (all & self.members[*byte as usize], rest);
        }
        all
    }
}
