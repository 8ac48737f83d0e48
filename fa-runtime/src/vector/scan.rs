//! Finds the next block in which a probe holds.

use core::panic::RefUnwindSafe;

use super::instructions::{Task, Vector, first_bits};
use super::probes::{Bytes, Probe, Source};
use super::{one_by_one, with_widest};

/// The registers that are tested before any bits are made of them.
const MOST_ROUNDS: usize = 4;
/// A scan for the rarest byte alone pays if it passes this much, and is then tried again at once.
const LONG_LEAP: usize = 1024;
/// After short leaps the wait for the next doubles, up to this.
const LONGEST_WAIT: usize = 1 << 15;
/// The bytes that a leap tests in one round.
const LEAP: usize = 128;
/// A scan that is started again has just found something, so its rarest byte may well be common.
const FIRST_WAIT: usize = 1024;

/// A fast search for the places that pass some test.
pub trait Scan: Sync + RefUnwindSafe {
    /// Sets `block` to the first from `from` on that has such a place, or else to an empty one. It
    /// is not returned, so that the way to the processor's own code is nothing but jumps.
    fn scan(&self, haystack: &[u8], from: usize, block: &mut Block);

    /// The first such place from `from` on.
    #[inline(always)]
    fn first(&self, haystack: &[u8], from: usize) -> Option<usize>
    where
        Self: Sized,
    {
        let mut block = Block::UNSCANNED;
        self.scan(haystack, from, &mut block);
        block.first()
    }
}

/// The positions from `base` to `end`, with a bit for each of the first 64. No later one passes.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub(crate) base: usize,
    pub(crate) end: usize,
    pub(crate) mask: u64,
}

impl Block {
    /// What is known before the first scan.
    pub(crate) const UNSCANNED: Self = Self { base: 0, end: 0, mask: 0 };

    #[inline(always)]
    pub(crate) fn none(haystack: &[u8]) -> Self {
        Self { base: haystack.len(), end: haystack.len(), mask: 0 }
    }

    /// Whether so many positions pass that a DFA over all of it costs less than an attempt at each.
    /// In Russian, a scan for `\p{Lu}` passes every other byte.
    #[inline(always)]
    pub(crate) fn is_dense(&self) -> bool {
        self.mask.count_ones() >= 12
    }

    /// The first position whose bit is set.
    #[inline(always)]
    pub(crate) fn first(&self) -> Option<usize> {
        if self.mask == 0 { None } else { Some(self.base + self.mask.trailing_zeros() as usize) }
    }

    /// The first position from `floor` on whose bit is set.
    #[inline(always)]
    pub(crate) fn first_from(&self, floor: usize) -> Option<usize> {
        let passed = floor.saturating_sub(self.base);
        let ahead = if passed < 64 { self.mask >> passed } else { 0 };
        if ahead == 0 { None } else { Some(self.base + passed + ahead.trailing_zeros() as usize) }
    }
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

/// The last few positions of a haystack.
#[derive(Clone, Copy)]
struct Ending {
    from: *const u8,
    /// How many there are. If it is negative, `from` is that far past them.
    count: isize,
    last_offset: u8,
}

impl Source for Ending {
    #[inline(always)]
    fn at<V: Vector>(self, vector: V, offset: u8) -> V::Bytes {
        let from = self.from.wrapping_add(offset.min(self.last_offset).into());
        // SAFETY: `ProbeScan` makes it for a haystack that has `last_offset` bytes after these
        // positions, and at least four positions in all if `V` needs those.
        unsafe { vector.load_first(from, self.count) }
    }
}

/// [`Scan::scan`] for any probe.
#[inline(always)]
pub(super) fn scan(probe: &impl Probe, haystack: &[u8], from: usize, block: &mut Block) {
    if cfg!(fa_unoptimised) {
        one_by_one::scan(probe, haystack, from, block)
    } else {
        with_widest(ProbeScan(probe, block), haystack, from)
    }
}

/// It tests fewer than 64 positions itself, as a line has, and leaves any more to [`LongScan`].
pub(super) struct ProbeScan<'s, P>(pub(super) &'s P, pub(super) &'s mut Block);

impl<P: Probe> Task for ProbeScan<'_, P> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) {
        let (last_offset, Self(probe, block)) = (self.0.last_offset(), self);
        if P::NEEDS_SHUFFLES && !V::SHUFFLES {
            return match probe.rarest() {
                Some(&rarest) => vector.call(ProbeScan(&Bytes([rarest]), block), haystack, at),
                None => one_by_one::scan(probe, haystack, at, block),
            };
        }
        let positions = haystack.len().saturating_sub(last_offset.into());
        let count = positions.saturating_sub(at);
        if count >= 64 {
            return vector.call(LongScan(probe, block), haystack, at);
        }
        if count == 0 {
            return *block = Block::none(haystack);
        }
        if V::IS_SPARE || V::WIDTH == 32 && positions < 4 {
            return one_by_one::scan(probe, haystack, at, block);
        }
        let (mut mask, mut tested) = (0, 0);
        // Two wide registers cost less than a branch on the length.
        while tested < if V::WIDTH < 32 { count } else { 64 } {
            let bits = if V::WIDTH == 16 && positions >= V::WIDTH {
                // These registers have no partial loads, so the last one overlaps those before it.
                let base = (at + tested).min(positions - V::WIDTH);
                // SAFETY: `base` is at least `WIDTH + last_offset` bytes before the end.
                let source = unsafe { Inside::new(haystack, base, 0, last_offset) };
                vector.bits(probe.test(vector, source)) >> (at + tested - base)
            } else {
                let from = haystack.as_ptr().wrapping_add(at + tested);
                let count = count as isize - tested as isize;
                vector.bits(probe.test(vector, Ending { from, count, last_offset }))
            };
            (mask, tested) = (mask | bits << tested, tested + V::WIDTH);
        }
        *block = Block { base: at, end: haystack.len(), mask: mask & first_bits(count) };
    }
}

