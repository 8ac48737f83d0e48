//! Searches that are `const fn`s, for `engine = plain`. Each starts where its haystack does.
//!
//! A `const fn` cannot call through `dyn`, so the macro names the engines in code of its own.

mod dfas;
mod simulation;

pub use simulation::Simulation;
