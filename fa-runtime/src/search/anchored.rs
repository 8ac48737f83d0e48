//! Searches for patterns that are tied to an end of the haystack.

use super::{Cursor, Strategy};
use crate::engine::{Dfa, Engine, Found, Scope};

/// For a pattern that matches only at the haystack's start.
pub struct Anchored(pub &'static dyn Engine);

impl Strategy for Anchored {
    #[inline(always)]
    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        let found = (cursor.at == 0)
            .then(|| self.0.run(&cursor.query(0, Scope::Anchored), slots))?
            .found()?;
        Some(Found { start: 0, ..found })
    }
}

/// For one pattern that matches only at the haystack's end. Its reverse DFA reads back from there.
pub struct ReverseAnchored(pub &'static Dfa);

impl Strategy for ReverseAnchored {
    #[inline(always)]
    fn find(&self, cursor: &mut Cursor<'_>, _: &mut [usize]) -> Option<Found> {
        let end = cursor.haystack.len();
        Some(Found::exactly(self.0.rewind(cursor.haystack, cursor.at, end, cursor.want)?, end))
    }
}
