//! Strings of one length, such as a UUID, with each position tested on its own and without a branch.

use super::{Dfa, Recognizer};

/// Positions that are each a union of a few ranges of bytes.
pub struct Fixed {
    /// How many positions there are.
    pub length: usize,
    /// For each range in turn: its first byte at every position, and then its width at every
    /// position.
    pub ranges: &'static [u8],
    /// What answers for a longer haystack, if a position can also be a character beyond ASCII.
    pub if_longer: Option<&'static Dfa>,
}

impl Fixed {
    /// The verdict on the whole of `haystack`.
    #[inline(always)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        match (self.if_longer, self.length) {
            (Some(dfa), length) if haystack.len() > length => dfa.verdict(haystack),
            (_, length) if haystack.len() != length => 0,
            (_, ..4) => self.fits::<1>(haystack) as u32,
            (_, 4..8) => self.fits::<4>(haystack) as u32,
            (_, 8..16) => self.fits::<8>(haystack) as u32,
            _ => self.fits::<16>(haystack) as u32,
        }
    }

    /// Written so that it is vectorised. The last block overlaps the one before.
    #[inline(always)]
    const fn fits<const LANES: usize>(&self, bytes: &[u8]) -> bool {
        let (mut faults, mut block) = ([0; LANES], 0);
        while block < self.length {
            let base = if block + LANES > self.length { self.length - LANES } else { block };
            let (distances, mut lane) = (self.distances::<LANES>(bytes, base), 0);
            while lane < LANES {
                faults[lane] |= distances[lane];
                lane += 1;
            }
            block += LANES;
        }
        let (mut any, mut lane) = (0, 0);
        while lane < LANES {
            any |= faults[lane];
            lane += 1;
        }
        any == 0
    }

    /// How far each byte from `base` on is from its nearest range.
    #[inline(always)]
    const fn distances<const LANES: usize>(&self, bytes: &[u8], base: usize) -> [u8; LANES] {
        const fn lanes<const LANES: usize>(row: &[u8], base: usize) -> &[u8; LANES] {
            match row.split_at(base).1.first_chunk() {
                Some(lanes) => lanes,
                None => &[0; LANES],
            }
        }
        let (bytes, mut least, mut ranges) =
            (lanes::<LANES>(bytes, base), [u8::MAX; LANES], self.ranges);
        while let Some((range, later)) = ranges.split_at_checked(2 * self.length) {
            let (firsts, widths) =
                (lanes::<LANES>(range, base), lanes::<LANES>(range, self.length + base));
            let mut lane = 0;
            while lane < LANES {
                let distance = bytes[lane].wrapping_sub(firsts[lane]).saturating_sub(widths[lane]);
                least[lane] = if distance < least[lane] { distance } else { least[lane] };
                lane += 1;
            }
            ranges = later;
        }
        least
    }
}

impl Recognizer for Fixed {
    #[inline]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}
