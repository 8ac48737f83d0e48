//! Replacing matches.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::ops::Range;

use crate::captures::Captures;
use crate::haystack::{Haystack, Input};
use crate::{CaptureMatches, Matches, Pattern, template};

/// What a match is replaced with, given its captures `C`.
///
/// Strings are templates, in which `$1`, `$name` and `${name}` stand for groups and `$$` for `$`.
/// A closure gets the captures, and its result is used as it is. So is a [`NoExpand`].
pub trait Replacer<C, H: ?Sized = str> {
    /// Hands the replacement to `put`, in any number of pieces.
    fn replace(&mut self, captures: &C, put: &mut dyn FnMut(&H));

    /// The replacement, if it is the same for every match. Groups are then not computed.
    fn fixed(&self) -> Option<&H> {
        None
    }
}

/// A replacement in which `$` has no meaning.
#[derive(Clone, Copy, Debug)]
pub struct NoExpand<T>(pub T);

impl<C, H: Haystack + ?Sized, T: AsRef<H>> Replacer<C, H> for NoExpand<T> {
    fn replace(&mut self, _: &C, put: &mut dyn FnMut(&H)) {
        put(self.0.as_ref());
    }

    fn fixed(&self) -> Option<&H> {
        Some(self.0.as_ref())
    }
}

impl<C, H: Haystack + ?Sized, T: AsRef<H>, F: FnMut(&C) -> T> Replacer<C, H> for F {
    fn replace(&mut self, captures: &C, put: &mut dyn FnMut(&H)) {
        put(self(captures).as_ref());
    }
}

macro_rules! templates {
    ($haystack:ty: $([$($generics:tt)*] $template:ty),*) => {$(
        impl<'h, C: Captures<'h, Haystack = $haystack>, $($generics)*> Replacer<C, $haystack> for $template {
            fn replace(&mut self, captures: &C, put: &mut dyn FnMut(&$haystack)) {
                template::expand(captures, &self[..], put);
            }

            fn fixed(&self) -> Option<&$haystack> {
                Some(&self[..]).filter(|template| !template.raw().contains(&b'$'))
            }
        }
    )*};
}

templates!(str: [] &str);
templates!([u8]: [] &[u8], [const N: usize] [u8; N], [const N: usize] &[u8; N]);
#[cfg(feature = "alloc")]
templates!(str: [] String, [] &String, [] Cow<'_, str>, [] &Cow<'_, str>);
#[cfg(feature = "alloc")]
templates!([u8]: [] Vec<u8>, [] &Vec<u8>, [] Cow<'_, [u8]>, [] &Cow<'_, [u8]>);

/// Hands the pieces of the result to `put`, up to the end of the last match, and returns that.
fn pieces<'h, P: Pattern>(
    haystack: &'h P::Haystack,
    limit: usize,
    mut replacer: impl Replacer<P::Captures<'h>, P::Haystack>,
    put: &mut dyn FnMut(&P::Haystack),
) -> Option<usize> {
    let (limit, mut done) = (if limit == 0 { usize::MAX } else { limit }, None);
    let mut gap =
        |span: Range<usize>| haystack.piece(done.replace(span.end).unwrap_or(0)..span.start);
    if let Some(fixed) = replacer.fixed() {
        for found in Matches::new(P::__VALUE, haystack).take(limit) {
            put(gap(found.range()));
            put(fixed);
        }
    } else {
        for captures in CaptureMatches::<P>::new(haystack).take(limit) {
            put(gap(captures.get_match().range()));
            replacer.replace(&captures, put);
        }
    }
    done
}

/// Hands all the pieces of the result to `put`.
pub(crate) fn replace_all<'h, P: Pattern>(
    haystack: &'h P::Haystack,
    replacer: impl Replacer<P::Captures<'h>, P::Haystack>,
    put: &mut dyn FnMut(&P::Haystack),
) {
    let done = pieces::<P>(haystack, 0, replacer, put).unwrap_or(0);
    put(haystack.piece(done..haystack.raw().len()));
}

/// A haystack that has an owned form.
#[cfg(feature = "alloc")]
pub trait Growable: alloc::borrow::ToOwned<Owned: Default> {
    fn append_to(&self, owned: &mut Self::Owned);
}

#[cfg(feature = "alloc")]
impl Growable for str {
    fn append_to(&self, owned: &mut String) {
        owned.push_str(self);
    }
}

#[cfg(feature = "alloc")]
impl Growable for [u8] {
    fn append_to(&self, owned: &mut Vec<u8>) {
        owned.extend_from_slice(self);
    }
}

#[cfg(feature = "alloc")]
pub(crate) fn replacen<'h, P: Pattern<Haystack: Growable>>(
    haystack: &'h P::Haystack,
    limit: usize,
    replacer: impl Replacer<P::Captures<'h>, P::Haystack>,
) -> Cow<'h, P::Haystack> {
    let mut result = Default::default();
    let done = pieces::<P>(haystack, limit, replacer, &mut |piece| piece.append_to(&mut result));
    let Some(done) = done else { return Cow::Borrowed(haystack) };
    haystack.piece(done..haystack.raw().len()).append_to(&mut result);
    Cow::Owned(result)
}
