//! Scanning with vector instructions. All of the crate's `unsafe` is in this module.
//!
//! Each algorithm is written once, over [`Vector`](instructions::Vector). A value of such a type
//! proves that the processor has its instructions.
#![allow(unsafe_code)]

mod baseline;
mod classify;
mod instructions;
mod portable;
mod probes;
mod scan;
mod skip;
#[cfg(test)]
mod tests;

pub use classify::{Classes, Register};
pub(crate) use classify::{Classified, classify};
pub(crate) use instructions::{Task, Vector, first_bits, partial_word};
pub(crate) use probes::Suspect;
pub use probes::{Confirmed, Lone, Masked, Probe, Ranges, Scattered, Teddy};
pub(crate) use scan::{Block, Scan, scan};
pub(crate) use skip::skip_back;
pub use skip::{skip, skip_inside};

// `Baseline` is the set that every processor of the target has.
cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        mod x86;
        use x86::Sse2 as Baseline;
        pub(crate) use x86::with_widest;
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
        mod neon;
        use neon::Neon as Baseline;
        pub(crate) use baseline::with_baseline as with_widest;
    }
    all(target_arch = "wasm32", target_feature = "simd128") => {
        mod wasm;
        use wasm::Simd128 as Baseline;
        pub(crate) use baseline::with_baseline as with_widest;
    }
    _ => {
        use portable::Portable as Baseline;
        pub(crate) use baseline::with_baseline as with_widest;
    }
}
