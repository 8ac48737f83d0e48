//! Finding the leftmost match.

pub mod prefilter;
pub mod strategy;
pub mod test;
