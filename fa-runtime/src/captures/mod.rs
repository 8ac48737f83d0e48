//! The groups of a match.

pub(crate) mod captures_iter;
pub(crate) mod captures_trait;
pub(crate) mod groups;
pub(crate) mod whole_match;
