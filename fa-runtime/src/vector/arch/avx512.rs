//! AVX-512, which Rust has from 1.89 on.
#![allow(clippy::incompatible_msrv, reason = "the build script leaves it out where Rust is older")]

use core::arch::x86_64::*;

use super::target::{Avx512, nibble_mask};
use crate::layout::ByteRange;
use crate::vector::instructions::{Nibbles, Task, Vector, first_bits, intrinsics, last_bytes};

impl Vector for Avx512 {
    const WIDTH: usize = 64;
    const SHUFFLES: bool = true;
    type Bytes = __m512i;
    type Mask = u64;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the caller vouches for the bytes.
        unsafe { _mm512_loadu_si512(from.cast()) }
    }

    #[inline(always)]
    fn load_last(self, bytes: &[u8], count: usize) -> __m512i {
        let bytes = last_bytes(bytes, count);
        // SAFETY: `self` proves AVX-512, and the load touches only the bytes that its mask picks.
        unsafe { _mm512_maskz_loadu_epi8(first_bits(bytes.len()), bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn call<T: Task>(self, task: T, haystack: &[u8], from: usize) -> T::Output {
        self.run(task, haystack, from)
    }

    intrinsics! {
        fn equals(bytes: __m512i, ignored: u8, value: u8) -> u64 {
            let bytes = _mm512_or_si512(bytes, _mm512_set1_epi8(ignored as i8));
            _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(value as i8))
        }
        fn within(bytes: __m512i, range: ByteRange) -> u64 {
            let above = _mm512_sub_epi8(bytes, _mm512_set1_epi8(range.first as i8));
            _mm512_cmple_epu8_mask(above, _mm512_set1_epi8(range.width as i8))
        }
        fn and(a: u64, b: u64) -> u64 { a & b }
        fn or(a: u64, b: u64) -> u64 { a | b }
        fn xor(a: u64, b: u64) -> u64 { a ^ b }
        fn bits(mask: u64) -> u64 { mask }

        fn buckets[const N: usize](
            bytes: [__m512i; N], tables: &[Nibbles; N]
        ) -> Option<u64> {
            let mut all = _mm512_set1_epi8(-1);
            for (bytes, tables) in bytes.into_iter().zip(tables) {
                let shifted = _mm512_srli_epi16(bytes, 4);
                for (nibbles, table) in [(bytes, &tables[0]), (shifted, &tables[1])] {
                    let table = _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast()));
                    let nibbles = _mm512_and_si512(nibbles, _mm512_set1_epi8(nibble_mask()));
                    all = _mm512_and_si512(all, _mm512_shuffle_epi8(table, nibbles));
                }
            }
            Some(_mm512_test_epi8_mask(all, all))
        }
    }
}
