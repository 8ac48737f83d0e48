//! Scanning with vector instructions. Only this module and the cache's memory have `unsafe`.
//!
//! Each algorithm is written once, over [`Vector`](instructions::Vector). A value of such a type
//! proves that the processor has its instructions.
#![allow(unsafe_code)]

#[cfg(fa_avx512)]
mod avx512;

mod classify;
mod instructions;
mod one_by_one;
mod portable;
mod probes;
mod scan;
mod skip;
mod stencil;
#[cfg(test)]
mod tests;

pub(crate) use classify::{Chunk, beyond_ascii, members, spread_down};
pub use instructions::Nibbles;
pub(crate) use instructions::{Task, Vector, first_bits, partial_word};
pub(crate) use probes::Suspect;
pub use probes::{Bytes, Teddy};
pub use scan::{Block, Scan};
pub(crate) use skip::skip_back;
pub use skip::{skip, skip_inside};
pub use stencil::Stencil;

// The instruction sets of this target. `Baseline` is the one that all its processors have.
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "wasm.rs")]
#[cfg(not(fa_unoptimised))]
mod target;
// Unoptimised, each vector instruction is several calls, and a plain loop is ten times as fast.
#[cfg(fa_unoptimised)]
mod target;

use target::Baseline;
pub(crate) use target::with_widest;
