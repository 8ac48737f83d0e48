//! Answers `is_match`. Most haystacks are so short that setting up a search would cost more than
//! reading them.

use super::prefilter::Prefilter;
use super::{Cursor, Strategy};
use crate::cells::has_bit;
use crate::engine::{Recognizer, Want};
use crate::steps;
use crate::vector::Block;

/// A longer haystack is left to the search, which may need only a little of it.
const LONGEST_SCANNED: usize = 256;
/// So is a longer stretch after the scan, in which the search can skip ahead.
const LONGEST_RECOGNIZED: usize = 128;
/// Up to this length, even a scan costs more than a DFA.
const TINY: usize = 4;

/// Says whether there is a match anywhere: for a short haystack by a scan and a recognizer, and
/// otherwise by the pattern's search.
#[derive(Clone, Copy)]
pub struct Test {
    /// A bit for each byte that the haystack can start with, if that rules out most lines.
    pub first_bytes: Option<[u8; 32]>,
    /// It accepts each haystack that has a match.
    pub recognizer: Option<&'static dyn Recognizer>,
    /// Whether that is the fastest way at any length. The fields below are then not used.
    pub is_complete: bool,
    /// No match has fewer bytes.
    pub min_length: u16,
    /// Where this finds no window, there is no match. If the search has one, it has to be this.
    pub prefilter: Option<&'static Prefilter>,
    /// How many bytes before its window a match and its assertions can see.
    pub before_window: u16,
}

impl Test {
    /// The search alone.
    pub const BY_SEARCH: Self = Self {
        first_bytes: None,
        recognizer: None,
        is_complete: false,
        min_length: 0,
        prefilter: None,
        before_window: 0,
    };

    /// Whether the first byte alone shows that there is no match.
    #[inline(always)]
    pub(crate) fn rules_out(&self, haystack: &[u8]) -> bool {
        match (&self.first_bytes, haystack) {
            (Some(bytes), [first, ..]) => !has_bit(bytes, *first as usize),
            _ => false,
        }
    }

    /// `verdict` is [`Self::verdict`], which the caller may keep out of line.
    #[inline(always)]
    pub(crate) fn passes_by(&self, haystack: &[u8], verdict: impl FnOnce() -> u32) -> bool {
        match self.recognizer {
            _ if self.rules_out(haystack) => false,
            Some(recognizer) if self.is_complete => recognizer.recognize(haystack) != 0,
            _ => verdict() != 0,
        }
    }

    #[inline(always)]
    pub(crate) fn passes(&self, haystack: &[u8], search: &dyn Strategy) -> bool {
        self.passes_by(haystack, || self.verdict(haystack, search))
    }

    /// Each arm ends in a jump, so a field does not pay for saving registers here.
    #[inline(always)]
    pub(crate) fn verdict(&self, haystack: &[u8], search: &dyn Strategy) -> u32 {
        let length = haystack.len();
        match self.prefilter {
            _ if length < self.min_length as usize => 0,
            Some(prefilter)
                if TINY < length
                    && length <= LONGEST_SCANNED
                    && !prefilter.is_likely_match(haystack) =>
            {
                self.scan(haystack, search, prefilter)
            }
            _ => self.answer(haystack, search, 0, &Block::UNSCANNED),
        }
    }

    #[inline(never)]
    fn scan(&self, haystack: &[u8], search: &dyn Strategy, prefilter: &Prefilter) -> u32 {
        let mut block = Block::UNSCANNED;
        prefilter.scan.scan(haystack, 0, &mut block);
        steps::count(block.end);
        let Some(window) = block.first() else { return 0 };
        self.answer(haystack, search, window.saturating_sub(self.before_window as usize), &block)
    }

    /// Nothing before `from` matters. `block` is the last one that was scanned.
    #[inline(always)]
    fn answer(&self, haystack: &[u8], search: &dyn Strategy, from: usize, block: &Block) -> u32 {
        match (self.recognizer, haystack.split_at_checked(from)) {
            (Some(recognizer), Some((_, rest))) if rest.len() <= LONGEST_RECOGNIZED => {
                recognizer.recognize(rest)
            }
            _ => by_search(haystack, search, block),
        }
    }
}

#[inline(never)]
fn by_search(haystack: &[u8], search: &dyn Strategy, block: &Block) -> u32 {
    let mut cursor = Cursor::new(haystack, 0, Want::Existence);
    (cursor.block.base, cursor.block.end, cursor.block.mask) = (block.base, block.end, block.mask);
    search.find(&mut cursor, &mut []).is_some().into()
}
