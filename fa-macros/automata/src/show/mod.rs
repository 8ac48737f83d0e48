//! Automata written out for people.

pub(crate) mod draw;
pub(crate) mod explain;
pub(crate) mod label;
