//! A DFA whose states are built when a search first needs them, in a cache of bounded size.

mod cache;
mod detect;
mod memory;
mod ordered;
mod subset;
mod trace;
mod unordered;
mod walk;

pub use detect::LazyDetector;
pub use ordered::LazyDfa;
pub use unordered::LazyBits;
