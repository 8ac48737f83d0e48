//! The few kinds of character beyond ASCII that most patterns tell apart.
//!
//! `\w` has some 770 ranges. But `\w`, `\d`, `\s`, `\b`, negated classes and `(?i)` on ASCII
//! letters together split the other characters into only six kinds. A pattern whose sets are all
//! made of whole kinds gets its alphabet without looking at those ranges, and shares one table at
//! run time.

use std::sync::LazyLock;

use crate::alphabet::units::{LAST_CHAR, UnitSet};

/// How many kinds there are.
pub const KINDS: usize = 6;

/// The kinds are numbered in the order of their first characters.
const OTHER: u32 = 0;
const SPACE: u32 = 1;
const WORD: u32 = 2;
/// `ſ`, which `(?i)s` matches.
const LONG_S: u32 = 3;
const DIGIT: u32 = 4;
/// `K`, which `(?i)k` matches.
const KELVIN: u32 = 5;

/// A bit for each kind.
pub(crate) type Kinds = u8;

const ALL: Kinds = (1 << KINDS) - 1;

/// A bit for each kind of `\w`.
pub const WORD_KINDS: Kinds = 1 << WORD | 1 << LONG_S | 1 << DIGIT | 1 << KELVIN;

/// Where each stretch of characters from U+0080 on starts, and its kind.
pub fn common_stretches() -> &'static [(u32, u32)] {
    static STRETCHES: LazyLock<Vec<(u32, u32)>> = LazyLock::new(|| {
        let single = |code| UnitSet::new([(code, code)]);
        let layers = [
            (UnitSet::named(r"\s"), SPACE),
            (UnitSet::word(), WORD),
            (UnitSet::named(r"\d"), DIGIT),
            (single(0x17F), LONG_S),
            (single(0x212A), KELVIN),
        ];
        layers.iter().fold(vec![(0x80, OTHER)], |below, (set, kind)| painted(&below, set, *kind))
    });
    &STRETCHES
}

/// `stretches`, with the members of `set` beyond ASCII changed to `kind`.
fn painted(stretches: &[(u32, u32)], set: &UnitSet, kind: u32) -> Vec<(u32, u32)> {
    let (mut result, mut next) = (Vec::<(u32, u32)>::new(), 0);
    for &(low, high) in set.ranges().iter().filter(|range| range.0 >= 0x80) {
        while next < stretches.len() && stretches[next].0 <= high + 1 {
            if stretches[next].0 < low {
                result.push(stretches[next]);
            }
            next += 1;
        }
        result.extend_from_slice(&[(low, kind), (high + 1, stretches[next - 1].1)]);
    }
    result.extend_from_slice(&stretches[next..]);
    result
}

/// The kinds that make up the members of `ranges` beyond ASCII. `None` if they have part of a kind.
pub(crate) fn kinds_of(ranges: &[(u32, u32)]) -> Option<Kinds> {
    match ranges.last() {
        None | Some((_, ..0x80)) => return Some(0),
        Some((..=0x80, LAST_CHAR)) => return Some(ALL),
        Some(_) => {}
    }
    let (stretches, mut inside, mut outside) = (common_stretches(), 0, 0);
    let (mut stretch, mut range) = (0, 0);
    while stretch < stretches.len() && inside & outside == 0 {
        let (first, kind) = stretches[stretch];
        stretch += 1;
        let last = if stretch < stretches.len() { stretches[stretch].0 - 1 } else { LAST_CHAR };
        while range < ranges.len() && ranges[range].1 < first {
            range += 1;
        }
        if range == ranges.len() || ranges[range].0 > last {
            outside |= 1 << kind;
        } else if ranges[range].0 <= first && last <= ranges[range].1 {
            inside |= 1 << kind;
        } else {
            return None;
        }
    }
    (inside & outside == 0).then_some(inside)
}
