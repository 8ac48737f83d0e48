//! The streams of a pattern whose DFA is too big to build. Their state is a bit vector.

use super::resume::Resume;
use crate::alphabet::Alphabet;
use crate::engine::{BitVector, Threads};
use crate::steps;

macro_rules! simulated {
    ($engine:ty, |$self:ident| $vector:expr, $advance:ident) => {
        impl<const W: usize> Resume for $engine {
            type State = Threads<[u64; W]>;

            fn alphabet(&$self) -> &Alphabet {
                $vector.0.nfa.alphabet
            }

            fn start(&$self) -> Self::State {
                $vector.begin()
            }

            fn step(&$self, threads: &mut Self::State, symbol: char) {
                $vector.0.take(threads, &mut [0; W], symbol);
            }

            fn advance(
                &$self, threads: &mut Self::State, haystack: &[u8], from: usize, end: usize
            ) {
                steps::count(end - from);
                $vector.0.$advance(threads, &mut [0; W], haystack, from, end);
            }

            fn accepts(&$self, threads: &Self::State) -> bool {
                $vector.0.finish(&mut { *threads }, &mut [0; W]) != 0
            }

            fn is_dead(&$self, threads: &Self::State) -> bool {
                $vector.0.is_dead(threads)
            }
        }
    };
}

simulated!(BitVector<W>, |self| self, advance);
#[cfg(feature = "std")]
simulated!(crate::engine::LazyBits<W>, |self| self.0, advance_cached);
