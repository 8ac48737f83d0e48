//! Word lists and rule sets, whose time for a byte hardly grows with their number.

pub(crate) mod fingerprints;
pub(crate) mod rules;
pub(crate) mod word_streams;
pub(crate) mod words;
