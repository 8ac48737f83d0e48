//! Finding the groups of a match.

pub mod choice;
pub mod table;
pub mod tagged;
