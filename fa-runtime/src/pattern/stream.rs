//! Input that arrives in pieces.

use core::fmt;

use crate::Typed;
use crate::stream::{Resume, StreamState};

macro_rules! stream {
    ($(#[$doc:meta])* $name:ident, $machine:ident: $type:ident, $(#[$accepting:meta])*) => {
        $(#[$doc])*
        pub struct $name<P: Typed>(StreamState<<P::$type as Resume>::State>);

        impl<P: Typed> Clone for $name<P> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<P: Typed> Copy for $name<P> {}

        impl<P: Typed> $name<P> {
            /// Reads the next piece of input, which may end inside a character.
            #[inline]
            pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
                self.0.feed(P::$machine, chunk.as_ref());
            }

            $(#[$accepting])*
            #[inline]
            pub fn is_accepting(&self) -> bool {
                self.0.is_accepting(P::$machine)
            }

            /// Whether no further input can make it accept.
            #[inline]
            pub fn is_dead(&self) -> bool {
                self.0.is_dead(P::$machine)
            }
        }

        /// A stream that has read nothing.
        impl<P: Typed> Default for $name<P> {
            #[inline]
            fn default() -> Self {
                Self(StreamState::start(P::$machine))
            }
        }

        impl<P: Typed> fmt::Debug for $name<P> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("is_accepting", &self.is_accepting())
                    .field("is_dead", &self.is_dead())
                    .finish()
            }
        }

        /// Feeds the stream. It never fails.
        #[cfg(feature = "std")]
        impl<P: Typed> std::io::Write for $name<P> {
            fn write(&mut self, chunk: &[u8]) -> std::io::Result<usize> {
                self.feed(chunk);
                Ok(chunk.len())
            }

            fn flush(&mut self) -> std::io::Result<()> {
                Ok(())
            }
        }
    };
}

stream! {
    /// `is_full_match` for input that arrives in pieces, in constant memory. Made by `stream`.
    ///
    /// Invalid UTF-8 makes the stream of a text pattern dead.
    Stream, __WHOLE: __Whole,
    /// Whether all the input so far is a full match.
}

stream! {
    /// `is_match` for input that arrives in pieces, in constant memory. Made by `search_stream`.
    ///
    /// Invalid UTF-8 is no part of any match of a text pattern, and the search goes on after it.
    SearchStream, __ANYWHERE: __Anywhere,
    /// Whether the input has a match, if it ends here. More input can undo a match that relies on
    /// `$` or `\b` at this point.
}
