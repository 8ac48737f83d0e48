//! The captures of the expression form when it has no groups. Sharing one type shortens builds.

use core::fmt;
use core::ops::Deref;

use crate::engine::{Cursor, Want};
use crate::{Groups, Haystack, Typed};

/// Group 0 alone.
pub struct WholeMatch<'h, H: ?Sized>(Groups<'h, H, 1>);

impl<'h, H: Haystack + ?Sized> WholeMatch<'h, H> {
    /// The leftmost match of `P` from `at` on.
    #[inline]
    pub fn find<P: Typed>(haystack: &'h H, at: usize, cursor: &mut Cursor) -> Option<Self> {
        let found = P::__VALUE.__find(haystack.raw(), at, cursor, Want::Span)?;
        Some(Self(Groups::__new(haystack, [[found.start, found.end]], &[None])))
    }

    /// All of `haystack`, if `P` matches it.
    #[inline]
    pub fn full<P: Typed>(haystack: &'h H) -> Option<Self> {
        let all = Groups::__new(haystack, [[0, haystack.raw().len()]], &[None]);
        P::__is_full_match(haystack.raw()).then_some(Self(all))
    }
}

impl<'h, H: ?Sized> Deref for WholeMatch<'h, H> {
    type Target = Groups<'h, H, 1>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<H: ?Sized> Clone for WholeMatch<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for WholeMatch<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for WholeMatch<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
