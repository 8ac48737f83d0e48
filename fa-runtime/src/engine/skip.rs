//! Skips the bytes on which a state stays where it is, a block at a time, in a `const fn`.

use super::{ByteRange, utf8};

const BLOCK: usize = 64;
/// The most bytes that are stepped through between two tries.
const LONGEST_WAIT: usize = 2048;

/// A state, and bytes that lead from it to itself.
pub struct Loop {
    /// The state's place in the machine.
    pub state: u32,
    /// The bytes.
    pub ranges: &'static [ByteRange],
    /// Whether they include the bytes of characters beyond ASCII, which must not be split.
    pub wide: bool,
}

impl Loop {
    /// Written without branches, so that it is vectorised.
    #[inline(always)]
    const fn covers(&self, block: &[u8; BLOCK]) -> bool {
        let (mut distances, mut ranges) = ([u8::MAX; BLOCK], self.ranges);
        while let [(low, width), rest @ ..] = ranges {
            let mut lane = 0;
            while lane < BLOCK {
                let distance = block[lane].wrapping_sub(*low).saturating_sub(*width);
                distances[lane] =
                    if distance < distances[lane] { distance } else { distances[lane] };
                lane += 1;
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

    #[inline(never)]
    const fn skip(&self, haystack: &[u8], from: usize) -> usize {
        let mut at = from;
        while let Some((_, rest)) = haystack.split_at_checked(at)
            && let Some(block) = rest.first_chunk()
            && self.covers(block)
        {
            at += BLOCK;
        }
        while self.wide && from < at && at < haystack.len() && utf8::is_continuation(haystack[at]) {
            at -= 1;
        }
        at
    }
}

/// Spaces out the tries at skipping: the more of them fail, the further apart.
pub(super) struct Pace(usize);

impl Pace {
    #[inline(always)]
    pub(super) const fn new(first_wait: usize) -> Self {
        Self(first_wait)
    }

    /// Where to stop stepping and try again.
    #[inline(always)]
    pub(super) const fn pause(&self, at: usize, end: usize) -> usize {
        if end - at < 2 * self.0 { end } else { at + self.0 }
    }

    #[inline(always)]
    pub(super) const fn skip(
        &mut self,
        mut loops: &[Loop],
        state: u32,
        haystack: &[u8],
        at: usize,
    ) -> usize {
        while let [candidate, rest @ ..] = loops {
            if candidate.state == state {
                let reached = candidate.skip(haystack, at);
                if reached > at {
                    self.0 = BLOCK;
                    return reached;
                }
            }
            loops = rest;
        }
        self.0 += if self.0 < LONGEST_WAIT { self.0 } else { 0 };
        at
    }
}
