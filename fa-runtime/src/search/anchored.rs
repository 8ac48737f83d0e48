//! Searches for patterns that are tied to an end of the haystack.

use super::{Cursor, Strategy};
use crate::engine::{Dfa, Engine, Found, Outcome, Recognizer, Scope, Want};
use crate::search::StrategyKind;

/// A pattern that matches only at the haystack's start needs nothing but its engine.
impl<E: Engine> Strategy for E {
    #[inline]
    fn kind(&self) -> StrategyKind<'_> {
        StrategyKind::Anchored(self)
    }

    #[inline(always)]
    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        if cursor.at > 0 {
            return None;
        }
        // No match ends past `length`. But without this use of it, the compiler copies the haystack
        // in one wide load, just after two narrow stores, and the processor stalls for 10 ns.
        let length = cursor.haystack.len();
        match self.run(&cursor.query(0, Scope::Anchored), slots) {
            Outcome::Found(found) => Some(Found { start: 0, end: found.end.min(length), ..found }),
            _ => None,
        }
    }
}

/// For one pattern that matches only at the haystack's end. Its reverse DFA reads back from there.
pub struct ReverseAnchored(pub &'static Dfa);

impl Strategy for ReverseAnchored {
    #[inline]
    fn kind(&self) -> StrategyKind<'_> {
        StrategyKind::ReverseAnchored(self)
    }

    #[inline(always)]
    fn find(&self, cursor: &mut Cursor<'_>, _: &mut [usize]) -> Option<Found> {
        let end = cursor.haystack.len();
        Some(Found::exactly(self.0.rewind(cursor.haystack, cursor.at, end, cursor.want)?, end))
    }
}

impl Recognizer for ReverseAnchored {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.0.rewind(haystack, 0, haystack.len(), Want::Existence).is_some().into()
    }
}
