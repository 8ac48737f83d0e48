//! The trait that `regex_dfa!` implements, on which all else that a pattern does is written.

use core::fmt::{Debug, Display};
use core::ops::Deref;

use crate::program::Program;
use crate::stream::Resume;
use crate::{Captures, Finder, Methods};

/// A type made by [`regex_dfa!`](crate::regex_dfa). Only that macro implements it.
///
/// [`Matcher`](crate::Matcher) is enough for most generic code. This trait adds [`Methods`]:
/// groups, replacing and streams.
///
/// ```
/// use fa_runtime::{Captures, Pattern, regex_dfa};
///
/// fn first_group(pattern: impl Pattern<Haystack = str>, text: &str) -> Option<&str> {
///     Some(pattern.captures(text)?.get(1)?.as_str())
/// }
/// assert_eq!(first_group(regex_dfa!("v([0-9]+)"), "v12"), Some("12"));
/// ```
#[diagnostic::on_unimplemented(
    note = "`regex_dfa!` makes such a pattern; `fa_runtime::compat::Regex` has the same methods \
            itself"
)]
pub trait Pattern:
    Finder
    + Debug
    + Display
    + Deref<Target = Methods<Self, <Self as Finder>::Haystack>>
    + for<'h> Typed<__Captures<'h> = <Self as Pattern>::Captures<'h>>
{
    /// The struct that holds the groups of a match.
    type Captures<'h>: Captures<'h, Haystack = Self::Haystack>;
}

#[diagnostic::do_not_recommend]
impl<P: Typed + Display + Deref<Target = Methods<P, P::Haystack>>> Pattern for P {
    type Captures<'h> = P::__Captures<'h>;
}

/// Any type made by [`regex_dfa!`](crate::regex_dfa). It is a [`Pattern`] once it has `Display`,
/// which the option `no_display` leaves to the user.
pub trait Typed: Finder + Debug {
    /// The struct that holds the groups of a match.
    type __Captures<'h>: Captures<'h, Haystack = Self::Haystack>;
    /// The engine of its `Stream`.
    type __Whole: Resume + 'static;
    /// That of its `SearchStream`.
    type __Anywhere: Resume + 'static;

    /// Its only value.
    const __VALUE: Self;
    /// Its tables.
    const __PROGRAM: &'static Program;
    /// Those of its `Stream`.
    const __WHOLE: &'static Self::__Whole;
    /// Those of its `SearchStream`.
    const __ANYWHERE: &'static Self::__Anywhere;

    /// The groups whose slots `fill` gives, if it finds a match.
    fn __captures<'h>(
        haystack: &'h Self::Haystack,
        fill: impl FnOnce(&mut [usize]) -> Option<()>,
    ) -> Option<Self::__Captures<'h>>;
}
