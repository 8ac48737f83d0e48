//! Stand-ins for functions of `core` that Rust 1.85 lacks.

use core::fmt;

/// Tells the optimiser that the branch which calls this is seldom taken.
#[cold]
#[inline(always)]
pub(crate) const fn cold_path() {}

/// `word >> bits`, which is 0 from 64 bits on.
#[inline(always)]
pub(crate) const fn unbounded_shr(word: u64, bits: u32) -> u64 {
    if bits < u64::BITS { word >> bits } else { 0 }
}

/// A value whose `Debug` is `write`.
pub(crate) fn debug_with(
    write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> impl fmt::Debug {
    struct DebugWith<F>(F);
    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for DebugWith<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    DebugWith(write)
}

/// The `index`th group of `N` bytes, if there are so many.
#[inline(always)]
pub(crate) const fn chunk<const N: usize>(bytes: &[u8], index: usize) -> Option<&[u8; N]> {
    // In this form, the optimiser sees that one comparison is enough.
    let at = index.wrapping_mul(N);
    match bytes.len().checked_sub(N) {
        Some(last) if at <= last => bytes.split_at(at).1.first_chunk(),
        _ => None,
    }
}
