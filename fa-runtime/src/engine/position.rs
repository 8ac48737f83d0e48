//! Offsets and lengths in a haystack.

/// The position of a group that took no part in a match.
pub const UNSET: usize = usize::MAX;

/// `length`, or the greatest `usize` if that is less. No haystack is as long as either.
#[inline(always)]
pub const fn saturated(length: u64) -> usize {
    if length > usize::MAX as u64 { usize::MAX } else { length as usize }
}

/// Whether `count` is from `min` to `max`, by one comparison.
#[inline(always)]
pub const fn is_between(count: usize, min: usize, max: usize) -> bool {
    count.wrapping_sub(min) <= max - min
}
