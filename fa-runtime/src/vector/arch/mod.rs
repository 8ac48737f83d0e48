//! The instruction sets. `target` has those of the target, and its `Baseline` is the one that all
//! its processors have.

#[cfg(fa_avx512)]
mod avx512;
pub(super) mod portable;

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "wasm.rs")]
#[cfg(not(fa_unoptimised))]
pub(super) mod target;
// Unoptimised, each vector instruction is several calls, and a plain loop is ten times as fast.
#[cfg(fa_unoptimised)]
pub(super) mod target;
