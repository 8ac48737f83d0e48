//! SSE2, AVX2 and AVX-512. With `std` the widest is chosen at run time; without it, by the
//! target's features.

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use crate::layout::ByteRange;
use crate::vector::instructions::{
    Nibbles, Task, Vector, intrinsics, last_bytes, partial_word, partial_words,
};

/// The optional instruction sets, each of which has those before it.
#[derive(Clone, Copy)]
enum Level {
    Sse2 = 1,
    Avx2,
    Avx512,
}

/// Whether the processor may be asked what it has.
const DETECTS: bool = cfg!(all(feature = "std", not(miri), not(target_env = "sgx")));

/// What the processor has been found to have. It is 0 until [`detect`] has run.
static LEVEL: AtomicU8 = AtomicU8::new(0);

#[inline(always)]
fn level() -> u8 {
    match (cfg!(target_feature = "avx2"), cfg!(target_feature = "avx512bw")) {
        _ if DETECTS => LEVEL.load(Relaxed),
        (_, true) => Level::Avx512 as u8,
        (true, _) => Level::Avx2 as u8,
        _ => Level::Sse2 as u8,
    }
}

/// `is_x86_feature_detected!` learns of every other feature too, which adds 1,872 bytes to a
/// stripped binary.
#[cold]
fn detect() {
    let has = |bits: u32, wanted: u32| bits & wanted == wanted;
    #[allow(unused_unsafe, reason = "older compilers ask for it")]
    // SAFETY: every x86-64 processor has this instruction.
    let cpuid = |leaf| unsafe { __cpuid_count(leaf, 0) };
    let mut level = Level::Sse2;
    // XSAVE, enabled by the operating system; AVX, FMA and F16C, which the wider sets imply.
    if cpuid(0).eax >= 7 && has(cpuid(1).ecx, 1 << 26 | 1 << 27 | 1 << 28 | 1 << 12 | 1 << 29) {
        // SAFETY: the processor has XSAVE, and the operating system has enabled it.
        let saved_registers = unsafe { _xgetbv(0) } as u32;
        let features = cpuid(7).ebx;
        // AVX2, BMI1 and BMI2; then AVX-512F and AVX-512BW.
        if has(saved_registers, 0x06) && has(features, 1 << 5 | 1 << 3 | 1 << 8) {
            let wide = has(saved_registers, 0xE0) && has(features, 1 << 16 | 1 << 30);
            level = if wide { Level::Avx512 } else { Level::Avx2 };
        }
    }
    LEVEL.store(level as u8, Relaxed);
}

pub(in crate::vector) use Sse2 as Baseline;

/// This module is compiled only for targets that have it.
#[derive(Clone, Copy)]
pub(in crate::vector) struct Sse2;

#[derive(Clone, Copy)]
pub(in crate::vector) struct Avx2(());

#[cfg(fa_avx512)]
#[derive(Clone, Copy)]
pub(in crate::vector) struct Avx512(());

/// Runs `task` with the widest instructions that the processor has.
#[inline(always)]
pub(crate) fn with_widest<T: Task>(task: T, haystack: &[u8], from: usize) -> T::Output {
    let level = level();
    #[cfg(fa_avx512)]
    if let Some(vector) = Avx512::up_to(level) {
        return vector.run(task, haystack, from);
    }
    if let Some(vector) = Avx2::up_to(level) {
        vector.run(task, haystack, from)
    } else {
        without_avx(task, haystack, from)
    }
}

/// The first call comes here too, so that the others need save no registers for [`detect`].
#[inline(never)]
fn without_avx<T: Task>(task: T, haystack: &[u8], from: usize) -> T::Output {
    if level() != 0 {
        return task.run(Sse2, haystack, from);
    }
    detect();
    with_widest(task, haystack, from)
}

/// 15, hidden from the optimiser. It would store a register full of it for each function, in one
/// section that the linker cannot split: 1.7 KB in every binary.
#[inline(always)]
pub(in crate::vector) fn nibble_mask() -> i8 {
    let mut mask = 15u32;
    #[cfg(not(miri))]
    // SAFETY: it has no instructions.
    unsafe {
        core::arch::asm!("/* {:e} */", inout(reg) mask, options(pure, nomem, nostack, preserves_flags));
    }
    mask as i8
}

macro_rules! optional {
    ($name:ident, $feature:tt) => {
        impl $name {
            /// `level` has to come from [`level`].
            #[inline(always)]
            fn up_to(level: u8) -> Option<Self> {
                (level >= Level::$name as u8).then_some(Self(()))
            }

            #[cfg(test)]
            pub(in crate::vector) fn detect() -> Option<Self> {
                detect();
                Self::up_to(level())
            }

            #[inline(always)]
            pub(in crate::vector) fn run<T: Task>(
                self,
                task: T,
                haystack: &[u8],
                from: usize,
            ) -> T::Output {
                #[inline(never)]
                #[target_feature(enable = $feature)]
                // Where the level is detected, these are too. They shift and count bits faster.
                #[cfg_attr(
                    all(feature = "std", not(miri), not(target_env = "sgx")),
                    target_feature(enable = "bmi1,bmi2")
                )]
                unsafe fn enabled<T: Task>(
                    vector: $name,
                    task: T,
                    haystack: &[u8],
                    from: usize,
                ) -> T::Output {
                    task.run(vector, haystack, from)
                }
                // SAFETY: only `up_to` makes a value of this type.
                unsafe { enabled(self, task, haystack, from) }
            }
        }
    };
}

