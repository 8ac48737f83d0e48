//! Scanning with vector instructions. All of the crate's `unsafe` is in this module.
//!
//! Each algorithm is written once, over [`Vector`](instructions::Vector). A value of such a type proves that the
//! processor has its instructions.
#![allow(unsafe_code)]

mod classify;
mod instructions;
mod portable;
mod probes;
mod scan;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable::{Portable as Baseline, with_widest};
pub(crate) use probes::Suspect;
pub use probes::{Masked, Probe, Ranges, Teddy};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use x86::{Sse2 as Baseline, with_widest};

pub(crate) use classify::classify;
pub use classify::skip;
pub(crate) use scan::{Block, pays, scan};
