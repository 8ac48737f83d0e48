//! Machines that can stop after any symbol and go on later, for streams and single steps.

use core::fmt::Debug;
use core::hash::Hash;

use crate::alphabet::Alphabet;

/// A machine whose state can be kept.
pub trait Resume {
    /// All that it knows of the input so far.
    type State: Copy + Eq + Hash + Debug + Send + Sync;

    /// Its symbols.
    fn alphabet(&self) -> &Alphabet;

    /// The state before any input.
    fn start(&self) -> Self::State;

    /// Reads one symbol.
    fn step(&self, state: &mut Self::State, symbol: char);

    /// Reads the symbols from `from` to `end`. The bytes around them are there as context.
    fn advance(&self, state: &mut Self::State, haystack: &[u8], mut from: usize, end: usize) {
        while from < end {
            let (symbol, length) = self.alphabet().symbol_at(haystack, from);
            self.step(state, symbol);
            from += length;
        }
    }

    /// Whether the input may end here.
    fn accepts(&self, state: &Self::State) -> bool;

    /// Whether no further input can be accepted.
    fn is_dead(&self, state: &Self::State) -> bool;
}
