//! WebAssembly's `simd128`.

use core::arch::wasm32::*;

use crate::layout::ByteRange;
use crate::vector::instructions::{Nibbles, Vector, intrinsics, last_bytes, partial_words};

pub(crate) use crate::vector::instructions::with_baseline as with_widest;

pub(in crate::vector) use Simd128 as Baseline;

/// This module is compiled only for targets that have it.
#[derive(Clone, Copy)]
pub(in crate::vector) struct Simd128;

impl Vector for Simd128 {
    const WIDTH: usize = 16;
    const SHUFFLES: bool = true;
    type Bytes = v128;
    type Mask = v128;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> v128 {
        // SAFETY: the caller vouches for the bytes, and this load needs no alignment.
        unsafe { v128_load(from.cast()) }
    }

    intrinsics! {
        fn load_last(bytes: &[u8], count: usize) -> v128 {
            let (low, high) = partial_words(last_bytes(bytes, count));
            u64x2(low, high)
        }
        fn equals(bytes: v128, ignored: u8, value: u8) -> v128 {
            u8x16_eq(v128_or(bytes, u8x16_splat(ignored)), u8x16_splat(value))
        }
        fn within(bytes: v128, range: ByteRange) -> v128 {
            u8x16_le(u8x16_sub(bytes, u8x16_splat(range.first)), u8x16_splat(range.width))
        }
        fn and(a: v128, b: v128) -> v128 { v128_and(a, b) }
        fn or(a: v128, b: v128) -> v128 { v128_or(a, b) }
        fn xor(a: v128, b: v128) -> v128 { v128_xor(a, b) }
        fn any(mask: v128) -> bool { v128_any_true(mask) }
        fn bits(mask: v128) -> u64 { u8x16_bitmask(mask).into() }
        fn buckets[const N: usize](bytes: [v128; N], tables: &[Nibbles; N]) -> Option<v128> {
            let mut all = u8x16_splat(u8::MAX);
            for (bytes, [low, high]) in bytes.into_iter().zip(tables) {
                let low = u8x16_swizzle(
                    v128_load(low.as_ptr().cast()), v128_and(bytes, u8x16_splat(15))
                );
                let high = u8x16_swizzle(v128_load(high.as_ptr().cast()), u8x16_shr(bytes, 4));
                all = v128_and(all, v128_and(low, high));
            }
            Some(u8x16_ne(all, u8x16_splat(0)))
        }
    }
}
