//! A DFA whose states are built when a search first needs them, in a cache of fixed size.

mod arenas;
mod cache;
pub(crate) mod ordered;
mod subset;
mod trace;
mod unordered;
mod walk;
