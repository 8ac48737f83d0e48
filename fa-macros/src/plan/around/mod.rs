//! Plans the search for patterns with look-around.

pub mod attempt;
pub mod scanner;
pub mod search;
