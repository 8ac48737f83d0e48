//! Every instruction set that the machine has, against the test of one byte at a time.

use std::vec::Vec;

use super::instructions::Nibbles;
use super::portable::Portable;
use super::skip::{Reach, skip_back_with, skip_with};
use super::*;
use crate::layout::ByteRange;

/// Memory between two pages that cannot be read, so that a load outside a haystack is a crash.
struct Fenced(&'static mut [u8]);

impl Fenced {
    /// A multiple of every page size.
    const SIZE: usize = 1 << 16;

    #[cfg(unix)]
    fn new() -> Self {
        unsafe extern "C" {
            fn mprotect(address: *mut u8, length: usize, protection: i32) -> i32;
        }
        let memory = std::vec![0; 4 * Self::SIZE].leak();
        let skipped = memory.as_ptr().align_offset(Self::SIZE);
        let start = memory[skipped..].as_mut_ptr();
        // SAFETY: the three stretches are whole pages of memory that is leaked and not used again.
        unsafe {
            assert_eq!(
                mprotect(start, Self::SIZE, 0) | mprotect(start.add(2 * Self::SIZE), Self::SIZE, 0),
                0
            );
            Self(core::slice::from_raw_parts_mut(start.add(Self::SIZE), Self::SIZE))
        }
    }

    #[cfg(not(unix))]
    fn new() -> Self {
        Self(std::vec![0; Self::SIZE].leak())
    }

    /// Calls `check` on haystacks of every length up to a few blocks, against each fence.
    fn each_haystack(&mut self, letters: &[u8], mut check: impl FnMut(&[u8])) {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in (0..=340).chain([1000]) {
            for start in [0, Self::SIZE - length] {
                let (haystack, rarity) = (&mut self.0[start..][..length], 1 << rng.u32(..8));
                haystack.fill(b'.');
                for at in (0..length).filter(|_| rng.u32(..rarity) == 0).collect::<Vec<_>>() {
                    let piece = &letters[rng.usize(..2).min(letters.len() - 1)..];
                    haystack[at..].iter_mut().zip(piece).for_each(|(byte, letter)| *byte = *letter);
                }
                check(haystack);
            }
        }
    }
}

/// What `task` gives with each instruction set that the machine has, and that can run it.
fn each_level<T: Task>(
    task: impl Fn() -> T,
    needs_shuffles: bool,
    haystack: &[u8],
    from: usize,
) -> Vec<T::Output> {
    let mut outputs = Vec::new();
    if !needs_shuffles {
        outputs.push(task().run(Portable, haystack, from));
    }
    if !needs_shuffles || Baseline::SHUFFLES {
        outputs.push(task().run(Baseline, haystack, from));
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        outputs.extend(target::Avx2::detect().map(|vector| vector.run(task(), haystack, from)));
        #[cfg(fa_avx512)]
        outputs.extend(target::Avx512::detect().map(|vector| vector.run(task(), haystack, from)));
    }
    outputs
}

/// All the positions that one scan after another reports, and where they give up.
struct ScanAll<'p, P>(&'p P);

impl<P: Probe> Task for ScanAll<'_, P> {
    type Output = (Vec<usize>, usize);

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], mut at: usize) -> Self::Output {
        let mut found = Vec::new();
        while at < haystack.len() {
            let block = Scan { probe: self.0, confirms: true }.run(vector, haystack, at);
            if !V::SCANS_ENDS && block.is_full() {
                return (found, block.base);
            }
            found.extend(core::iter::successors(block.first_from(at), |hit| {
                block.first_from(hit + 1)
            }));
            at = block.end;
        }
        (found, haystack.len())
    }
}

/// `holds` is the test of the position at which a window starts.
fn check_scans<P: Probe>(probe: &P, letters: &[u8], holds: impl Fn(&[u8]) -> bool) {
    let mut hits = 0;
    Fenced::new().each_haystack(letters, |haystack| {
        let windows = haystack.windows(usize::from(probe.last_offset()) + 1).enumerate();
        let expected = Vec::from_iter(windows.filter(|(_, window)| holds(window)).map(|hit| hit.0));
        hits += expected.len();
        for (found, untested) in each_level(|| ScanAll(probe), P::NEEDS_SHUFFLES, haystack, 0) {
            assert!(untested + 16 + usize::from(probe.last_offset()) > haystack.len());
            let tested = &expected[..expected.partition_point(|&at| at < untested)];
            assert_eq!(found, tested, "{}", haystack.escape_ascii());
        }
    });
    assert!(hits > 1000, "the probe held only {hits} times");
}

