//! Finding the leftmost match.

pub(crate) mod anchored;
pub(crate) mod dfa;
pub(crate) mod linear;
pub(crate) mod literals;
pub(crate) mod loops;
pub(crate) mod overlap;
pub(crate) mod parts;
pub(crate) mod runs;
pub(crate) mod scanned;
pub(crate) mod scanner;
pub(crate) mod sweep;
