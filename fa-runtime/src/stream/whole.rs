//! The DFA of a stream that tests all of its input.

use super::resume::Resume;
use super::validate::valid_start;
use crate::alphabet::Alphabet;
use crate::engine::{Dfa, Shift};

/// Bytes that are validated at once: few enough to stay in the cache for the run that follows.
const PIECE: usize = 16 << 10;

/// A full-match DFA, in up to three forms that number their states alike.
pub struct Whole {
    /// The table.
    pub dfa: &'static Dfa,
    /// The `match` machine, which takes single steps.
    pub step: Option<fn(u32, char) -> u32>,
    /// The shift table, which reads as far as it can be trusted.
    pub shift: Option<&'static Shift>,
}

impl Resume for Whole {
    type State = u32;

    #[inline]
    fn alphabet(&self) -> &Alphabet {
        self.dfa.alphabet
    }

    #[inline]
    fn start(&self) -> u32 {
        self.dfa.starts.0.into()
    }

    #[inline]
    fn step(&self, state: &mut u32, symbol: char) {
        *state = match self.step {
            Some(step) => step(*state, symbol),
            None => self.dfa.step(*state, symbol),
        };
    }

    fn advance(&self, state: &mut u32, haystack: &[u8], mut from: usize, end: usize) {
        let mut current = *state;
        while let Some(shift) = self.shift.filter(|_| from < end && current != 0) {
            let piece = &haystack[from..end.min(from + PIECE)];
            let piece = if shift.is_for_text { &piece[..valid_start(piece)] } else { piece };
            let Some(next) = shift.advance(current, piece).filter(|_| !piece.is_empty()) else {
                break;
            };
            (current, from) = (next, from + piece.len());
        }
        while from < end && current != 0 {
            let (Some(symbol), length) = self.dfa.alphabet.peek_often(haystack, from) else {
                break;
            };
            (current, from) = (self.dfa.step(current, symbol), from + length);
        }
        *state = current;
    }

    #[inline]
    fn accepts(&self, state: &u32) -> bool {
        self.dfa.at_end(*state as usize) != 0
    }

    #[inline]
    fn is_dead(&self, state: &u32) -> bool {
        *state == 0
    }
}
