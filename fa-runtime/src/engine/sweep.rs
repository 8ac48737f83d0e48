//! Unanchored machines, which find the leftmost match with no help from a scanner.

use super::search::{Attempt, Found};
use super::{Alphabet, Dfa, Machine, utf8};

/// How a sweep ended.
#[derive(Clone, Copy)]
pub enum Swept {
    Found(Found),
    /// No match starts before this position.
    Idle(usize),
    /// There is no match. The machine stopped here.
    Nothing(usize),
}

pub trait Sweep {
    /// The leftmost match from `from` on, unless none is under way at some point past `until`.
    fn sweep(&self, haystack: &[u8], from: usize, until: usize, earliest: bool) -> Swept;
}

pub trait Rewind {
    /// The start of the leftmost match from `from` on, which ends at `end`.
    fn rewind(&self, haystack: &[u8], from: usize, end: usize, earliest: bool) -> Option<usize>;
}

/// A forward DFA that finds the end of the match, and a way back to its start.
pub struct TwoWay<M: 'static, R: 'static>(pub &'static Dfa<M>, pub &'static R);

impl<M: Machine, R: Rewind> Sweep for TwoWay<M, R> {
    #[inline]
    fn sweep(&self, haystack: &[u8], from: usize, until: usize, earliest: bool) -> Swept {
        match self.0.run(haystack, from, until, earliest) {
            Swept::Found(found) if !earliest => {
                let start = self.1.rewind(haystack, from, found.end, false);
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
    fn rewind(&self, _: &[u8], _: usize, end: usize, _: bool) -> Option<usize> {
        end.checked_sub(self.0)
    }
}

/// The way back where the reverse DFA is too big: a slower sweep, from at most so many bytes back.
pub struct Again<S: 'static>(pub &'static S, pub usize);

impl<S: Sweep> Rewind for Again<S> {
    fn rewind(&self, haystack: &[u8], from: usize, end: usize, _: bool) -> Option<usize> {
        let near = end.saturating_sub(self.1);
        let boundary = if near == 0 { 0 } else { utf8::last_start(haystack, near) };
        match self.0.sweep(haystack, from.max(boundary), usize::MAX, false) {
            Swept::Found(found) => Some(found.start),
            _ => None,
        }
    }
}

/// An anchored machine tried at each position. That is linear if its matches are of bounded length.
pub struct Restarts<A: 'static>(pub &'static A, pub &'static Alphabet);

impl<A: Attempt> Sweep for Restarts<A> {
    #[inline(never)]
    fn sweep(&self, haystack: &[u8], mut at: usize, until: usize, earliest: bool) -> Swept {
        while at <= until {
            match self.0.attempt(haystack, at, earliest) {
                Ok(found) => return Swept::Found(found),
                Err(_) if at >= haystack.len() => return Swept::Nothing(at),
                Err(_) => at += self.1.read(haystack, at).1,
            }
        }
        Swept::Idle(at)
    }
}
