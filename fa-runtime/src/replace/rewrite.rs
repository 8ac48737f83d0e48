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
/// With 0, there is no limit. `next` gives the span of a match, and leaves in `found` what
/// `replace` needs to write in its place.
#[inline]
pub(crate) fn splice<H: Haystack + ?Sized, T, O: Output<H>>(
    haystack: &H,
    limit: usize,
    output: &mut O,
    found: &mut T,
    mut next: impl FnMut(&mut T) -> Option<Range<usize>>,
    mut replace: impl FnMut(&T, &mut O),
) -> Option<usize> {
    let (mut done, mut count) = (0, 0);
    while let Some(span) = next(found) {
        output.put(haystack.piece(done..span.start));
        replace(found, output);
        (done, count) = (span.end, count + 1);
        if count == limit {
            break;
        }
    }
    (count > 0).then_some(done)
}

/// [`splice`] for the matches of a typed pattern.
pub(crate) fn splice_pattern<'h, P: Typed>(
    haystack: &'h P::Haystack,
    limit: usize,
    mut replacer: impl Replacer<P::__Captures<'h>, P::Haystack>,
    output: &mut impl Output<P::Haystack>,
) -> Option<usize> {
    if let Some(fixed) = replacer.fixed() {
        let mut matches = Matches::new(P::__VALUE, haystack);
        let next = |_: &mut ()| Some(matches.next()?.range());
        return splice(haystack, limit, output, &mut (), next, |_, output| output.put(fixed));
    }
    let mut matches = CaptureMatches::<P>::new(haystack);
    let next =
        |all: &mut Option<P::__Captures<'h>>| Some(all.insert(matches.next()?).get_match().range());
    splice(haystack, limit, output, &mut None, next, |all, output| {
        if let Some(all) = all {
            replacer.replace(all, &mut |piece| output.put(piece));
        }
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
