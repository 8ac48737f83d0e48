//! Chooses the machines and accelerators for a pattern. Nothing here knows of tokens.

pub mod around;
pub mod captures;
pub mod compiler;
pub mod direct;
pub mod fallback;
pub mod frequency;
pub mod full;
pub mod many;
pub mod masks;
pub mod numbering;
pub mod ranges;
pub mod search;
pub mod symbols;
pub mod trie;

pub use compiler::{Compiler, Extent, Platform};
