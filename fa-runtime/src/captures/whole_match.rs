//! The captures of the expression form when it has no groups. Sharing one type shortens builds.

use core::fmt;
use core::ops::Deref;

use crate::{Groups, Haystack};

/// Group 0 alone.
pub struct WholeMatch<'h, H: ?Sized> {
    __groups: Groups<'h, H, 1>,
}

impl<'h, H: Haystack + ?Sized> WholeMatch<'h, H> {
    /// Wraps `groups`.
    #[inline(always)]
    pub const fn __new(groups: Groups<'h, H, 1>) -> Self {
        Self { __groups: groups }
    }
}

const _: () = {
    use crate::__private as __rt;

    crate::__fa_const_groups!([WholeMatch, str], str);
    crate::__fa_const_groups!([WholeMatch, [u8]], [u8]);
};

impl<'h, H: ?Sized> Deref for WholeMatch<'h, H> {
    type Target = Groups<'h, H, 1>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.__groups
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
        self.__groups.fmt(f)
    }
}
