//! Replacing matches.

pub(crate) mod replacer;
pub(crate) mod rewrite;
pub(crate) mod template;
