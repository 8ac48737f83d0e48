//! Searches for patterns with look-around. The macro has compiled it away, to an NFA with several
//! ways in.

pub(super) mod search;
pub(super) mod tracker;
