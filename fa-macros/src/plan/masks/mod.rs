//! Matching with a bit for each position of the haystack.

pub mod classes;
pub mod lines;
pub mod program;
pub mod stencil;
