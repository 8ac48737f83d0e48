//! The iterator over the groups of each match.

use core::fmt;
use core::iter::FusedIterator;

use crate::Typed;

use crate::engine::Want;
use crate::haystack::{Input, is_text};
use crate::search::Cursor;

/// The groups of each match in a haystack. Made by `captures_iter`.
pub struct CaptureMatches<'h, P: Typed> {
    haystack: &'h P::Haystack,
    cursor: Cursor<'h>,
}

impl<'h, P: Typed> CaptureMatches<'h, P> {
    #[inline]
    pub(crate) fn new(haystack: &'h P::Haystack) -> Self {
        Self { haystack, cursor: Cursor::new(haystack.raw(), 0, Want::Span) }
    }
}

impl<'h, P: Typed> Iterator for CaptureMatches<'h, P> {
    type Item = P::__Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let capturing = const { P::__PROGRAM.capturing() };
        P::__captures(self.haystack, |slots| {
            capturing.next(&mut self.cursor, is_text::<P::Haystack>(), slots)
        })
    }
}

impl<P: Typed> FusedIterator for CaptureMatches<'_, P> {}

impl<P: Typed> Clone for CaptureMatches<'_, P> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<P: Typed> fmt::Debug for CaptureMatches<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
