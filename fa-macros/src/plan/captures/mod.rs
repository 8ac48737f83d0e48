//! Finding the groups of a match.

pub mod choice;
