//! Counts the bytes that searches visit, when built with `--cfg fa_count_steps`, so that tests can
//! show linear time without a clock.

/// The bytes visited so far.
#[cfg(fa_count_steps)]
pub static STEPS: core::sync::atomic::AtomicUsize = core::sync::atomic::AtomicUsize::new(0);

/// Notes `_bytes` more.
#[inline(always)]
pub fn count(_bytes: usize) {
    #[cfg(fa_count_steps)]
    STEPS.fetch_add(_bytes, core::sync::atomic::Ordering::Relaxed);
}
