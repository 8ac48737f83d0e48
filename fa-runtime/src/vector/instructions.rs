//! What the algorithms need of an instruction set.

use crate::layout::ByteRange;

/// A table for the low nibble of a byte, and one for the high nibble. The byte passes if its two
/// entries have a bit in common.
pub type Nibbles = [[u8; 16]; 2];

/// The bits that the two entries of `byte` have in common.
#[inline(always)]
pub(super) const fn look_up([low, high]: &Nibbles, byte: u8) -> u8 {
    low[(byte & 15) as usize] & high[(byte >> 4) as usize]
}

/// An instruction set.
pub trait Vector: Copy {
    /// Bytes in a register, at most 64.
    const WIDTH: usize;
    /// Whether [`Vector::buckets`] is fast.
    const SHUFFLES: bool = false;
    /// Whether it is only there in case the processor lacks a better one, and so is worth little
    /// code.
    const IS_SPARE: bool = false;
    /// The bits that [`Vector::spread_bits`] has for each byte.
    const SPREAD: usize = 1;
    /// A register of bytes.
    type Bytes: Copy;
    /// A truth value for each byte.
    type Mask: Copy;

    /// # Safety
    ///
    /// `WIDTH` bytes from `from` on must be readable.
    unsafe fn load(self, from: *const u8) -> Self::Bytes;
    /// The last `count` of `bytes`, and then zeros. `count` is at most `WIDTH`. The bytes before
    /// them may be read too, which spares a branch.
    fn load_last(self, bytes: &[u8], count: usize) -> Self::Bytes;
    /// The first `count` bytes at `from`, as far as they fit, and then zeros. `count` may be
    /// negative.
    ///
    /// # Safety
    ///
    /// Those bytes must be readable, and if `WIDTH` is 32, so must the four before `from + count`.
    #[inline(always)]
    unsafe fn load_first(self, from: *const u8, count: isize) -> Self::Bytes {
        let count = count.clamp(0, Self::WIDTH as isize) as usize;
        // SAFETY: the caller vouches for the bytes.
        self.load_last(unsafe { core::slice::from_raw_parts(from, count) }, count)
    }

    /// Where a byte, with the bits of `ignored` set, equals `value`.
    fn equals(self, bytes: Self::Bytes, ignored: u8, value: u8) -> Self::Mask;
    fn within(self, bytes: Self::Bytes, range: ByteRange) -> Self::Mask;
    fn and(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn or(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn xor(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    /// A bit for each byte, the first one lowest.
    fn bits(self, mask: Self::Mask) -> u64;

    /// As [`Vector::bits`], with each bit `SPREAD` times over, where that is quicker.
    #[inline(always)]
    fn spread_bits(self, mask: Self::Mask) -> u64 {
        self.bits(mask)
    }

    /// Whether it is true for any byte.
    #[inline(always)]
    fn any(self, mask: Self::Mask) -> bool {
        self.bits(mask) != 0
    }

    /// Runs `task` with these instructions, in a function of its own.
    #[inline(never)]
    fn call<T: Task>(self, task: T, haystack: &[u8], from: usize) -> T::Output {
        task.run(self, haystack, from)
    }

    /// Where some bit is set in the entries of all `tables` for the low and the high nibbles of
    /// the matching `bytes`. `None` without the instructions for it.
    #[inline(always)]
    fn buckets<const N: usize>(
        self,
        _bytes: [Self::Bytes; N],
        _tables: &[Nibbles; N],
    ) -> Option<Self::Mask> {
        None
    }
}

/// A bit for each of the first `count` positions of a block.
#[inline(always)]
pub(crate) const fn first_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

/// The last `count` of `bytes`, or all if it has fewer.
#[inline(always)]
pub(super) fn last_bytes(bytes: &[u8], count: usize) -> &[u8] {
    &bytes[bytes.len().saturating_sub(count)..]
}

/// The first eight of `bytes` as a little-endian word, with zeros for any that it lacks. The loads
/// overlap, which takes fewer branches than a loop.
#[inline(always)]
pub(crate) fn partial_word(bytes: &[u8]) -> u64 {
    if let Some(word) = bytes.first_chunk() {
        return u64::from_le_bytes(*word);
    }
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let last = u64::from(u32::from_le_bytes(*last)) << (8 * (bytes.len() - 4));
        return u64::from(u32::from_le_bytes(*first)) | last;
    }
    let placed = |at: usize| bytes.get(at).map_or(0, |&byte| u64::from(byte) << (8 * at));
    placed(0) | placed(bytes.len() / 2) | placed(bytes.len().wrapping_sub(1))
}

/// As [`partial_word`], for the first sixteen. It is too long to repeat for each load.
#[inline(never)]
#[allow(dead_code, reason = "only targets with registers of 16 bytes use it")]
pub(super) fn partial_words(bytes: &[u8]) -> (u64, u64) {
    let bytes = &bytes[..bytes.len().min(16)];
    match bytes.last_chunk() {
        Some(last) => {
            let repeated = 8 * (16 - bytes.len() as u32);
            (
                partial_word(bytes),
                crate::polyfill::unbounded_shr(u64::from_le_bytes(*last), repeated),
            )
        }
        None => (partial_word(bytes), 0),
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

    /// Runs it. This has to be `#[inline(always)]`, to get the instructions that `vector` stands
    /// for.
    fn run<V: Vector>(self, vector: V, haystack: &[u8], from: usize) -> Self::Output;
}

/// Runs `task` with the instructions that every processor of the target has.
#[inline(always)]
#[allow(dead_code, reason = "x86-64 has wider ones to choose from")]
pub(crate) fn with_baseline<T: Task>(task: T, haystack: &[u8], from: usize) -> T::Output {
    super::Baseline.call(task, haystack, from)
}

/// Defines methods of [`Vector`] whose bodies are intrinsics of the implementing type's own set.
#[allow(unused_macros, reason = "a target may have no vector instructions")]
macro_rules! intrinsics {
    ($(
        fn $name:ident $([$($generics:tt)*])? ($($argument:ident: $type:ty),*) -> $result:ty
        $body:block
    )*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe)]
        fn $name $(<$($generics)*>)? (self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves that the processor has these instructions. The only memory that
            // any of them reads is a whole `[u8; 16]`.
            unsafe { $body }
        }
    )*};
}

#[allow(unused_imports, reason = "a target may have no vector instructions")]
pub(super) use intrinsics;
