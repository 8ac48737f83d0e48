//! Scanning with vector instructions. Only this module and the cache's memory have `unsafe`.
//!
//! Each algorithm is written once, over [`Vector`](instructions::Vector). A value of such a type
//! proves that the processor has its instructions.
#![allow(unsafe_code)]

mod arch;
mod classify;
mod instructions;
mod one_by_one;
mod probes;
mod scan;
mod skip;
mod stencil;
#[cfg(test)]
mod tests;

use arch::target::Baseline;
pub(crate) use arch::target::with_widest;
pub(crate) use classify::{Chunk, beyond_ascii, members, spread_down};
pub use instructions::Nibbles;
pub(crate) use instructions::{Task, Vector, first_bits, partial_word};
pub(crate) use probes::Suspect;
pub use probes::{Bytes, Teddy};
pub use scan::{Block, Scan};
pub(crate) use skip::skip_back;
pub use skip::{skip, skip_inside};
pub use stencil::Stencil;
