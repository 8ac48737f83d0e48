//! NEON, on 64-bit ARM.

use core::arch::aarch64::*;

use crate::layout::ByteRange;
use crate::vector::instructions::{Nibbles, Vector, intrinsics, last_bytes, partial_words};

pub(crate) use crate::vector::instructions::with_baseline as with_widest;

pub(in crate::vector) use Neon as Baseline;

/// This module is compiled only for targets that have it.
#[derive(Clone, Copy)]
pub(in crate::vector) struct Neon;

impl Vector for Neon {
    const WIDTH: usize = 16;
    const SHUFFLES: bool = true;
    const SPREAD: usize = 4;
    type Bytes = uint8x16_t;
    type Mask = uint8x16_t;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> uint8x16_t {
        // SAFETY: the caller vouches for the bytes, and this load needs no alignment.
        unsafe { vld1q_u8(from) }
    }

    /// No instruction takes a bit from each byte. A narrowing shift takes half of each.
    #[inline(always)]
    fn spread_bits(self, mask: uint8x16_t) -> u64 {
        // SAFETY: `self` proves NEON.
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(mask))))
        }
    }

    #[inline(always)]
    fn any(self, mask: uint8x16_t) -> bool {
        self.spread_bits(mask) != 0
    }

    /// Each shift adds the bits of a lane's upper half to those of its lower half. After three, the
    /// low byte of each half of the register has the eight bits of that half.
    #[inline(always)]
    fn bits(self, mask: uint8x16_t) -> u64 {
        // SAFETY: `self` proves NEON.
        unsafe {
            let ones = vreinterpretq_u16_u8(vshrq_n_u8::<7>(mask));
            let twos = vreinterpretq_u32_u16(vsraq_n_u16::<7>(ones, ones));
            let fours = vreinterpretq_u64_u32(vsraq_n_u32::<14>(twos, twos));
            let eights = vreinterpretq_u8_u64(vsraq_n_u64::<28>(fours, fours));
            vgetq_lane_u16::<0>(vreinterpretq_u16_u8(vcopyq_laneq_u8::<1, 8>(eights, eights)))
                .into()
        }
    }

    intrinsics! {
        fn load_last(bytes: &[u8], count: usize) -> uint8x16_t {
            let (low, high) = partial_words(last_bytes(bytes, count));
            vcombine_u8(vcreate_u8(low), vcreate_u8(high))
        }
        fn equals(bytes: uint8x16_t, ignored: u8, value: u8) -> uint8x16_t {
            vceqq_u8(vorrq_u8(bytes, vdupq_n_u8(ignored)), vdupq_n_u8(value))
        }
        fn within(bytes: uint8x16_t, range: ByteRange) -> uint8x16_t {
            vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(range.first)), vdupq_n_u8(range.width))
        }
        fn and(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vandq_u8(a, b) }
        fn or(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vorrq_u8(a, b) }
        fn xor(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { veorq_u8(a, b) }
        fn buckets[const N: usize](
            bytes: [uint8x16_t; N], tables: &[Nibbles; N]
        ) -> Option<uint8x16_t> {
            let mut all = vdupq_n_u8(u8::MAX);
            for (bytes, [low, high]) in bytes.into_iter().zip(tables) {
                let low = vqtbl1q_u8(vld1q_u8(low.as_ptr()), vandq_u8(bytes, vdupq_n_u8(15)));
                let high = vqtbl1q_u8(vld1q_u8(high.as_ptr()), vshrq_n_u8::<4>(bytes));
                all = vandq_u8(all, vandq_u8(low, high));
            }
            Some(vtstq_u8(all, all))
        }
    }
}
