//! The impls of the generated types. Methods are inherent, so that no trait has to be in scope.
//!
//! `__program` is the generated module that holds a type's tables, and `__rt` is the runtime's
//! `__private`.

pub mod calls;
mod common;
mod constant;
mod many;
mod pattern;
