//! Testing a whole haystack.

pub mod choice;
pub mod shift;
