//! Sets of bytes as the few wrapping ranges that vector code can test.

use fa_automata::stages::{ByteSet, IntoVec, sort_by_key};

use crate::layout::ByteRange;
use crate::plan::bytes::frequency::share;

/// The bytes beyond ASCII.
pub const HIGH: ByteSet = ByteSet(0, u128::MAX);

/// Exactly `set`.
pub fn exact(set: ByteSet) -> Vec<ByteRange> {
    let mut ranges = set.ranges();
    if let [(0, high), .., (low, u8::MAX)] = ranges[..] {
        ranges.pop();
        ranges[0] = (low, high);
    }
    ranges.into_iter().map(|(low, high)| ByteRange::new(low, high)).into_vec()
}

pub fn members(ranges: &[ByteRange]) -> ByteSet {
    ranges.iter().fold(ByteSet::default(), |all, &ByteRange { first: low, width }| {
        match low.overflowing_add(width) {
            (high, false) => all | ByteSet::range(low, high),
            (high, true) => all | ByteSet::range(low, u8::MAX) | ByteSet::range(0, high),
        }
    })
}

/// The `limit` commonest ranges of `set`.
pub fn inside(set: ByteSet, limit: usize) -> Vec<ByteRange> {
    let mut ranges = exact(set);
    if ranges.len() > limit {
        // Plain text is the likelier input, so the bytes of other scripts are ranked low.
        let commonness = |range: &ByteRange| share(members(&[*range]) | ByteSet::range(0, 0));
        sort_by_key(&mut ranges, &|range| !(commonness(range) as f32).to_bits());
        ranges.truncate(limit);
    }
    ranges
}
