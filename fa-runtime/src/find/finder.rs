//! What the iterators search with.

use core::fmt;
use core::marker::PhantomData;

use crate::engine::{Cursor, Found, Want};
use crate::haystack::Haystack;

/// Marks the types that the macros make.
pub trait Sealed {}

/// Anything that finds matches: a pattern or a set. It is a bound for the iterators' parameters,
/// and only the macros implement it.
pub trait Finder: Sealed + Copy + Send + Sync + 'static {
    /// `str`, or `[u8]` with the option `bytes`.
    type Haystack: Haystack + ?Sized;

    #[doc(hidden)]
    const __MAY_BE_EMPTY: bool = true;

    #[doc(hidden)]
    fn __find(self, haystack: &[u8], at: usize, cursor: &mut Cursor, want: Want) -> Option<Found>;
}

/// Stands for the pattern in the iterators of [`Matcher`](crate::Matcher) and
/// [`ByteMatcher`](crate::ByteMatcher).
pub struct AnyPattern<H: ?Sized = str> {
    find: Find,
    haystack: PhantomData<fn(&H)>,
}

pub(crate) type Find = fn(&[u8], usize, &mut Cursor, Want) -> Option<Found>;

impl<H: ?Sized> AnyPattern<H> {
    pub(crate) const fn new(find: Find) -> Self {
        Self { find, haystack: PhantomData }
    }
}

impl<H: ?Sized> Sealed for AnyPattern<H> {}

impl<H: Haystack + ?Sized> Finder for AnyPattern<H> {
    type Haystack = H;

    #[inline]
    fn __find(self, haystack: &[u8], at: usize, cursor: &mut Cursor, want: Want) -> Option<Found> {
        (self.find)(haystack, at, cursor, want)
    }
}

impl<H: ?Sized> Clone for AnyPattern<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for AnyPattern<H> {}

impl<H: ?Sized> fmt::Debug for AnyPattern<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("AnyPattern")
    }
}
