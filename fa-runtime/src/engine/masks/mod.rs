//! Matching with a bit for each position of the haystack, and no branch on its bytes.

pub(crate) mod marks;
pub(crate) mod program;
pub(crate) mod stencil;
