//! Testing a whole haystack.

pub mod drivers;
