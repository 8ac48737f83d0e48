//! A pattern's machine, one step at a time.

use core::fmt::Debug;
use core::hash::Hash;

use crate::Typed;
use crate::find::finder::Sealed;
use crate::haystack::{Element, Haystack};
use crate::stream::{Resume, StreamState};

/// The full-match machine of a pattern. Only the macros implement it.
///
/// ```
/// use fa_runtime::{Automaton, regex_dfa};
///
/// let machine = regex_dfa!("(ab|aba)*");
/// let state = "aba".chars().fold(machine.start(), |state, c| machine.next(state, c));
/// assert!(machine.is_accepting(state));
/// assert!(machine.is_dead(machine.next(state, 'c')));
/// ```
pub trait Automaton: Sealed {
    /// What one step reads: `char`, or `u8` with the option `bytes`.
    type Symbol: Copy;
    /// All that the machine knows of the input so far.
    type State: Copy + Eq + Hash + Debug + Send + Sync;

    /// The state before any input.
    fn start(&self) -> Self::State;

    /// The state after `symbol`.
    fn next(&self, state: Self::State, symbol: Self::Symbol) -> Self::State;

    /// Whether the input that led to `state` is a full match.
    fn is_accepting(&self, state: Self::State) -> bool;

    /// Whether no further input can lead to a full match.
    fn is_dead(&self, state: Self::State) -> bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State<S>(StreamState<S>);

impl<P: Typed> Automaton for P {
    type Symbol = <P::Haystack as Haystack>::Symbol;
    type State = State<<P::__Whole as Resume>::State>;

    #[inline]
    fn start(&self) -> Self::State {
        State(StreamState::start(P::__WHOLE))
    }

    #[inline]
    fn next(&self, mut state: Self::State, symbol: Self::Symbol) -> Self::State {
        let machine = P::__WHOLE;
        match symbol.split() {
            Ok(c) => machine.step(&mut state.0.state, machine.alphabet().symbol_of(c.into())),
            Err(byte) => state.0.feed(machine, &[byte]),
        }
        state
    }

    #[inline]
    fn is_accepting(&self, state: Self::State) -> bool {
        state.0.is_accepting(P::__WHOLE)
    }

    #[inline]
    fn is_dead(&self, state: Self::State) -> bool {
        state.0.is_dead(P::__WHOLE)
    }
}
