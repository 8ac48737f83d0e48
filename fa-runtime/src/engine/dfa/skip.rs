//! Skips the bytes on which a state stays where it is, a block at a time, in a `const fn`.

use crate::layout::SKIP_LANES as LANES;

const BLOCK: usize = 64;
/// The bytes that are stepped through before the first try, and the most between two tries.
/// Each wait is one less than a power of two, which a shift DFA reads with no padding.
const FIRST_WAIT: usize = 31;
const LONGEST_WAIT: usize = (1 << 14) - 1;

/// A state, and bytes that lead from it to itself.
pub struct Loop {
    /// The state, as the shift table numbers it.
    pub state: u32,
    /// For each range of those bytes, its first byte and then its width, each in all the lanes.
    pub ranges: &'static [u8],
}

impl Loop {
    /// Written without branches, so that it is vectorised.
    #[inline(always)]
    const fn covers(&self, block: &[u8; BLOCK]) -> bool {
        let (mut distances, mut ranges) = ([u8::MAX; BLOCK], self.ranges);
        while let Some((range, rest)) = ranges.split_first_chunk::<{ 2 * LANES }>() {
            let mut base = 0;
            while base < BLOCK {
                let mut lane = 0;
                while lane < LANES {
                    let above = block[base + lane].wrapping_sub(range[lane]);
                    let (distance, least) =
                        (above.saturating_sub(range[LANES + lane]), distances[base + lane]);
                    distances[base + lane] = if distance < least { distance } else { least };
                    lane += 1;
                }
                base += LANES;
            }
            ranges = rest;
        }
        let (mut any, mut lane) = (0, 0);
        while lane < BLOCK {
            any |= distances[lane];
            lane += 1;
        }
        any == 0
    }
}

/// Spaces out the tries at skipping: the more of them fail, the further apart.
pub(super) struct Pace(usize);

impl Pace {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self(FIRST_WAIT)
    }

    /// How many bytes to step through before the next try.
    #[inline(always)]
    pub(super) const fn wait(&self) -> usize {
        self.0
    }

    /// What is left of `bytes` after the blocks that keep `state`.
    #[inline(always)]
    pub(super) const fn skip<'h>(
        &mut self,
        mut loops: &[Loop],
        state: u32,
        mut bytes: &'h [u8],
    ) -> &'h [u8] {
        self.0 = (2 * self.0 + 1) & LONGEST_WAIT;
        while let [candidate, later @ ..] = loops {
            while let Some((block, rest)) = bytes.split_first_chunk() {
                if candidate.state != state || !candidate.covers(block) {
                    break;
                }
                (self.0, bytes) = (BLOCK - 1, rest);
            }
            loops = later;
        }
        bytes
    }
}
