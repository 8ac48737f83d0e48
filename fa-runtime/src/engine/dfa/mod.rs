//! DFAs that were built while compiling.

pub(super) mod counted;
pub(super) mod overlapping;
mod rows;
pub(super) mod search;
pub(super) mod shift;
pub(super) mod skip;
pub(super) mod table;
pub(super) mod tagged;
