//! Puts a haystack together again, with its matches replaced.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::ops::Range;

use crate::haystack::Input;
use crate::{CaptureMatches, Captures, Matches, Pattern, Replacer};

/// Hands the pieces of the result to `put`, up to the end of the last match, and returns that.
fn pieces<'h, P: Pattern>(
    haystack: &'h P::Haystack,
    limit: usize,
    mut replacer: impl Replacer<P::Captures<'h>, P::Haystack>,
    mut put: impl FnMut(&P::Haystack),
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
            replacer.replace(&captures, &mut put);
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
    let done = pieces::<P>(haystack, 0, replacer, &mut *put).unwrap_or(0);
    put(haystack.piece(done..haystack.raw().len()));
}

/// A haystack that has an owned form.
#[cfg(feature = "alloc")]
pub(crate) trait Growable: alloc::borrow::ToOwned<Owned: Default> {
    /// Appends itself to `owned`, which is given `room` if it has none yet.
    fn append_to(&self, owned: &mut Self::Owned, room: usize);
}

#[cfg(feature = "alloc")]
impl Growable for str {
    #[inline(always)]
    fn append_to(&self, owned: &mut String, room: usize) {
        if owned.capacity() == 0 {
            *owned = String::with_capacity(room);
        }
        owned.push_str(self);
    }
}

#[cfg(feature = "alloc")]
impl Growable for [u8] {
    #[inline(always)]
    fn append_to(&self, owned: &mut Vec<u8>, room: usize) {
        if owned.capacity() == 0 {
            *owned = Vec::with_capacity(room);
        }
        owned.extend_from_slice(self);
    }
}

#[cfg(feature = "alloc")]
pub(crate) fn replacen<'h, P: Pattern<Haystack: Growable>>(
    haystack: &'h P::Haystack,
    limit: usize,
    replacer: impl Replacer<P::Captures<'h>, P::Haystack>,
) -> Cow<'h, P::Haystack> {
    let (mut result, length) = (Default::default(), haystack.raw().len());
    // A little to spare saves most lines from growing.
    let room = length + (length / 8).max(16);
    let done = pieces::<P>(haystack, limit, replacer, |piece| piece.append_to(&mut result, room));
    let Some(done) = done else { return Cow::Borrowed(haystack) };
    haystack.piece(done..length).append_to(&mut result, room);
    Cow::Owned(result)
}
