//! Sets of bytes: how common they are, and the forms in which vector code can test them.

pub mod frequency;
pub mod masked;
pub mod nibbles;
pub mod ranges;
