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
mod skip;
#[cfg(test)]
mod tests;

pub(crate) use classify::classify;
pub use classify::{Classes, Register};
pub(crate) use instructions::{Task, Vector, first_bits, partial_word};
pub(crate) use probes::Suspect;
pub use probes::{Confirmed, Masked, Probe, Ranges, Teddy};
pub(crate) use scan::{Block, Scan, scan};
pub use skip::skip;
pub(crate) use skip::skip_back;

cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        mod x86;
        use x86::Sse2 as Baseline;
        pub(crate) use x86::with_widest;
    }
    _ => {
        use portable::Portable as Baseline;
        pub(crate) use portable::with_widest;
    }
}
