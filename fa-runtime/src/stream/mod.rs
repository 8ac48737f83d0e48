//! The engines as they read input in pieces, which may be cut anywhere and need not be valid.

mod anywhere;
mod resume;
mod seam;
mod simulated;
mod unstreamable;
mod validate;
mod whole;
mod words;

pub use anywhere::Anywhere;
pub use resume::Resume;
pub(crate) use seam::StreamState;
pub use unstreamable::Unstreamable;
#[cfg(feature = "std")]
pub(crate) use validate::valid_start;
pub use whole::Whole;
pub use words::{WordsAnywhere, WordsInFull};
