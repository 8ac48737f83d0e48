//! What runs where a DFA is too big to build.

pub(crate) mod bits;
pub(crate) mod nfa;
pub(crate) mod owing;
pub(crate) mod pike;
pub(crate) mod simulation;
mod threads;
