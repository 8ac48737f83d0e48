//! What the algorithms need of an instruction set.

use crate::layout::ByteRange;

/// An instruction set.
pub trait Vector: Copy {
    /// Bytes in a register, at most 64.
    const WIDTH: usize;
    /// Whether [`Vector::buckets`] is fast.
    const SHUFFLES: bool = false;
    /// A register of bytes.
    type Bytes: Copy;
    /// A truth value for each byte.
    type Mask: Copy;

    /// # Safety
    ///
    /// `WIDTH` bytes from `from` on must be readable.
    unsafe fn load(self, from: *const u8) -> Self::Bytes;
    /// Where a byte, with the bits of `ignored` set, equals `value`.
    fn equals(self, bytes: Self::Bytes, ignored: u8, value: u8) -> Self::Mask;
    fn within(self, bytes: Self::Bytes, range: ByteRange) -> Self::Mask;
    fn and(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn or(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn xor(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    /// A bit for each byte, the first one lowest.
    fn bits(self, mask: Self::Mask) -> u64;

    /// Where some bit is set in the entries of all `tables` for the low and the high nibbles of
    /// the matching `bytes`. `None` without the instructions for it.
    #[inline(always)]
    fn buckets<const N: usize>(
        self,
        _bytes: [Self::Bytes; N],
        _tables: &[[[u8; 16]; 2]; N],
    ) -> Option<Self::Mask> {
        None
    }
}

#[inline(always)]
pub(super) fn within_any<V: Vector>(vector: V, bytes: V::Bytes, ranges: &[ByteRange]) -> V::Mask {
    let mut any = vector.equals(bytes, 1, 0);
    for &range in ranges {
        any = vector.or(any, vector.within(bytes, range));
    }
    any
}

/// An algorithm that is compiled once for each instruction set that the processor may have.
pub trait Task {
    /// Its result.
    type Output;

    /// Runs it with optional instructions. It has to be `#[inline(always)]` to get them.
    fn run<V: Vector>(self, vector: V, haystack: &[u8], from: usize) -> Self::Output;

    /// Runs it with the instructions that every processor of the target has.
    fn run_baseline(self, haystack: &[u8], from: usize) -> Self::Output;
}
