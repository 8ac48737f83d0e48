//! Machines that read input in pieces.

pub(crate) mod anywhere;
pub(crate) mod resume;
pub(crate) mod seam;
pub(crate) mod whole;
