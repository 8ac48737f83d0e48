//! Finding the leftmost match.

pub mod accelerators;

pub mod literals;
pub mod order;
pub mod runs;
pub mod strategy;
pub mod test;
pub mod whole_run;
