//! What the bytes of a set's characters can be.

use crate::alphabet::byte_set::ByteSet;
use crate::alphabet::units::UnitSet;

/// Of a set with more ranges than this, only the first bytes are worked out exactly.
const EXACT_RANGES: usize = 24;

/// For each length that the UTF-8 forms of `set` have, what each of their bytes can be.
pub(super) fn spellings(set: &UnitSet) -> Vec<Vec<ByteSet>> {
    let all = set.ranges();
    if set.is_ascii() {
        return vec![vec![ByteSet::of_ranges(all)]];
    }
    let lengths =
        [(0, 0x7F, 0), (0x80, 0x7FF, 0xC0), (0x800, 0xFFFF, 0xE0), (0x1_0000, 0x10_FFFF, 0xF0)];
    let mut spellings = Vec::new();
    for (continuations, (first, last, lead)) in lengths.into_iter().enumerate() {
        let within =
            &all[all.partition_point(|r| r.1 < first)..all.partition_point(|r| r.0 <= last)];
        let [lowest, highest] = match within {
            [] => continue,
            [only] => [*only, *only],
            [lowest, .., highest] => [*lowest, *highest],
        };
        let hull = [(lowest.0, highest.1)];
        let mut spelling = vec![ByteSet::default(); continuations + 1];
        let is_rough = within.len() > EXACT_RANGES && lead != 0;
        for &(low, high) in if is_rough { &hull } else { within } {
            for (position, set) in spelling.iter_mut().enumerate() {
                let shift = 6 * (continuations - position);
                let (low, high) = (low.max(first) >> shift, high.min(last) >> shift);
                let continuation = |low, high| ByteSet::of_ranges(&[(0x80 | low, 0x80 | high)]);
                *set |= match (low & 63, high & 63) {
                    _ if position == 0 => ByteSet::of_ranges(&[(lead | low, lead | high)]),
                    _ if high - low >= 63 => continuation(0, 63),
                    (low, high) if low <= high => continuation(low, high),
                    (low, high) => continuation(low, 63) | continuation(0, high),
                };
            }
        }
        if is_rough {
            spelling[0] = spelling[0] & leads(within, lead, 6 * continuations);
        }
        spellings.push(spelling);
    }
    spellings
}

/// The first bytes of `ranges`, which are `marker` and the bits of a code point from `shift` on.
fn leads(mut ranges: &[(u32, u32)], marker: u32, shift: usize) -> ByteSet {
    let mut leads = ByteSet::default();
    while let [(low, high), later @ ..] = ranges {
        // The last range may go on into characters of more bytes.
        let (low, high) = (low >> shift, (high >> shift).min(0xFF - marker));
        leads |= ByteSet::of_ranges(&[(marker | low, marker | high)]);
        ranges = &later[later.partition_point(|range| range.1 >> shift <= high)..];
    }
    leads
}
