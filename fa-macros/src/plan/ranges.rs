//! Sets of bytes as the few wrapping ranges that vector code can test.

use fa_automata::stages::ByteSet;

use crate::layout::ByteRange;
use crate::plan::frequency::share;

/// The bytes beyond ASCII.
pub const HIGH: ByteSet = ByteSet(0, u128::MAX);

/// Exactly `set`.
pub fn exact(set: ByteSet) -> Vec<ByteRange> {
    let mut ranges = set.ranges();
    if let [(0, high), .., (low, u8::MAX)] = ranges[..] {
        ranges.pop();
        ranges[0] = (low, high);
    }
    ranges.into_iter().map(|(low, high)| ByteRange::new(low, high)).collect()
}

/// The bytes that go on with a character.
pub const CONTINUATIONS: ByteSet = ByteSet(0, u64::MAX as u128);

/// `ranges`, repeated until there are `count` of them. There has to be one.
pub fn filled(ranges: &[ByteRange], count: usize) -> Vec<ByteRange> {
    ranges.iter().copied().cycle().take(count).collect()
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
        let rank = |range: &ByteRange| share(members(&[*range]) | ByteSet::range(0, 0));
        ranges.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
        ranges.truncate(limit);
    }
    ranges
}

/// At most `limit` ranges that hold `set` and as little else of common text as may be.
pub fn around(set: ByteSet, limit: usize) -> Vec<ByteRange> {
    let gaps = members(&inside(!set, limit));
    exact(!gaps)
}

/// The bits in which the members of `set` differ, and a member with those set, if `set` has every
/// such byte, as the two cases of a letter do.
pub fn as_masked(set: ByteSet) -> Option<(u8, u8)> {
    let first = set.iter().next().filter(|_| set.count().is_power_of_two())?;
    let ignored = set.iter().fold(0, |bits, byte| bits | byte ^ first);
    (1 << ignored.count_ones() == set.count()).then_some((ignored, first | ignored))
}
