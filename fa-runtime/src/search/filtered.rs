//! `is_match`, which needs no positions, and so can leave a field or a line to a faster engine.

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
    #[inline]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        if haystack.len() > SHORT {
            return self.by_search(haystack, None);
        }
        let block = self.scan.map(|scan| scan.scan(haystack, 0));
        match self.shift {
            _ if block.is_some_and(|block| block.mask == 0) => 0,
            Some(shift) => shift.verdict(haystack),
            None => self.by_search(haystack, block),
        }
    }
}

impl Filtered {
    #[inline(never)]
    fn by_search(&self, haystack: &[u8], scanned: Option<Block>) -> u32 {
        let mut cursor = Cursor::new(haystack, 0, Want::Existence);
        cursor.block = scanned.unwrap_or_default();
        self.search.find(&mut cursor, &mut []).is_some().into()
    }
}
