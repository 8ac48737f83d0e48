//! The iterator over the groups of each match.

use core::fmt;
use core::iter::FusedIterator;

use crate::find::find_iter::Progress;
use crate::{Captures, Typed};

/// The groups of each match in a haystack. Made by `captures_iter`.
pub struct CaptureMatches<'h, P: Typed> {
    haystack: &'h P::Haystack,
    progress: Progress,
}

impl<'h, P: Typed> CaptureMatches<'h, P> {
    #[inline]
    pub(crate) fn new(haystack: &'h P::Haystack) -> Self {
        Self { haystack, progress: Progress::default() }
    }
}

impl<'h, P: Typed> Iterator for CaptureMatches<'h, P> {
    type Item = P::__Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.progress.next(self.haystack, P::__MAY_BE_EMPTY, |at, cursor| {
            P::__captures(self.haystack, at, cursor)
                .map(|groups| (groups.get_match().range(), groups))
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
