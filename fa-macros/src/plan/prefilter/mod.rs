//! The vector scans that tell where a match can be.

pub mod around;
pub mod choice;
pub mod cost;
pub mod fingerprints;
pub mod positions;
pub mod stencil;
pub mod teddy;
pub mod window;
