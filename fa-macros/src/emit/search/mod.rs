//! Finding the leftmost match.

pub mod scanner;
pub mod strategy;
