//! The impls of the generated types. Methods are inherent, so that no trait has to be in scope.
//!
//! `$engine` is the generated module that holds a type's machines.

pub mod calls;
mod common;
mod many;
mod pattern;
