//! The methods that every pattern shares.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::marker::PhantomData;
#[cfg(feature = "std")]
use std::io;

use crate::declare::calls;
use crate::program::full_captures;
use crate::replace::rewrite::replace_all;
#[cfg(feature = "alloc")]
use crate::replace::rewrite::{rewritten, splice_pattern};
use crate::replace::template;
use crate::{CaptureMatches, Haystack, Replacer, SearchStream, SplitN, Stream, Typed};
#[cfg(feature = "std")]
use crate::{ReaderMatches, haystack::Input, reader::rewrite::rewrite};

/// What a pattern `P` for haystacks `H` offers beyond the methods of [`Matcher`](crate::Matcher).
///
/// Every pattern dereferences to this, so these are called on the pattern, with no trait in scope.
/// Having them once, and not in each expansion, keeps builds short.
pub struct Methods<P, H: ?Sized>(PhantomData<fn(P, &H)>);

impl<P: Typed<Haystack = H>, H: Haystack + ?Sized> Methods<P, H> {
    #[doc(hidden)]
    pub const __VALUE: Self = Self(PhantomData);

    /// The groups of the leftmost match.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<P::__Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the leftmost match from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<P::__Captures<'h>> {
        P::__captures(haystack, |slots| {
            if const { P::__PROGRAM.capturing().is_inlined() } {
                const { P::__PROGRAM.capturing() }.first(haystack, start, slots)
            } else {
                const { &P::__PROGRAM.capturing() }.first_out_of_line(haystack, start, slots)
            }
        })
    }

    /// The groups of each match, from left to right.
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'h, P> {
        CaptureMatches::new(haystack)
    }

    /// The groups, if all of `haystack` is a match.
    #[inline]
    pub fn full_captures<'h>(&self, haystack: &'h H) -> Option<P::__Captures<'h>> {
        let (full, groups) =
            (|| calls::is_full_match::<P>(haystack), const { P::__PROGRAM.groups });
        P::__captures(haystack, |slots| full_captures(full, groups, haystack.raw(), slots))
    }

    /// At most `limit` pieces between the matches. The last is all the rest.
    #[inline]
    pub fn splitn<'h>(&self, haystack: &'h H, limit: usize) -> SplitN<'h, P> {
        SplitN::new(calls::split(P::__VALUE, haystack), limit)
    }

    /// `is_full_match` for input that arrives in pieces.
    #[inline]
    pub fn stream(&self) -> Stream<P> {
        Stream::default()
    }

    /// `is_match` for input that arrives in pieces.
    #[inline]
    pub fn search_stream(&self) -> SearchStream<P> {
        SearchStream::default()
    }
}

