//! For a target that has no vector instructions. `x86.rs`, `neon.rs` or `wasm.rs` takes the place
//! of this file where it has some.

pub(in crate::vector) use super::portable::Portable as Baseline;
pub(crate) use crate::vector::instructions::with_baseline as with_widest;