/// The scan of a long haystack. It is a function of its own, so that a line does not pay for
/// setting it up.
struct LongScan<'s, P>(&'s P, &'s mut Block);

impl<P: Probe> Task for LongScan<'_, P> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) {
        match self.in_whole_blocks(vector, haystack, at) {
            Ok(block) => *self.1 = block,
            Err(rest) => call_apart(vector, ProbeScan(self.0, self.1), haystack, rest),
        }
    }
}

/// Between two functions with target features, Rust 1.95 may inline in spite of `inline(never)`.
/// This one has none, and so keeps `task` from being compiled twice.
#[inline(never)]
fn call_apart<V: Vector, T: Task>(vector: V, task: T, haystack: &[u8], at: usize) -> T::Output {
    vector.call(task, haystack, at)
}

impl<P: Probe> LongScan<'_, P> {
    /// The first block that passes, or else where too few positions are left for one.
    ///
    /// It leaps ahead by the rarest byte alone, which is faster. Where that byte proves common in
    /// the text at hand, it leaps less and less often.
    #[inline(always)]
    fn in_whole_blocks<V: Vector>(
        &self,
        vector: V,
        haystack: &[u8],
        mut at: usize,
    ) -> Result<Block, usize> {
        let (probe, last_offset) = (self.0, self.0.last_offset());
        let positions = haystack.len().saturating_sub(last_offset.into());
        let rounds = match V::WIDTH {
            32 => 2,
            16 if !V::IS_SPARE => MOST_ROUNDS,
            _ => 1,
        };
        let width = rounds * V::WIDTH;
        let last = positions.checked_sub(width).ok_or(at)?;
        // With no rare byte, one that passes everywhere saves compiling a second loop.
        let rarest = Bytes([*probe.rarest().unwrap_or(&[0, u8::MAX, u8::MAX])]);
        let leaps = width == 64 || P::NEEDS_SHUFFLES;
        let address = haystack.as_ptr().addr().wrapping_add(rarest.last_offset().into());
        // The first step is shorter, so that from then on one of the loads never crosses a cache
        // line.
        let mut step = width - address.wrapping_add(at) % V::WIDTH;
        let mut wait = if probe.rarest().is_some() { FIRST_WAIT } else { LONGEST_WAIT };
        while at <= last {
            let stop = if leaps { last.min(at + wait) } else { last };
            while at <= stop {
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
                        mask |= vector.bits(passed) << (round * V::WIDTH);
                    }
                    return Ok(Block { base: at, end: at + width, mask });
                }
                (at, step) = (at + step, width);
            }
            if leaps {
                let from = at;
                at = leap(vector, &rarest, haystack, at);
                wait = if at - from >= LONG_LEAP {
                    LEAP
                } else {
                    LONGEST_WAIT.min(2 * wait + FIRST_WAIT)
                };
            }
        }
        Err(at)
    }
}

/// Passes 128 positions at a time from `at` on, while `byte` holds at none of them.
#[inline(always)]
fn leap<V: Vector>(vector: V, byte: &Bytes<1>, haystack: &[u8], mut at: usize) -> usize {
    let offset = byte.last_offset();
    let Some(last) = haystack.len().checked_sub(LEAP + usize::from(offset)) else { return at };
    while at <= last {
        // SAFETY: `last` is `128 + offset` bytes before the end.
        let source = |round: usize| unsafe { Inside::new(haystack, at, round, offset) };
        let mut any = byte.test(vector, source(0));
        for round in 1..LEAP / V::WIDTH {
            any = vector.or(any, byte.test(vector, source(round)));
        }
        if vector.any(any) {
            break;
        }
        at += LEAP;
    }
    at
}
