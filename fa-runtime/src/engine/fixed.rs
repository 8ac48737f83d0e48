//! Strings of one length, with each position tested on its own and without a branch.

use super::{Dfa, Recognizer};

/// `N` positions, each a union of `K` ranges of bytes. Those numbers are in the type, since only
/// then does the compiler turn the loops into a few vector instructions.
pub struct Fixed<const N: usize, const K: usize> {
    /// The first byte of each range.
    pub lows: [&'static [u8; N]; K],
    /// How far each range goes past its first byte.
    pub widths: [&'static [u8; N]; K],
    /// What answers for a longer haystack, if a position can also be a character beyond ASCII.
    pub if_longer: Option<&'static Dfa>,
}

impl<const N: usize, const K: usize> Fixed<N, K> {
    /// 1 if all of `haystack` matches, or else 0.
    #[inline(always)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        let Some((bytes, [])) = haystack.split_first_chunk::<N>() else {
            return match self.if_longer {
                Some(dfa) if haystack.len() > N => dfa.verdict(haystack),
                _ => 0,
            };
        };
        // The last block overlaps the one before, so that no position is left to scalar code.
        let faults = match N {
            ..4 => self.faults::<1>(bytes),
            4..8 => self.faults::<4>(bytes),
            8..16 => self.faults::<8>(bytes),
            _ => self.faults::<16>(bytes),
        };
        (faults == 0) as u32
    }

    #[inline(always)]
    const fn faults<const LANES: usize>(&self, bytes: &[u8; N]) -> u8 {
        let (mut faults, mut block) = ([0; LANES], 0);
        while block < N {
            let base = if block + LANES > N { N - LANES } else { block };
            let mut lane = 0;
            while lane < LANES {
                faults[lane] |= self.distance(bytes, base + lane);
                lane += 1;
            }
            block += LANES;
        }
        let (mut any, mut lane) = (0, 0);
        while lane < LANES {
            any |= faults[lane];
            lane += 1;
        }
        any
    }

    /// 0 if the byte at `at` is in one of its ranges.
    #[inline(always)]
    const fn distance(&self, bytes: &[u8; N], at: usize) -> u8 {
        let (mut least, mut range) = (u8::MAX, 0);
        while range < K {
            let above = bytes[at].wrapping_sub(self.lows[range][at]);
            let distance = above.saturating_sub(self.widths[range][at]);
            least = if distance < least { distance } else { least };
            range += 1;
        }
        least
    }
}

impl<const N: usize, const K: usize> Recognizer for Fixed<N, K> {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}
