//! Passes over the bytes of one class.

use super::Baseline;
use super::instructions::{Vector, first_bits, within_any};
use crate::alphabet::utf8::marked_end;
use crate::layout::ByteRange;

/// Moves on from `at` over bytes in `ranges`. In a haystack shorter than a register it stays.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(haystack: &[u8], at: usize, ranges: [ByteRange; N]) -> usize {
    skip_with(Baseline, &haystack[..marked_end(haystack)], at, &ranges, Reach::End)
}

/// As [`skip`], but it may stop early, between two characters, within a register's width of the
/// end. Each call is then a few cycles shorter, which suits a long haystack with many short runs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_inside<const N: usize>(haystack: &[u8], at: usize, ranges: [ByteRange; N]) -> usize {
    skip_with(Baseline, haystack, at, &ranges, Reach::LastRegister)
}

/// Up to where a skip can start to read a register.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    End,
    LastRegister,
}

/// Moves back from `end` over bytes in `ranges`, to `floor` at most. It may stop early within a
/// register's width of the haystack's start.
#[inline(always)]
pub(crate) fn skip_back<const N: usize>(
    haystack: &[u8],
    floor: usize,
    end: usize,
    ranges: [ByteRange; N],
) -> usize {
    skip_back_with(Baseline, haystack, floor, end, &ranges)
}

#[inline(always)]
pub(super) fn skip_with<V: Vector>(
    vector: V,
    haystack: &[u8],
    mut at: usize,
    ranges: &[ByteRange],
    reach: Reach,
) -> usize {
    let Some(last) = haystack.len().checked_sub(V::WIDTH) else { return at };
    let limit = match reach {
        Reach::End => haystack.len(),
        Reach::LastRegister => last + 1,
    };
    let from = at;
    while at < limit {
        let base = at.min(last);
        // SAFETY: `base` is at least `WIDTH` bytes before the end of the haystack.
        let bytes = unsafe { vector.load(haystack.as_ptr().add(base)) };
        let members =
            vector.spread_bits(within_any(vector, bytes, ranges)) >> ((at - base) * V::SPREAD);
        let run = members.trailing_ones() as usize / V::SPREAD;
        if run < V::WIDTH {
            return at + run;
        }
        at += V::WIDTH;
    }
    // A stop at the limit may lie inside a character.
    while at > from && at < haystack.len() && haystack[at] & 0xC0 == 0x80 {
        at -= 1;
    }
    at
}

#[inline(always)]
pub(super) fn skip_back_with<V: Vector>(
    vector: V,
    haystack: &[u8],
    floor: usize,
    mut end: usize,
    ranges: &[ByteRange],
) -> usize {
    while end > floor && (V::WIDTH..=haystack.len()).contains(&end) {
        end -= V::WIDTH;
        // SAFETY: `end` is now at least `WIDTH` bytes before the end of the haystack.
        let bytes = unsafe { vector.load(haystack.as_ptr().add(end)) };
        let others = !vector.spread_bits(within_any(vector, bytes, ranges))
            & first_bits(V::WIDTH * V::SPREAD);
        if let Some(last) = others.checked_ilog2() {
            return floor.max(end + last as usize / V::SPREAD + 1);
        }
    }
    floor.max(end)
}
