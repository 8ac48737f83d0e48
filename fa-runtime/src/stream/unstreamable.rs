//! In place of the machine of a stream, for a pattern that has none.

use super::resume::Resume;
use crate::alphabet::Alphabet;

/// A program that starts it does not build. The parameter is always `false`: it only puts the error
/// off until then.
pub struct Unstreamable<const CAN_START: bool>(pub &'static Alphabet);

impl<const CAN_START: bool> Resume for Unstreamable<CAN_START> {
    type State = ();

    fn alphabet(&self) -> &Alphabet {
        self.0
    }

    fn start(&self) {
        const {
            assert!(
                CAN_START,
                "this pattern's look-around is too big for `stream`, `search_stream` and \
                 `Automaton`, which keep no text: lower its counts of repetitions, or collect the \
                 input and call `is_full_match` or `is_match`"
            );
        }
    }

    fn step(&self, (): &mut (), _: char) {}

    fn accepts(&self, (): &()) -> bool {
        false
    }

    fn is_dead(&self, (): &()) -> bool {
        true
    }
}
