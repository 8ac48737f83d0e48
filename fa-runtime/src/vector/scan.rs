//! Finds the next block in which a probe holds.

use super::instructions::{Task, Vector};
use super::probes::Probe;
use super::{Baseline, with_widest};

/// The positions from `base` to `end`, at most 64, with a bit for each.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Block {
    pub(crate) base: usize,
    pub(crate) end: usize,
    pub(crate) mask: u64,
}

impl Block {
    fn none(haystack: &[u8]) -> Self {
        Self { base: haystack.len(), end: haystack.len(), mask: 0 }
    }

    /// The first position from `floor` on whose bit is set.
    #[inline(always)]
    pub(crate) fn first_from(&self, floor: usize) -> Option<usize> {
        let floor = floor.max(self.base);
        let ahead = if floor < self.end { self.mask >> (floor - self.base) } else { 0 };
        (ahead != 0).then(|| floor + ahead.trailing_zeros() as usize)
    }
}

/// Whether a scan of `haystack` is faster than a DFA.
#[inline(always)]
pub(crate) fn pays<P: Probe>(probe: &P, haystack: &[u8]) -> bool {
    P::SUITS_BYTES || haystack.len() >= probe.reach() + if P::NEEDS_SHUFFLES { 32 } else { 15 }
}

/// The first block from `from` on in which `probe` holds somewhere; an empty one if there is none.
#[inline(always)]
pub(crate) fn scan<P: Probe>(probe: &P, haystack: &[u8], from: usize) -> Block {
    // A short haystack does not pay for the choice of instructions.
    if haystack.len() >= 32 + probe.reach() && (P::NEEDS_SHUFFLES || haystack.len() >= 128) {
        with_widest(haystack.len() - probe.reach(), Scan(probe), haystack, from)
    } else {
        scan_baseline(probe, haystack, from)
    }
}

pub(super) struct Scan<'p, P>(pub(super) &'p P);

impl<P: Probe> Task for Scan<'_, P> {
    type Output = Block;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], from: usize) -> Block {
        match scan_with(vector, self.0, haystack, from) {
            Some(block) => block,
            None => self.run_baseline(haystack, from),
        }
    }

    #[inline(always)]
    fn run_baseline(self, haystack: &[u8], from: usize) -> Block {
        scan_baseline(self.0, haystack, from)
    }
}

#[inline(never)]
fn scan_baseline<P: Probe>(probe: &P, haystack: &[u8], from: usize) -> Block {
    scan_with(Baseline, probe, haystack, from).unwrap_or_else(|| scan_bytes(probe, haystack, from))
}

pub(super) fn scan_bytes<P: Probe>(probe: &P, haystack: &[u8], from: usize) -> Block {
    let (mut rest, reach) = (haystack.get(from..).unwrap_or_default(), probe.reach());
    while rest.len() >= reach
        && let [_, later @ ..] = rest
    {
        if probe.holds(rest) {
            let base = haystack.len() - rest.len();
            return Block { base, end: base + 1, mask: 1 };
        }
        rest = later;
    }
    Block::none(haystack)
}

/// `None` if the haystack is too short for these instructions, or they do not suit the probe.
#[inline(always)]
pub(super) fn scan_with<V: Vector, P: Probe>(
    vector: V,
    probe: &P,
    haystack: &[u8],
    mut at: usize,
) -> Option<Block> {
    if P::NEEDS_SHUFFLES && !V::SHUFFLES {
        return None;
    }
    let rounds = if V::WIDTH == 32 && !P::NEEDS_SHUFFLES { 2 } else { 1 };
    let width = rounds * V::WIDTH;
    let last = haystack.len().checked_sub(width + probe.reach() - 1)?;
    // After a first, shorter step, one of the loads never crosses a cache line.
    let mut step = width - haystack.as_ptr().addr().wrapping_add(at + probe.reach() - 1) % V::WIDTH;
    while at < last + width {
        let base = at.min(last);
        // SAFETY: `last` is `width + reach - 1` bytes before the end, and `base` is no later.
        let (first, second) = unsafe {
            let from = haystack.as_ptr().add(base);
            (probe.test(vector, from), probe.test(vector, from.add(width - V::WIDTH)))
        };
        if vector.bits(vector.or(first, second)) != 0 {
            let mask =
                (vector.bits(first) | vector.bits(second) << (width - V::WIDTH)) >> (at - base);
            if mask != 0 {
                return Some(Block { base: at, end: base + width, mask });
            }
        }
        (at, step) = (at + step, width);
        while P::IS_LIGHT && width == 64 && at + 64 <= last {
            let mut any = None;
            for round in 0..2 * rounds {
                // SAFETY: these positions end with those of a block at `at + 64`, at most `last`.
                let mask =
                    unsafe { probe.test(vector, haystack.as_ptr().add(at + round * V::WIDTH)) };
                any = Some(match any {
                    Some(any) => vector.or(any, mask),
                    None => mask,
                });
            }
            if let Some(any) = any
                && vector.bits(any) != 0
            {
                break;
            }
            at += 128;
        }
    }
    Some(Block::none(haystack))
}
