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
        Some(last) if at <= last => bytes_from(bytes, at).first_chunk(),
        _ => None,
    }
}

/// `bytes[start..end]`, or nothing if that does not fit.
#[inline(always)]
pub(crate) const fn piece_of_bytes(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    if start <= end && end <= bytes.len() { bytes.split_at(end).0.split_at(start).1 } else { &[] }
}

/// The same for text.
#[cfg(fa_const_split)]
#[allow(clippy::incompatible_msrv, reason = "the build script leaves it out where Rust is older")]
#[inline(always)]
pub(crate) const fn piece_of_text(text: &str, start: usize, end: usize) -> &str {
    let Some((front, _)) = text.split_at_checked(end) else { return "" };
    let Some((_, piece)) = front.split_at_checked(start) else { return "" };
    piece
}

/// Before Rust 1.86, a `const fn` has to check the piece again.
#[cfg(not(fa_const_split))]
#[inline]
pub(crate) const fn piece_of_text(text: &str, start: usize, end: usize) -> &str {
    match core::str::from_utf8(piece_of_bytes(text.as_bytes(), start, end)) {
        Ok(piece) => piece,
        Err(_) => "",
    }
}

/// `bytes[at]`, or 0 past the end. Unlike an index, it adds no panic to a binary.
#[inline(always)]
pub(crate) const fn byte_at(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() {
        return bytes[at];
    }
    cold_path();
    0
}

/// `bytes[at..]`, or nothing past the end.
#[inline(always)]
pub(crate) const fn bytes_from(bytes: &[u8], at: usize) -> &[u8] {
    if let Some((_, rest)) = bytes.split_at_checked(at) { rest } else { &[] }
}