optional!(Avx2, "avx2");
#[cfg(fa_avx512)]
optional!(Avx512, "avx512bw");

impl Vector for Sse2 {
    const WIDTH: usize = 16;
    // With `std`, only a processor from before 2013 or so gets here.
    const IS_SPARE: bool = cfg!(feature = "std");
    type Bytes = __m128i;
    type Mask = __m128i;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> __m128i {
        // SAFETY: the caller vouches for the bytes, and this load needs no alignment.
        unsafe { _mm_loadu_si128(from.cast()) }
    }

    intrinsics! {
        fn load_last(bytes: &[u8], count: usize) -> __m128i {
            let (low, high) = partial_words(last_bytes(bytes, count));
            _mm_set_epi64x(high as i64, low as i64)
        }
        fn equals(bytes: __m128i, ignored: u8, value: u8) -> __m128i {
            let bytes = _mm_or_si128(bytes, _mm_set1_epi8(ignored as i8));
            _mm_cmpeq_epi8(bytes, _mm_set1_epi8(value as i8))
        }
        fn within(bytes: __m128i, range: ByteRange) -> __m128i {
            let above = _mm_sub_epi8(bytes, _mm_set1_epi8(range.first as i8));
            _mm_cmpeq_epi8(above, _mm_min_epu8(above, _mm_set1_epi8(range.width as i8)))
        }
        fn and(a: __m128i, b: __m128i) -> __m128i { _mm_and_si128(a, b) }
        fn or(a: __m128i, b: __m128i) -> __m128i { _mm_or_si128(a, b) }
        fn xor(a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
        fn bits(mask: __m128i) -> u64 { _mm_movemask_epi8(mask) as u32 as u64 }
    }
}

impl Vector for Avx2 {
    const WIDTH: usize = 32;
    const SHUFFLES: bool = true;
    type Bytes = __m256i;
    type Mask = __m256i;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> __m256i {
        // SAFETY: `self` proves AVX2, and the caller vouches for the bytes.
        unsafe { _mm256_loadu_si256(from.cast()) }
    }

    #[inline(always)]
    fn call<T: Task>(self, task: T, haystack: &[u8], from: usize) -> T::Output {
        self.run(task, haystack, from)
    }

    #[inline(always)]
    fn load_last(self, bytes: &[u8], count: usize) -> __m256i {
        let last = last_bytes(bytes, count);
        // SAFETY: `self` proves AVX2, and `bytes` has the four before the end of `last`.
        unsafe {
            match bytes.len() {
                4.. => self
                    .load_first(bytes.as_ptr().add(bytes.len() - last.len()), last.len() as isize),
                _ => _mm256_zextsi128_si256(_mm_cvtsi32_si128(partial_word(last) as i32)),
            }
        }
    }

    /// A mask picks whole lanes of four bytes, so the last few bytes come as a lane of their own.
    #[inline(always)]
    unsafe fn load_first(self, from: *const u8, count: isize) -> __m256i {
        // SAFETY: `self` proves AVX2. The first load touches only the lanes that `count` fills, and
        // the caller vouches for the other.
        unsafe {
            // How many bits each lane lacks. A shift by all 32, or by a negative count, gives zero.
            let ends = _mm256_setr_epi32(32, 64, 96, 128, 160, 192, 224, 256);
            let lacking = _mm256_sub_epi32(ends, _mm256_set1_epi32(8 * count as i32));
            let is_whole = _mm256_sub_epi32(lacking, _mm256_set1_epi32(1));
            let whole = _mm256_maskload_epi32(from.cast(), is_whole);
            let last_four = from.wrapping_offset(count - 4).cast::<i32>().read_unaligned();
            _mm256_or_si256(whole, _mm256_srlv_epi32(_mm256_set1_epi32(last_four), lacking))
        }
    }

    intrinsics! {
        fn equals(bytes: __m256i, ignored: u8, value: u8) -> __m256i {
            let bytes = _mm256_or_si256(bytes, _mm256_set1_epi8(ignored as i8));
            _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(value as i8))
        }
        fn within(bytes: __m256i, range: ByteRange) -> __m256i {
            let above = _mm256_sub_epi8(bytes, _mm256_set1_epi8(range.first as i8));
            _mm256_cmpeq_epi8(above, _mm256_min_epu8(above, _mm256_set1_epi8(range.width as i8)))
        }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn xor(a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn bits(mask: __m256i) -> u64 { _mm256_movemask_epi8(mask) as u32 as u64 }
        fn buckets[const N: usize](
            bytes: [__m256i; N], tables: &[Nibbles; N]
        ) -> Option<__m256i> {
            let mut all = _mm256_set1_epi8(-1);
            for (bytes, tables) in bytes.into_iter().zip(tables) {
                let shifted = _mm256_srli_epi16(bytes, 4);
                for (nibbles, table) in [(bytes, &tables[0]), (shifted, &tables[1])] {
                    let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
                    let nibbles = _mm256_and_si256(nibbles, _mm256_set1_epi8(nibble_mask()));
                    all = _mm256_and_si256(all, _mm256_shuffle_epi8(table, nibbles));
                }
            }
            let none = _mm256_cmpeq_epi8(all, _mm256_setzero_si256());
            Some(_mm256_xor_si256(none, _mm256_set1_epi8(-1)))
        }
    }
}
