//! Testing a whole haystack.

pub mod drivers;
pub mod function;
