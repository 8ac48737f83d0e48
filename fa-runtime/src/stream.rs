//! Input that arrives in pieces.

use core::fmt;

use crate::engine::{Resume, Units, utf8};
use crate::pattern::Pattern;

/// Bytes before a symbol that can bear on it, and bytes of an unfinished character.
const MARGIN: usize = 3;

/// A machine's state, and the end of the input as far as it still matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Position<S> {
    pub(crate) state: S,
    /// `read` bytes that are kept as context, then an unfinished character up to `length`.
    tail: [u8; 2 * MARGIN],
    read: u8,
    length: u8,
}

impl<S: Copy> Position<S> {
    #[inline]
    pub(crate) fn start(machine: &impl Resume<State = S>) -> Self {
        Self { state: machine.start(), tail: [0; 2 * MARGIN], read: 0, length: 0 }
    }

    pub(crate) fn feed(&mut self, machine: &impl Resume<State = S>, chunk: &[u8]) {
        let kept = usize::from(self.length);
        if kept == 0 {
            return self.read(machine, chunk, 0);
        }
        // The seam is read from a copy, far enough that the rest has its context in `chunk`.
        let (mut seam, taken) = ([0; 4 * MARGIN], chunk.len().min(2 * MARGIN));
        seam[..kept].copy_from_slice(&self.tail[..kept]);
        seam[kept..kept + taken].copy_from_slice(&chunk[..taken]);
        self.read(machine, &seam[..kept + taken], self.read.into());
        if taken < chunk.len() {
            self.read(machine, chunk, taken - self.unfinished().len());
        }
    }

    fn read(&mut self, machine: &impl Resume<State = S>, bytes: &[u8], from: usize) {
        let alphabet = machine.alphabet();
        let end =
            if alphabet.units == Units::Bytes { bytes.len() } else { utf8::settled_end(bytes) };
        machine.advance(&mut self.state, bytes, from, end);
        let context = if alphabet.words.is_empty() { 0 } else { end.min(MARGIN) };
        let tail = &bytes[end - context..];
        self.tail = [0; 2 * MARGIN];
        self.tail[..tail.len()].copy_from_slice(tail);
        (self.read, self.length) = (context as u8, tail.len() as u8);
    }

    fn unfinished(&self) -> &[u8] {
        &self.tail[self.read.into()..self.length.into()]
    }

    /// The state if the unfinished character never is finished.
    fn abandoned(&self, machine: &impl Resume<State = S>) -> S {
        let (mut state, tail) = (self.state, &self.tail[..self.length.into()]);
        machine.advance(&mut state, tail, self.read.into(), tail.len());
        state
    }

    #[inline]
    pub(crate) fn is_accepting(&self, machine: &impl Resume<State = S>) -> bool {
        match self.unfinished() {
            [] => machine.accepts(&self.state),
            _ => machine.accepts(&self.abandoned(machine)),
        }
    }

    pub(crate) fn is_dead(&self, machine: &impl Resume<State = S>) -> bool {
        let alphabet = machine.alphabet();
        let completions = utf8::completions(self.unfinished());
        let Some((first, last)) = completions.filter(|_| alphabet.units == Units::Chars) else {
            return machine.is_dead(&self.state);
        };
        let lives = |symbol| {
            let mut state = self.state;
            machine.step(&mut state, symbol);
            !machine.is_dead(&state)
        };
        machine.is_dead(&self.abandoned(machine)) && !alphabet.any_symbol(first, last, lives)
    }
}

macro_rules! stream {
    ($(#[$doc:meta])* $name:ident, $machine:ident: $type:ident, $(#[$accepting:meta])*) => {
        $(#[$doc])*
        pub struct $name<P: Pattern>(Position<<P::$type as Resume>::State>);

        impl<P: Pattern> Clone for $name<P> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<P: Pattern> Copy for $name<P> {}

        impl<P: Pattern> $name<P> {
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
        impl<P: Pattern> Default for $name<P> {
            #[inline]
            fn default() -> Self {
                Self(Position::start(P::$machine))
            }
        }

        impl<P: Pattern> fmt::Debug for $name<P> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("is_accepting", &self.is_accepting())
                    .field("is_dead", &self.is_dead())
                    .finish()
            }
        }

        /// Feeds the stream. It never fails.
        #[cfg(feature = "std")]
        impl<P: Pattern> std::io::Write for $name<P> {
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
