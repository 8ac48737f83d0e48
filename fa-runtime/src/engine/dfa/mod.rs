//! DFAs that were built while compiling.

pub(super) mod overlapping;
pub(super) mod search;
pub(super) mod shift;
pub(super) mod skip;
pub(super) mod table;
pub(super) mod tagged;
