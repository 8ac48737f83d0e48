//! Puts a haystack together again, with its matches replaced.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::ops::Range;

use crate::haystack::{Haystack, Input};
use crate::{CaptureMatches, Captures, Matches, Replacer, Typed};

/// Where the pieces of a result go.
pub(crate) trait Output<H: ?Sized> {
    fn put(&mut self, piece: &H);
}

impl<H: ?Sized> Output<H> for &mut dyn FnMut(&H) {
    #[inline]
    fn put(&mut self, piece: &H) {
        self(piece);
    }
}

/// Writes `haystack` up to the end of the last of its first `limit` matches, and returns that end.
/// With 0, there is no limit. Each of `matches` is a span, and what `replace` needs to write in its
/// place.
#[inline]
pub(crate) fn splice<H: Haystack + ?Sized, T, O: Output<H>>(
    haystack: &H,
    limit: usize,
    matches: impl Iterator<Item = (Range<usize>, T)>,
    output: &mut O,
    mut replace: impl FnMut(T, &mut O),
) -> Option<usize> {
    let mut done = None;
    for (span, found) in matches.take(if limit == 0 { usize::MAX } else { limit }) {
        output.put(haystack.piece(done.replace(span.end).unwrap_or(0)..span.start));
        replace(found, output);
    }
    done
}

/// [`splice`] for the matches of a typed pattern.
pub(crate) fn splice_pattern<'h, P: Typed>(
    haystack: &'h P::Haystack,
    limit: usize,
    mut replacer: impl Replacer<P::__Captures<'h>, P::Haystack>,
    output: &mut impl Output<P::Haystack>,
) -> Option<usize> {
    if let Some(fixed) = replacer.fixed() {
        let matches = Matches::new(P::__VALUE, haystack).map(|found| (found.range(), ()));
        return splice(haystack, limit, matches, output, |(), output| output.put(fixed));
    }
    let matches = CaptureMatches::<P>::new(haystack).map(|all| (all.get_match().range(), all));
    splice(haystack, limit, matches, output, |all, output| {
        replacer.replace(&all, &mut |piece| output.put(piece))
    })
}

/// Hands all the pieces of the result to `put`.
pub(crate) fn replace_all<'h, P: Typed>(
    haystack: &'h P::Haystack,
    replacer: impl Replacer<P::__Captures<'h>, P::Haystack>,
    mut put: &mut dyn FnMut(&P::Haystack),
) {
    let done = splice_pattern::<P>(haystack, 0, replacer, &mut put).unwrap_or(0);
    put(haystack.piece(done..haystack.raw().len()));
}

/// An owned result, which is given its `room` at the first piece, so that no match means no
/// allocation.
#[cfg(feature = "alloc")]
pub(crate) struct Growing<T> {
    pub(crate) owned: T,
    room: usize,
}

#[cfg(feature = "alloc")]
macro_rules! growing {
    ($($haystack:ty => $owned:ty, $append:ident;)*) => {$(
        impl Output<$haystack> for Growing<$owned> {
            #[inline(always)]
            fn put(&mut self, piece: &$haystack) {
                if self.owned.capacity() == 0 {
                    self.owned = <$owned>::with_capacity(self.room);
                }
                self.owned.$append(piece);
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
growing! {
    str => String, push_str;
    [u8] => Vec<u8>, extend_from_slice;
}

/// What `splice` writes and the rest of `haystack`, or `haystack` itself if it writes nothing.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn rewritten<H>(
    haystack: &H,
    splice: impl FnOnce(&mut Growing<H::Owned>) -> Option<usize>,
) -> Cow<'_, H>
where
    H: Haystack + alloc::borrow::ToOwned<Owned: Default> + ?Sized,
    Growing<H::Owned>: Output<H>,
{
    let length = haystack.raw().len();
    // A little to spare saves most lines from growing.
    let mut output = Growing { owned: H::Owned::default(), room: length + (length / 8).max(16) };
    let Some(done) = splice(&mut output) else { return Cow::Borrowed(haystack) };
    output.put(haystack.piece(done..length));
    Cow::Owned(output.owned)
}
