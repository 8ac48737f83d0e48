//! Testing a whole haystack.

pub mod columns;
pub mod drivers;
pub mod middle;
