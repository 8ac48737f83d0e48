//! Simulations of an NFA, for where a DFA is too big to build.

pub(super) mod bits;
pub(super) mod obligations;
pub(super) mod pike;
pub(super) mod states;
mod threads;
