//! Every instruction set that the machine has, against the test of one byte at a time.

use std::vec::Vec;

use super::arch::portable::Portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(fa_unoptimised)))]
use super::arch::target;
use super::probes::Probe;
use super::scan::ProbeScan;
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

/// What `task` gives with each instruction set that the machine has.
fn each_level<T: Task>(task: impl Fn() -> T, haystack: &[u8], from: usize) -> Vec<T::Output> {
    #[allow(unused_mut, reason = "only x86 has more than one")]
    let mut outputs =
        std::vec![task().run(Portable, haystack, from), task().run(Baseline, haystack, from)];
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(fa_unoptimised)))]
    {
        outputs.extend(target::Avx2::detect().map(|vector| vector.run(task(), haystack, from)));
        #[cfg(fa_avx512)]
        outputs.extend(target::Avx512::detect().map(|vector| vector.run(task(), haystack, from)));
    }
    outputs
}

/// All the positions that one scan after another reports. The function makes the task of a scan.
struct ScanAll<F>(F);

impl<T: Task<Output = Block>, F: Fn() -> T> Task for ScanAll<F> {
    type Output = Vec<usize>;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], mut at: usize) -> Vec<usize> {
        let mut found = Vec::new();
        while at < haystack.len() {
            let block = self.0().run(vector, haystack, at);
            found.extend(core::iter::successors(block.first_from(at), |hit| {
                block.first_from(hit + 1)
            }));
            at = block.end;
        }
        found
    }
}

/// `holds` is the test of a position, given the haystack.
fn check_task<T: Task<Output = Block>>(
    task: impl Fn() -> T,
    letters: &[u8],
    holds: impl Fn(&[u8], usize) -> bool,
) {
    let mut hits = 0;
    Fenced::new().each_haystack(letters, |haystack| {
        let expected = Vec::from_iter((0..haystack.len()).filter(|&at| holds(haystack, at)));
        hits += expected.len();
        for found in each_level(|| ScanAll(&task), haystack, 0) {
            assert_eq!(found, expected, "{}", haystack.escape_ascii());
        }
    });
    assert!(hits > 1000, "the scan passed only {hits} times");
}

/// The scan for a probe, or if the flag is set, that of an unoptimised build.
struct Probing<'p, P>(&'p P, bool);

impl<P: Probe> Task for Probing<'_, P> {
    type Output = Block;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], from: usize) -> Block {
        let mut block = Block::UNSCANNED;
        match self {
            Self(probe, true) => one_by_one::scan(probe, haystack, from, &mut block),
            Self(probe, false) => ProbeScan(probe, &mut block).run(vector, haystack, from),
        }
        block
    }
}

struct Stencilling<'s>(&'s Stencil);

impl Task for Stencilling<'_> {
    type Output = Block;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], from: usize) -> Block {
        self.0.next_block(vector, haystack, from)
    }
}

/// `holds` is the test of a window.
fn check_scans<P: Probe>(probe: &P, letters: &[u8], holds: impl Fn(&[u8]) -> bool) {
    let holds = |haystack: &[u8], at: usize| {
        haystack.get(at..=at + usize::from(probe.last_offset())).is_some_and(&holds)
    };
    check_task(|| Probing(probe, true), letters, holds);
    check_task(|| Probing(probe, false), letters, holds);
}

/// A class of at most eight bytes.
fn class(members: &[u8]) -> Nibbles {
    let mut tables = Nibbles::default();
    for (bit, &byte) in members.iter().enumerate() {
        tables[0][usize::from(byte & 15)] |= 1 << bit;
        tables[1][usize::from(byte >> 4)] |= 1 << bit;
    }
    tables
}

#[test]
fn single_bytes() {
    check_scans(&Bytes([[0, 0, b'@']]), b"@@", |bytes| bytes[0] == b'@');
    check_scans(&Bytes([[3, 0x20, 0xF0]]), b"\xD0\xF0", |bytes| matches!(bytes[3], 0xD0 | 0xF0));
}

#[test]
fn several_positions() {
    check_scans(&Bytes([[0, 0x20, b'q'], [2, 0x0F, b'?'], [1, 0, b'q']]), b"Qq7\x01", |bytes| {
        matches!(bytes, [b'q' | b'Q', b'q', b'0'..=b'?'])
    });
    check_scans(&Bytes([[40, 0, b'x'], [1, 0, b'.']]), b"xx", |bytes| {
        matches!(bytes, [_, b'.', .., b'x'])
    });
}

#[test]
fn scattered_bytes() {
    check_scans(
        &Teddy { offsets: [1], tables: [class(b"7\xEF")], rarest: None },
        b"7\xEF\xE7?",
        |bytes| matches!(bytes[1], b'7' | 0xEF),
    );
}

#[test]
fn stencils_test_both_neighbours_and_pass_every_doubtful_window() {
    let tests =
        std::vec![(class(b"."), 0b1, 0), (class(b"ab"), 0b110, 0), (class(b".\0"), 0b1000, 0)]
            .leak();
    let holds = |haystack: &[u8], at: usize| {
        matches!(haystack[..at], [] | [.., b'.'])
            && matches!(
                haystack[at..],
                [b'a' | b'b', b'a' | b'b'] | [b'a' | b'b', b'a' | b'b', b'.', ..]
            )
    };
    let stencil = Stencil { length: 2, tests, doubtful: None };
    check_task(|| Stencilling(&stencil), b"ab", holds);
    let stencil = Stencil { doubtful: Some(class(b"\xD0")), ..stencil };
    check_task(
        || Stencilling(&stencil),
        b"ab.\xD0",
        |haystack, at| {
            holds(haystack, at)
                || haystack.get(at..at + 2).is_some_and(|window| window.contains(&0xD0))
        },
    );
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
    let mut teddy = Teddy { offsets: [2, 0, 5], tables: [[[0; 16]; 2]; 3], rarest: None };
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

#[test]
fn a_chunk_has_exactly_the_members_of_a_class_and_zeros_past_its_end() {
    struct Members(Nibbles);
    impl Task for Members {
        type Output = u64;

        #[inline(always)]
        fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> u64 {
            Chunk::load(vector, haystack).members(&self.0)
        }
    }
    for members in [&b"a\xE9"[..], b".\0"] {
        Fenced::new().each_haystack(b"ab\xE9", |haystack| {
            let expected = (0..64).rfold(0, |mask, at| {
                mask << 1 | u64::from(members.contains(haystack.get(at).unwrap_or(&0)))
            });
            for mask in each_level(|| Members(class(members)), haystack, 0) {
                assert_eq!(mask, expected, "{}", haystack.escape_ascii());
            }
        });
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
