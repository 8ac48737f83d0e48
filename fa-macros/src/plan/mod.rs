//! Chooses the engines for a pattern, and works out their data. Nothing here knows of Rust syntax.
//!
//! Start with [`search::strategy::Strategy::choose`].

pub mod apart;
pub mod around;
pub mod automata;
pub mod bytes;
pub mod captures;
pub mod compiler;
pub mod direct;
pub mod full;
pub mod many;
pub mod numbering;
pub mod prefilter;
pub mod search;
pub mod shift;
pub mod storage;
pub mod symbols;
pub mod trie;

pub use automata::Automata;
pub use compiler::{Compiler, Extent, Interface, Platform};