/// Written for each kind of haystack, so that no private trait appears in the bounds.
macro_rules! replacing {
    ($haystack:ty) => {
        /// These need the feature `alloc`. Each borrows `haystack` if nothing matches.
        #[cfg(feature = "alloc")]
        impl<P: Typed<Haystack = $haystack>> Methods<P, $haystack> {
            /// `haystack` with its first match replaced.
            pub fn replace<'h>(
                &self,
                haystack: &'h $haystack,
                replacement: impl Replacer<P::__Captures<'h>, $haystack>,
            ) -> Cow<'h, $haystack> {
                self.replacen(haystack, 1, replacement)
            }

            /// `haystack` with its first `limit` matches replaced; with 0, all of them.
            pub fn replacen<'h>(
                &self,
                haystack: &'h $haystack,
                limit: usize,
                replacement: impl Replacer<P::__Captures<'h>, $haystack>,
            ) -> Cow<'h, $haystack> {
                rewritten(haystack, |output| {
                    splice_pattern::<P>(haystack, limit, replacement, output)
                })
            }

            /// `haystack` with every match replaced. A closure needs a type on its parameter here,
            /// as in `|date: &DateCaptures|`. For a bare `|date|`, call `replace_all_with`.
            pub fn replace_all<'h>(
                &self,
                haystack: &'h $haystack,
                replacement: impl Replacer<P::__Captures<'h>, $haystack>,
            ) -> Cow<'h, $haystack> {
                self.replacen(haystack, 0, replacement)
            }

            /// `replace` for a closure whose parameter has no written type.
            pub fn replace_with<'h, T: AsRef<$haystack>>(
                &self,
                haystack: &'h $haystack,
                replacement: impl FnMut(&P::__Captures<'h>) -> T,
            ) -> Cow<'h, $haystack> {
                self.replacen(haystack, 1, replacement)
            }

            /// `replace_all` for a closure whose parameter has no written type.
            pub fn replace_all_with<'h, T: AsRef<$haystack>>(
                &self,
                haystack: &'h $haystack,
                replacement: impl FnMut(&P::__Captures<'h>) -> T,
            ) -> Cow<'h, $haystack> {
                self.replacen(haystack, 0, replacement)
            }
        }

        /// These need the feature `std`. They keep only the text in which a match may be under way.
        #[cfg(feature = "std")]
        impl<P: Typed<Haystack = $haystack>> Methods<P, $haystack> {
            /// Each match in all that `reader` gives, as `find_iter` would find it.
            pub fn find_in<R: io::Read>(&self, reader: R) -> ReaderMatches<P, R> {
                ReaderMatches::new(P::__VALUE, reader)
            }

            /// Copies `reader` to `writer` with every match replaced, and says how many there were.
            /// Before each read, it writes and flushes all that is settled.
            ///
            /// # Errors
            ///
            /// Those of the writer, and of [`ReaderMatches::next`].
            pub fn replace_all_in(
                &self,
                reader: impl io::Read,
                writer: impl io::Write,
                mut replacement: impl for<'h> Replacer<P::__Captures<'h>, $haystack>,
            ) -> io::Result<u64> {
                let fixed = replacement.fixed().map(|fixed| fixed.raw().to_vec());
                rewrite(self.find_in(reader), writer, |found, output| match &fixed {
                    Some(fixed) => output.extend_from_slice(fixed),
                    None => replacement.replace(&found.captures(), &mut |piece| {
                        output.extend_from_slice(piece.raw());
                    }),
                })
            }

            /// `replace_all_in` for a closure whose parameter has no written type.
            ///
            /// # Errors
            ///
            /// The same.
            pub fn replace_all_in_with<T: AsRef<$haystack>>(
                &self,
                reader: impl io::Read,
                writer: impl io::Write,
                replacement: impl for<'h> FnMut(&P::__Captures<'h>) -> T,
            ) -> io::Result<u64> {
                self.replace_all_in(reader, writer, replacement)
            }
        }
    };
}

replacing!(str);
replacing!([u8]);

impl<P: Typed<Haystack = str>> Methods<P, str> {
    /// Writes `haystack` to `output`, with every match replaced. It needs no allocator, and returns
    /// the first error of `output`.
    pub fn replace_all_into<'h>(
        &self,
        haystack: &'h str,
        replacement: impl Replacer<P::__Captures<'h>>,
        output: &mut dyn fmt::Write,
    ) -> fmt::Result {
        template::write_pieces(output, |put| replace_all::<P>(haystack, replacement, put))
    }
}

impl<P: Typed<Haystack = [u8]>> Methods<P, [u8]> {
    /// Appends `haystack` to `output`, with every match replaced. It needs no allocator.
    pub fn replace_all_into<'h>(
        &self,
        haystack: &'h [u8],
        replacement: impl Replacer<P::__Captures<'h>, [u8]>,
        output: &mut impl for<'a> Extend<&'a u8>,
    ) {
        replace_all::<P>(haystack, replacement, &mut |piece| output.extend(piece));
    }
}

impl<P, H: ?Sized> fmt::Debug for Methods<P, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Methods")
    }
}
