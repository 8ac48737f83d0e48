//! Finds the next block in which a probe holds.

use super::instructions::{Task, Vector, first_bits};
use super::probes::{Probe, Source};
use super::with_widest;

/// The registers that are tested before any bits are made of them.
const MOST_ROUNDS: usize = 4;

/// The positions from `base` to `end`, with a bit for each. The last bit stands for any past 64.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    pub(crate) base: usize,
    pub(crate) end: usize,
    pub(crate) mask: u64,
}

impl Block {
    #[inline(always)]
    pub(crate) fn none(haystack: &[u8]) -> Self {
        Self { base: haystack.len(), end: haystack.len(), mask: 0 }
    }

    /// Positions that a scan cannot judge, so that each has to count.
    #[inline(always)]
    pub(crate) fn untested(base: usize, end: usize) -> Self {
        Self { base, end, mask: u64::MAX }
    }

    /// Whether every position counts.
    #[inline(always)]
    pub(crate) fn is_full(&self) -> bool {
        self.mask == u64::MAX
    }

    /// The first position from `floor` on whose bit is set.
    #[inline(always)]
    pub(crate) fn first_from(&self, floor: usize) -> Option<usize> {
        let floor = floor.max(self.base);
        let ahead = if floor < self.end { self.mask >> (floor - self.base).min(63) } else { 0 };
        (ahead != 0).then(|| floor + ahead.trailing_zeros() as usize)
    }
}

/// The first block from `from` on in which `probe` holds somewhere; an empty one if there is none.
#[inline(always)]
pub(crate) fn scan<P: Probe>(probe: &P, haystack: &[u8], from: usize) -> Block {
    with_widest(Scan { probe, confirms: false }, haystack, from)
}

/// A place where a whole register can be read at each offset up to `last_offset`.
#[derive(Clone, Copy)]
struct Inside {
    from: *const u8,
    /// How many registers further on it is. Added last, it becomes a constant of the load.
    round: usize,
    last_offset: u8,
}

impl Inside {
    /// # Safety
    ///
    /// `haystack` must have `(round + 1) * WIDTH + last_offset` bytes from `at` on, for the `V`
    /// that will read it.
    #[inline(always)]
    unsafe fn new(haystack: &[u8], at: usize, round: usize, last_offset: u8) -> Self {
        // SAFETY: `at` is inside the haystack.
        Self { from: unsafe { haystack.as_ptr().add(at) }, round, last_offset }
    }
}

impl Source for Inside {
    #[inline(always)]
    fn at<V: Vector>(self, vector: V, offset: u8) -> V::Bytes {
        // SAFETY: the maker vouches for the bytes, and a probe passes on the `V` that it is given.
        unsafe {
            vector
                .load(self.from.add(offset.min(self.last_offset).into()).add(self.round * V::WIDTH))
        }
    }
}

/// At most a register of positions, near the end of a haystack.
#[derive(Clone, Copy)]
struct Ending<'h> {
    /// It has at least `end + last_offset` bytes.
    haystack: &'h [u8],
    /// The position after the last.
    end: usize,
    /// How many there are.
    count: usize,
    last_offset: u8,
}

impl Source for Ending<'_> {
    #[inline(always)]
    fn at<V: Vector>(self, vector: V, offset: u8) -> V::Bytes {
        let from = usize::from(offset.min(self.last_offset));
        // SAFETY: `haystack` has at least `end + last_offset` bytes.
        vector.load_last(unsafe { self.haystack.get_unchecked(from..from + self.end) }, self.count)
    }
}

/// What [`scan`] runs.
pub(crate) struct Scan<'p, P> {
    pub(crate) probe: &'p P,
    /// Whether the probe's further tests are made too.
    pub(crate) confirms: bool,
}

impl<P: Probe> Task for Scan<'_, P> {
    type Output = Block;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], mut at: usize) -> Block {
        let (probe, last_offset) = (self.probe, self.probe.last_offset());
        if P::NEEDS_SHUFFLES && !V::SHUFFLES {
            return Block::untested(at, haystack.len());
        }
        let positions = haystack.len().saturating_sub(last_offset.into());
        let rounds = match V::WIDTH {
            32 if !P::NEEDS_SHUFFLES => 2,
            16 if V::SCANS_ENDS => MOST_ROUNDS,
            _ => 1,
        };
        let width = rounds * V::WIDTH;
        if let Some(last) = positions.checked_sub(width) {
            let address = haystack.as_ptr().addr().wrapping_add(probe.usual_offset().into());
            while at <= last {
                // SAFETY: `last` is `width + last_offset` bytes before the end, and a round is
                // within `width`.
                let source =
                    |round: usize| unsafe { Inside::new(haystack, at, round, last_offset) };
                let first = probe.test(vector, source(0));
                let (mut passed, mut any) = ([first; MOST_ROUNDS], first);
                for (round, passed) in (1..rounds).zip(&mut passed[1..]) {
                    *passed = probe.test(vector, source(round));
                    any = vector.or(any, *passed);
                }
                if vector.any(any) {
                    let mut mask = 0;
                    for (round, &passed) in (0..rounds).zip(&passed) {
                        let passed = if self.confirms {
                            probe.confirm(vector, source(round), passed)
                        } else {
                            passed
                        };
                        mask |= vector.bits(passed) << (round * V::WIDTH);
                    }
                    if mask != 0 {
                        return Block { base: at, end: at + width, mask };
                    }
                }
                // After a first, shorter step, one of the loads never crosses a cache line.
                at = (address.wrapping_add(at + width) & !(V::WIDTH - 1)).wrapping_sub(address);
                while P::IS_LIGHT && width == 64 && at + 64 <= last {
                    let mut any = first;
                    for round in 0..2 * rounds {
                        // SAFETY: the last round ends with the block at `at + 64`, at most `last`.
                        let mask = probe
                            .test(vector, unsafe { Inside::new(haystack, at, round, last_offset) });
                        any = if round == 0 { mask } else { vector.or(any, mask) };
                    }
                    if vector.any(any) {
                        break;
                    }
                    at += 128;
                }
            }
        }
        if !V::SCANS_ENDS && at < positions {
            return Block::untested(at, haystack.len());
        }
        // Near the end, loads are dear, so candidates are left to the machine unconfirmed.
        while V::SCANS_ENDS && at < positions {
            let tested = (positions - at).min(V::WIDTH);
            let mask = if V::WIDTH == 16 && positions >= V::WIDTH {
                // These registers have no partial loads, so the last one overlaps those before it.
                let base = at.min(positions - V::WIDTH);
                // SAFETY: `base` is at least `WIDTH + last_offset` bytes before the end.
                vector.bits(
                    probe.test(vector, unsafe { Inside::new(haystack, base, 0, last_offset) }),
                ) >> (at - base)
            } else {
                let ending = Ending { haystack, end: at + tested, count: tested, last_offset };
                vector.bits(probe.test(vector, ending)) & first_bits(tested)
            };
            if mask != 0 {
                // A block that reaches the end spares the next scan.
                let end = if tested < V::WIDTH { haystack.len() } else { at + tested };
                return Block { base: at, end, mask };
            }
            at += V::WIDTH;
        }
        Block::none(haystack)
    }
}
