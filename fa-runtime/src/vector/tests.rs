//! Every instruction set that the machine has, against the test of one byte at a time.

use std::vec::Vec;

use super::classify::{classify_with, skip_with};
use super::instructions::Vector;
use super::portable::Portable;
use super::scan::{Scan, scan_bytes, scan_with};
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

type Level<'a> = &'a dyn Fn(&[u8], usize) -> Option<Block>;

fn check_scans(probe: &impl Probe, letters: &[u8]) {
    let (portable, baseline) = (
        |h: &[u8], at| scan_with(Portable, probe, h, at),
        |h: &[u8], at| scan_with(Baseline, probe, h, at),
    );
    let (chosen, bytewise) =
        (|h: &[u8], at| Some(scan(probe, h, at)), |h: &[u8], at| Some(scan_bytes(probe, h, at)));
    #[allow(unused_mut)]
    let mut scans: Vec<Level<'_>> = std::vec![&portable, &baseline, &chosen, &bytewise];
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    let (avx2, avx512) = (
        |h: &[u8], at| Some(x86::Avx2::detect()?.run(Scan(probe), h, at)),
        |h: &[u8], at| Some(x86::Avx512::detect()?.run(Scan(probe), h, at)),
    );
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    scans.extend([&avx2 as Level<'_>, &avx512]);

    let mut hits = 0;
    Fenced::new().each_haystack(letters, |haystack| {
        let windows = haystack.windows(probe.reach()).enumerate();
        let expected: Vec<usize> =
            windows.filter(|(_, window)| probe.holds(window)).map(|hit| hit.0).collect();
        hits += expected.len();
        for (level, scan) in
            scans.iter().enumerate().filter(|(_, scan)| scan(haystack, 0).is_some())
        {
            let (mut found, mut at) = (Vec::new(), 0);
            while let Some(block) = scan(haystack, at).filter(|block| block.mask != 0) {
                found.extend(core::iter::successors(block.first_from(at), |hit| {
                    block.first_from(hit + 1)
                }));
                at = block.end;
            }
            assert_eq!(found, expected, "level {level} on {}", haystack.escape_ascii());
        }
    });
    assert!(hits > 1000, "the probe held only {hits} times");
}

#[test]
fn single_bytes() {
    check_scans(&Masked { offset: 0, ignored: 0, value: b'@' }, b"@@");
    check_scans(&Masked { offset: 3, ignored: 0x20, value: 0xF0 }, b"\xD0\xF0");
}

#[test]
fn several_positions() {
    let digit =
        Ranges { offset: 2, ranges: [ByteRange::new(b'0', b'9'), ByteRange::new(0xF0, 0x0F)] };
    check_scans(&(Masked { offset: 0, ignored: 0x20, value: b'q' }, digit), b"Qq7\x01");
    check_scans(
        &(
            Masked { offset: 40, ignored: 0, value: b'x' },
            Ranges { offset: 1, ranges: [ByteRange::new(b'.', b'.')] },
        ),
        b"xx",
    );
}

#[test]
fn suspects() {
    check_scans(&Suspect, b"\xE5\xAD\x97\xD1\x8F\xC1\xE0\xED\x80\xF4\xEF");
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
    check_scans(&teddy, b"a.\xE9..b");
}

#[test]
fn ranges_hold_exactly_their_bytes() {
    fn check(vector: impl Vector) {
        let all: Vec<u8> = (0..=u8::MAX).collect();
        for range in (0..=u8::MAX).step_by(3).flat_map(|low| {
            [0, 1, 126, 127, 128, 200, 255].map(|width| ByteRange { first: low, width })
        }) {
            for bytes in all.chunks(64) {
                let within = |byte: &u8| byte.wrapping_sub(range.first) <= range.width;
                let expected =
                    bytes.iter().rfold(0, |mask, byte| mask << 1 | u64::from(within(byte)));
                let high = if bytes[0] < 128 { 0 } else { u64::MAX };
                assert_eq!(classify_with(vector, bytes, &[range]), (expected, high), "{range:?}");
            }
        }
    }
    check(Portable);
    check(Baseline);
}

#[test]
fn runs_stay_inside_the_haystack() {
    fn check<V: Vector>(vector: V) {
        Fenced::new().each_haystack(b"ab", |haystack| {
            let dots = |at: usize| haystack[at..].iter().take_while(|&&byte| byte == b'.').count();
            for at in 0..=haystack.len() {
                let expected = if haystack.len() < V::WIDTH { at } else { at + dots(at) };
                assert_eq!(
                    skip_with(vector, haystack, at, &[ByteRange::new(b'.', b'.')]),
                    expected
                );
                let (members, _) =
                    classify_with(vector, &haystack[at..], &[ByteRange::new(0, b'.')]);
                assert_eq!(members.trailing_ones() as usize, dots(at).min(64));
            }
        });
    }
    check(Portable);
    check(Baseline);
}

#[test]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
fn detection_agrees_with_the_standard_library() {
    assert_eq!(x86::Avx2::detect().is_some(), std::arch::is_x86_feature_detected!("avx2"));
    assert_eq!(x86::Avx512::detect().is_some(), std::arch::is_x86_feature_detected!("avx512bw"));
}
