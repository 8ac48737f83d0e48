//! The groups of any pattern.

use core::fmt;
use core::ops::{Deref, Index};

use crate::replace::template;
use crate::{GroupIter, Groups, Haystack, Match};

/// The captures of any pattern, for generic code. It can be indexed by number and by name. Only
/// the macros' structs implement it.
#[allow(clippy::len_without_is_empty)]
pub trait Captures<'h>:
    Copy
    + fmt::Debug
    + HasGroups
    + Deref<
        Target: Index<usize, Output = Self::Haystack>
                    + for<'n> Index<&'n str, Output = Self::Haystack>,
    >
{
    /// `str`, or `[u8]` with the option `bytes`.
    type Haystack: Haystack + ?Sized;

    /// See [`Groups::get`].
    fn get(&self, index: usize) -> Option<Match<'h, Self::Haystack>>;

    /// See [`Groups::get_match`].
    fn get_match(&self) -> Match<'h, Self::Haystack>;

    /// See [`Groups::name`].
    fn name(&self, name: &str) -> Option<Match<'h, Self::Haystack>>;

    /// See [`Groups::iter`].
    fn iter<'c>(&'c self) -> GroupIter<'c, 'h, Self::Haystack>
    where
        'h: 'c;

    /// See [`Groups::len`].
    fn len(&self) -> usize;

    /// See [`Groups::extract`].
    #[track_caller]
    fn extract<const COUNT: usize>(&self) -> (&'h Self::Haystack, [&'h Self::Haystack; COUNT]) {
        self.iter().extract()
    }

    /// As [`Groups::expand`], handing each piece of the result to `put`.
    fn expand_with(&self, template: &Self::Haystack, mut put: impl FnMut(&Self::Haystack)) {
        template::expand(self, template, &mut put);
    }
}

pub trait HasGroups {}

impl<'h, H: ?Sized + 'h, const N: usize, C: Deref<Target = Groups<'h, H, N>>> HasGroups for C {}

impl<'h, H: Haystack + ?Sized, const N: usize, C> Captures<'h> for C
where
    C: Deref<Target = Groups<'h, H, N>> + Copy + fmt::Debug,
{
    type Haystack = H;

    #[inline]
    fn get(&self, index: usize) -> Option<Match<'h, H>> {
        Groups::get(self, index)
    }

    #[inline]
    fn get_match(&self) -> Match<'h, H> {
        Groups::get_match(self)
    }

    #[inline]
    fn name(&self, name: &str) -> Option<Match<'h, H>> {
        Groups::name(self, name)
    }

    #[inline]
    fn iter<'c>(&'c self) -> GroupIter<'c, 'h, H>
    where
        'h: 'c,
    {
        Groups::iter(self)
    }

    #[inline]
    fn len(&self) -> usize {
        N
    }
}