#[test]
fn single_bytes() {
    check_scans(&Lone { offset: 0, value: b'@' }, b"@@", |bytes| bytes[0] == b'@');
    let either_case = Masked { offset: 3, ignored: 0x20, value: 0xF0 };
    check_scans(&either_case, b"\xD0\xF0", |bytes| matches!(bytes[3], 0xD0 | 0xF0));
}

#[test]
fn several_positions() {
    let digit =
        Ranges { offset: 2, ranges: [ByteRange::new(b'0', b'9'), ByteRange::new(0xF0, 0x0F)] };
    check_scans(&(Masked { offset: 0, ignored: 0x20, value: b'q' }, digit), b"Qq7\x01", |bytes| {
        matches!(bytes, [b'q' | b'Q', _, b'0'..=b'9' | 0xF0..=0xFF | 0..=0x0F])
    });
    let dot = Ranges { offset: 1, ranges: [ByteRange::new(b'.', b'.')] };
    check_scans(&(Masked { offset: 40, ignored: 0, value: b'x' }, dot), b"xx", |bytes| {
        matches!(bytes, [_, b'.', .., b'x'])
    });
}

#[test]
fn scattered_bytes() {
    let mut tables = Nibbles::default();
    (tables[0][0x7], tables[1][0x3], tables[0][0xF], tables[1][0xE]) = (1, 1, 2, 2);
    let ranges = [ByteRange::new(b'7', b'7'), ByteRange::new(0xEF, 0xEF)];
    let probe = Scattered { tables, around: Ranges { offset: 1, ranges } };
    check_scans(&probe, b"7\xEF\xE7?", |bytes| matches!(bytes[1], b'7' | 0xEF));
}

#[test]
fn confirming_keeps_every_true_window_and_drops_most_others() {
    let probe = Confirmed {
        probe: Masked { offset: 1, ignored: 0, value: b'b' },
        others: &[0, 0, b'a', 9, 0, b'.'],
        last_offset: 9,
    };
    Fenced::new().each_haystack(b"ab", |haystack| {
        for (found, untested) in each_level(|| ScanAll(&probe), false, haystack, 0) {
            for (at, window) in haystack.windows(10).enumerate().take(untested) {
                let is_true = matches!(window, [b'a', b'b', .., b'.']);
                let is_near_end = at + 64 + 9 > haystack.len();
                assert!(found.contains(&at) == is_true || !is_true && is_near_end);
            }
        }
    });
}

#[test]
fn suspects() {
    check_scans(&Suspect, b"\xE5\xAD\x97\xD1\x8F\xC1\xE0\xED\x80\xF4\xEF", |bytes| {
        (bytes[0] >= 0xE0 || bytes[1] >= 0xC0) != matches!(bytes[2], 0x80..=0xBF)
            || matches!(bytes[2], 0xC0 | 0xC1 | 0xE0 | 0xED | 0xF0..)
    });
}

#[test]
fn buckets() {
    let mut teddy = Teddy { offsets: [2, 0, 5], tables: [[[0; 16]; 2]; 3] };
    for (bucket, string) in [(0, b"a.\xE9..b"), (7, b"\xE9...b.")] {
        for ([low, high], offset) in teddy.tables.iter_mut().zip(teddy.offsets) {
            low[usize::from(string[usize::from(offset)] & 15)] |= 1 << bucket;
            high[usize::from(string[usize::from(offset)] >> 4)] |= 1 << bucket;
        }
    }
    check_scans(&teddy, b"a.\xE9..b", |bytes| {
        matches!([bytes[0], bytes[2], bytes[5]], [b'a', 0xE9, b'b'] | [0xE9, b'.', b'.'])
    });
}

