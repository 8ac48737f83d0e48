//! `is_match`, which needs no positions, and so can leave a field or a line to a faster engine.

use super::prefilter::next_window;
use super::{Cursor, Strategy};
use crate::engine::{Recognizer, Shift, Want};
use crate::vector::{Block, Scan};

/// Up to this length, reading all of a haystack is quicker than following candidates.
const SHORT: usize = 128;

/// Says whether there is a match anywhere.
pub struct Filtered {
    /// A scan for a window that every match has. It rules out most lines at once.
    pub scan: Option<&'static dyn Scan>,
    /// The DFA for "anything, a match, anything", if it is small enough.
    pub shift: Option<&'static Shift>,
    /// What answers for a long haystack.
    pub search: &'static dyn Strategy,
}

impl Recognizer for Filtered {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        let (mut block, is_short) = (Block::default(), haystack.len() <= SHORT);
        if let Some(scan) = self.scan.filter(|_| is_short) {
            if next_window(scan, haystack, 0, &mut block).is_none() {
                return 0;
            }
        }
        if let Some(shift) = self.shift.filter(|_| is_short) {
            return shift.verdict(haystack);
        }
        let mut cursor = Cursor::new(haystack, 0, Want::Existence);
        cursor.block = block;
        self.search.find(&mut cursor, &mut []).is_some().into()
    }
}
