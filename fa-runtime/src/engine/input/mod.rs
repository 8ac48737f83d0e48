//! A haystack as symbols.

pub(crate) mod decoder;
pub(crate) mod trie;
pub(crate) mod utf8;
pub(crate) mod validate;