/// A range, the two cases of `a`, and by table the bytes `.` and 0.
#[derive(Clone, Copy)]
struct Sample(ByteRange);

impl Classes<3> for Sample {
    #[inline(always)]
    fn members(&self, register: impl Register) -> [u64; 3] {
        let mut tables = Nibbles::default();
        (tables[0][0xE], tables[1][2], tables[0][0], tables[1][0]) = (1, 1, 2, 2);
        [register.within(&[self.0]), register.equal(0x20, b'a'), register.passing(&tables)]
    }
}

impl Task for Sample {
    type Output = ([u64; 3], bool);

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> Self::Output {
        (classify(vector, &self, haystack).classes, V::SHUFFLES)
    }
}

fn check_classes(range: ByteRange, bytes: &[u8]) {
    let mask = |test: &dyn Fn(u8) -> bool| {
        bytes.iter().take(64).rfold(0, |mask, &byte| mask << 1 | u64::from(test(byte)))
    };
    for (masks, shuffles) in each_level(|| Sample(range), false, bytes, 0) {
        let by_table = mask(&|byte| shuffles && matches!(byte, b'.' | 0));
        let expected =
            [mask(&|byte| range.contains(byte)), mask(&|byte| byte | 0x20 == b'a'), by_table];
        assert_eq!(masks, expected, "{range:?} on {}", bytes.escape_ascii());
    }
}

#[test]
fn classes_hold_exactly_their_bytes() {
    let all: Vec<u8> = (0..=u8::MAX).collect();
    for first in (0..=u8::MAX).step_by(3) {
        for width in [0, 1, 126, 127, 128, 200, 255] {
            all.chunks(64).for_each(|bytes| check_classes(ByteRange { first, width }, bytes));
        }
    }
    Fenced::new()
        .each_haystack(b"abA", |haystack| check_classes(ByteRange::new(0, b'A'), haystack));
}

#[test]
fn compressing_moves_the_kept_bits_together() {
    struct Compress(u64, u64);
    impl Task for Compress {
        type Output = u64;

        #[inline(always)]
        fn run<V: Vector>(self, vector: V, _: &[u8], _: usize) -> u64 {
            vector.compress(self.0, self.1)
        }
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (value, kept) =
            (rng.u64(..), rng.u64(..) << rng.u32(..64) | rng.u64(..) >> rng.u32(..64));
        let bits = (0..64).filter(|bit| kept >> bit & 1 == 1);
        let expected = bits.rev().fold(0, |all, bit| all << 1 | value >> bit & 1);
        for moved in each_level(|| Compress(value, kept), false, &[], 0) {
            assert_eq!(moved, expected, "{value:x} by {kept:x}");
        }
    }
}

#[test]
fn skips_stay_inside_the_haystack() {
    fn check<V: Vector>(vector: V) {
        let (ranges, is_dot) = ([ByteRange::new(b'.', b'.')], |byte: &&u8| **byte == b'.');
        Fenced::new().each_haystack(b"ab", |haystack| {
            for at in 0..=haystack.len() {
                let ahead = haystack[at..].iter().take_while(is_dot).count();
                let expected = if haystack.len() < V::WIDTH { at } else { at + ahead };
                assert_eq!(skip_with(vector, haystack, at, &ranges, Reach::End), expected);
                let stop = skip_with(vector, haystack, at, &ranges, Reach::LastRegister);
                let is_near_end = stop + V::WIDTH > haystack.len();
                assert!(stop == expected || is_near_end && (at..expected).contains(&stop));
                let first = at - haystack[at / 8..at].iter().rev().take_while(is_dot).count();
                let stop = skip_back_with(vector, haystack, at / 8, at, &ranges);
                assert!(stop == first || (first..V::WIDTH).contains(&stop), "{stop} for {first}");
            }
        });
    }
    check(Portable);
    check(Baseline);
}

#[test]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
fn detection_agrees_with_the_standard_library() {
    assert_eq!(target::Avx2::detect().is_some(), std::arch::is_x86_feature_detected!("avx2"));
    #[cfg(fa_avx512)]
    assert_eq!(target::Avx512::detect().is_some(), std::arch::is_x86_feature_detected!("avx512bw"));
}
