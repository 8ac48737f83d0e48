//! Where the matches are.

pub(crate) mod find_iter;
pub(crate) mod finder;
pub(crate) mod single_match;
pub(crate) mod split;
