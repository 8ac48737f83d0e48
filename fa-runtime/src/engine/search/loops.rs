//! Passes over the bytes on which a searching DFA stays where it is, as it does in `.*`.

use crate::engine::steps;
use crate::layout::{ByteRange, LOOP_RANGES};
use crate::vector::{self, Lone, Ranges};

/// Up to here, a run is passed without the cost of choosing wider instructions.
const SHORT_RUN: usize = 96;

/// A state that nearly all text leaves as it is.
pub struct SkipState {
    /// Its number.
    pub state: u32,
    /// Bytes that lead from it to itself.
    pub stays: [ByteRange; LOOP_RANGES],
    /// All other bytes.
    pub leaves: Ranges<LOOP_RANGES>,
}

/// The states of one DFA that are worth skipping in.
pub trait Skips {
    /// Whether there are any. If not, no code for them is compiled.
    const ANY: bool;

    /// The entry for `state`, if it has one.
    fn of(&self, state: u32) -> Option<&SkipState>;
}

/// For a DFA that has none.
pub struct NoSkips;

impl Skips for NoSkips {
    const ANY: bool = false;

    #[inline(always)]
    fn of(&self, _: u32) -> Option<&SkipState> {
        None
    }
}

impl Skips for &[SkipState] {
    const ANY: bool = true;

    #[inline(always)]
    fn of(&self, state: u32) -> Option<&SkipState> {
        self.iter().find(|entry| entry.state == state)
    }
}

impl SkipState {
    /// How far from `at` on the state is known to stay.
    #[inline(always)]
    pub(super) fn forward(&self, haystack: &[u8], at: usize) -> usize {
        let near = haystack.len().min(at + SHORT_RUN);
        let mut end = vector::skip(&haystack[..near], at, self.stays);
        if end == at + SHORT_RUN {
            end = self.far_forward(haystack, end);
        }
        steps::count(end - at);
        end
    }

    #[inline(never)]
    fn far_forward(&self, haystack: &[u8], at: usize) -> usize {
        let [only, ..] = self.leaves.ranges;
        // Mostly one byte ends the run, as in `.*`, and a scan for that alone is twice as fast.
        let block = if only.width == 0 && self.leaves.ranges == [only; LOOP_RANGES] {
            vector::scan(&Lone { offset: 0, value: only.first }, haystack, at)
        } else {
            vector::scan(&self.leaves, haystack, at)
        };
        block.first_from(at).unwrap_or(haystack.len())
    }

    /// How far back from `end` the state is known to stay, to `floor` at most.
    #[inline(always)]
    pub(super) fn back(&self, haystack: &[u8], floor: usize, end: usize) -> usize {
        let start = vector::skip_back(haystack, floor, end, &self.stays);
        steps::count(end - start);
        start
    }
}
