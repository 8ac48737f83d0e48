//! Unanchored machines, which find the leftmost match with no help from a scanner.

use super::dfa::Dfa;
use super::loops::Skips;
use super::parts::{Attempt, Found, Rewind, Sweep, Swept, Want};
use crate::engine::input::decoder::Decoder;
use crate::engine::input::utf8;
use crate::engine::transitions::Transitions;

/// A forward DFA that finds the end of the match, and a way back to its start.
pub struct TwoWay<F: 'static, R: 'static> {
    /// Finds the end.
    pub forward: &'static F,
    /// Finds the start.
    pub back: &'static R,
}

impl<M: Transitions, S: Skips, R: Rewind> Sweep for TwoWay<Dfa<M, S>, R> {
    #[inline]
    fn sweep(&self, haystack: &[u8], from: usize, until: usize, want: Want) -> Swept {
        match self.forward.run(haystack, from, Some(until), want) {
            Swept::Found(found) if want == Want::Span => {
                let start = self.back.rewind(haystack, from, found.end, want);
                start.map_or(Swept::Nothing(found.end), |start| {
                    Swept::Found(Found { start, ..found })
                })
            }
            other => other,
        }
    }
}

/// The way back for a pattern whose matches all have this length.
pub struct Width(pub usize);

impl Rewind for Width {
    #[inline]
    fn rewind(&self, _: &[u8], _: usize, end: usize, _: Want) -> Option<usize> {
        end.checked_sub(self.0)
    }
}

/// The way back where the reverse DFA is too big: a slower sweep finds the same match again.
pub struct Resweep<S: 'static> {
    /// The slower machine.
    pub sweeper: &'static S,
    /// The greatest length of a match, and so how far before the end it has to begin.
    pub max_length: usize,
}

impl<S: Sweep> Rewind for Resweep<S> {
    fn rewind(&self, haystack: &[u8], from: usize, end: usize, _: Want) -> Option<usize> {
        let near = end.saturating_sub(self.max_length);
        let boundary = if near == 0 { 0 } else { utf8::last_start(haystack, near) };
        match self.sweeper.sweep(haystack, from.max(boundary), usize::MAX, Want::Span) {
            Swept::Found(found) => Some(found.start),
            _ => None,
        }
    }
}

/// An anchored machine tried at each position. That is linear if its matches are of bounded length.
pub struct Restarts<A: 'static> {
    /// The machine.
    pub anchored: &'static A,
    /// Finds the next position.
    pub decoder: &'static Decoder,
}

impl<A: Attempt> Sweep for Restarts<A> {
    #[inline(never)]
    fn sweep(&self, haystack: &[u8], mut at: usize, until: usize, want: Want) -> Swept {
        while at <= until {
            match self.anchored.attempt(haystack, at, want) {
                Ok(found) => return Swept::Found(found),
                Err(_) if at >= haystack.len() => return Swept::Nothing(at),
                Err(_) => at += self.decoder.read(haystack, at).1,
            }
        }
        Swept::Idle(at)
    }
}
