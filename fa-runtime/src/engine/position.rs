//! Offsets and lengths in a haystack.

/// The position of a group that took no part in a match.
pub const UNSET: usize = usize::MAX;

/// `length`, or the greatest `usize` if that is less. No haystack is as long as either.
#[inline(always)]
pub const fn saturated(length: u64) -> usize {
    if length > usize::MAX as u64 { usize::MAX } else { length as usize }
}
