//! What the iterators search with.

use core::fmt;
use core::marker::PhantomData;

use crate::haystack::Haystack;
use crate::search::{Strategy, StrategyKind};

/// Marks the types that the macros make.
pub trait Sealed {}

/// Anything that finds matches: a pattern or a set. It is a bound for the iterators' parameters,
/// and only the macros implement it.
pub trait Finder: Sealed + Copy + Send + Sync + 'static {
    /// `str`, or `[u8]` with the option `bytes`.
    type Haystack: Haystack + ?Sized;

    #[doc(hidden)]
    fn __search(self) -> &'static dyn Strategy;

    /// For a typed pattern this is a constant, which spares most loops the code for the queue.
    #[doc(hidden)]
    #[inline(always)]
    fn __may_queue(self) -> bool {
        cfg!(fa_unoptimised) || matches!(self.__search().kind(), StrategyKind::Runs(_))
    }
}

/// Stands for the pattern in the iterators of [`Matcher`](crate::Matcher) and
/// [`ByteMatcher`](crate::ByteMatcher).
pub struct AnyPattern<H: ?Sized = str> {
    search: &'static dyn Strategy,
    haystack: PhantomData<fn(&H)>,
}

impl<H: ?Sized> AnyPattern<H> {
    pub(crate) const fn new(search: &'static dyn Strategy) -> Self {
        Self { search, haystack: PhantomData }
    }
}

impl<H: ?Sized> Sealed for AnyPattern<H> {}

impl<H: Haystack + ?Sized> Finder for AnyPattern<H> {
    type Haystack = H;

    #[inline]
    fn __search(self) -> &'static dyn Strategy {
        self.search
    }

    #[inline(always)]
    fn __may_queue(self) -> bool {
        true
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
