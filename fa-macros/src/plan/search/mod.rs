//! Finding the leftmost match.

pub mod cost;
pub mod literals;
pub mod loops;
pub mod positions;
pub mod runs;
pub mod scanner;
pub mod strategy;
pub mod teddy;
pub mod window;
