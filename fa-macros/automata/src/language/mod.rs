//! Operations on whole languages, and the public types on top of the stages.

pub(crate) mod eliminate;
pub(crate) mod expr;
pub(crate) mod machine;
pub(crate) mod minimal;
pub(crate) mod pieces;
pub(crate) mod product;
pub(crate) mod questions;
pub(crate) mod term;
pub(crate) mod witness;
