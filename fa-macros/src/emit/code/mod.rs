//! The machines that are code, not data.

pub mod direct;
pub mod machine;
pub mod select;
mod tagged;
