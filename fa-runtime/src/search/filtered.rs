//! Answers `is_match`. Most haystacks are so short that setting up a search would cost more than
//! reading them.

use super::prefilter::next_window;
use super::{Cursor, Strategy};
use crate::engine::{CompactShift, Recognizer, Want};
use crate::vector::{Block, Scan};

/// A longer haystack is searched.
const SHORT: usize = 128;
/// Up to this length, even a scan costs more than a shift DFA.
const TINY: usize = 20;

/// Says whether there is a match anywhere.
pub struct Filtered {
    /// The fewest bytes in a match.
    pub min_length: usize,
    /// Where this finds nothing, there is no match. If `search` has a scan, it has to be this one.
    pub scan: Option<&'static dyn Scan>,
    /// The DFA that accepts every haystack with a match.
    pub shift: Option<&'static CompactShift>,
    /// What answers if those do not.
    pub search: &'static dyn Strategy,
}

impl Recognizer for Filtered {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        let (mut block, length) = (Block::default(), haystack.len());
        if length < self.min_length {
            return 0;
        }
        let is_tiny = length <= if self.shift.is_some() { TINY } else { self.min_length };
        if let Some(scan) = self.scan.filter(|_| length <= SHORT && !is_tiny) {
            if next_window(scan, haystack, 0, &mut block).is_none() {
                return 0;
            }
        }
        if let Some(shift) = self.shift.filter(|_| length <= SHORT) {
            return shift.verdict(haystack);
        }
        let mut cursor = Cursor::new(haystack, 0, Want::Existence);
        cursor.block = block;
        self.search.find(&mut cursor, &mut []).is_some().into()
    }
}
