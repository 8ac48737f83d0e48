//! Answers `is_match`. Most haystacks are so short that setting up a search would cost more than
//! reading them.

use super::prefilter::Prefilter;
use super::{Cursor, Strategy};
use crate::engine::{Detector, Recognizer, Want};
use crate::vector::Block;

/// A longer haystack is left to the search, which may need only a little of it.
const LONGEST_SCANNED: usize = 256;
/// So is a longer stretch after the scan, in which the search can skip ahead.
const LONGEST_DETECTED: usize = 128;
/// Up to this length, even a scan costs more than a DFA.
const TINY: usize = 8;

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

impl Recognizer for Filtered {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        let (mut block, mut from, length) = (Block::UNSCANNED, 0, haystack.len());
        if length < self.min_length {
            return 0;
        }
        match self.prefilter {
            Some(prefilter) if TINY < length && length <= LONGEST_SCANNED => {
                let Some(window) = prefilter.window(haystack, 0, &mut block) else { return 0 };
                from = if self.starts_at_window { window } else { 0 };
            }
            _ => {}
        }
        match self.detector {
            Some(detector) if length - from <= LONGEST_DETECTED => {
                detector.detects(haystack, from) as u32
            }
            _ => self.search(haystack, &block) as u32,
        }
    }
}

impl Filtered {
    #[inline(never)]
    fn search(&self, haystack: &[u8], block: &Block) -> bool {
        let mut cursor = Cursor::new(haystack, 0, Want::Existence);
        (cursor.block.base, cursor.block.end, cursor.block.mask) =
            (block.base, block.end, block.mask);
        self.search.find(&mut cursor, &mut []).is_some()
    }
}
