//! Deterministic automata: how they are built and minimised.

pub(crate) mod minimize;
pub(crate) mod pipeline;
pub(crate) mod subset;
mod successors;
pub(crate) mod table;
pub(crate) mod tagged;
pub(crate) mod unmark;
