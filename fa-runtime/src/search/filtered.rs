//! Answers `is_match`. Most haystacks are so short that setting up a search would cost more than
//! reading them.

use super::prefilter::Prefilter;
use super::{Cursor, Strategy};
use crate::engine::{Detector, Recognizer, Want};
use crate::steps;
use crate::vector::Block;

/// A longer haystack is left to the search, which may need only a little of it.
const LONGEST_SCANNED: usize = 256;
/// So is a longer stretch after the scan, in which the search can skip ahead.
const LONGEST_DETECTED: usize = 128;
/// Up to this length, even a scan costs more than a DFA.
const TINY: usize = 4;

/// Says whether there is a match anywhere.
pub struct Filtered {
    /// The fewest bytes in a match.
    pub min_length: usize,
    /// Where this finds no window, there is no match. If `search` has one, it has to be this.
    pub prefilter: Option<&'static Prefilter>,
    /// Whether a match starts with its window.
    pub starts_at_window: bool,
    /// What answers for a short haystack.
    pub detector: Option<&'static dyn Detector>,
    /// What answers otherwise.
    pub search: &'static dyn Strategy,
}

/// Each arm ends in a jump, so a field does not pay for saving registers here.
impl Recognizer for Filtered {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        let length = haystack.len();
        match self.prefilter {
            _ if length < self.min_length => 0,
            Some(prefilter)
                if TINY < length
                    && length <= LONGEST_SCANNED
                    && !prefilter.is_likely_match(haystack) =>
            {
                self.scan(haystack, prefilter)
            }
            _ => self.answer(haystack, 0, &Block::UNSCANNED),
        }
    }
}

impl Filtered {
    #[inline(never)]
    fn scan(&self, haystack: &[u8], prefilter: &Prefilter) -> u32 {
        let mut block = Block::UNSCANNED;
        prefilter.scan.scan(haystack, 0, &mut block);
        steps::count(block.end);
        let Some(window) = block.first() else { return 0 };
        self.answer(haystack, if self.starts_at_window { window } else { 0 }, &block)
    }

    /// No match starts before `from`. `block` is the last one that was scanned.
    #[inline(always)]
    fn answer(&self, haystack: &[u8], from: usize, block: &Block) -> u32 {
        match self.detector {
            Some(detector) if haystack.len() - from <= LONGEST_DETECTED => {
                detector.detect(haystack, from)
            }
            _ => self.search(haystack, block),
        }
    }

    #[inline(never)]
    fn search(&self, haystack: &[u8], block: &Block) -> u32 {
        let mut cursor = Cursor::new(haystack, 0, Want::Existence);
        (cursor.block.base, cursor.block.end, cursor.block.mask) =
            (block.base, block.end, block.mask);
        self.search.find(&mut cursor, &mut []).is_some().into()
    }
}
