//! A scanner that tests the rarest positions of a window together.

use fa_automata::stages::ByteSet;

use crate::layout::ByteRange;
use crate::plan::frequency::share;
use crate::plan::masks::classes::{Leads, Nibbles, nibbles};
use crate::plan::ranges;
use crate::plan::search::cost::{Estimate, choose_greedily, pass_rate_beside};
use crate::plan::search::window::Window;

const MOST_TESTS: usize = 4;
const FEWEST_OTHERS: usize = 3;
const MOST_OTHERS: usize = 16;
const MOST_RANGES: usize = 3;
/// Fewer ranges are taken if they let at most this many times as much through.
const TOLERATED_EXCESS: f64 = 1.3;

/// The test of one byte of a window.
pub struct Position {
    pub test: Test,
    pub offset: u8,
    /// How much of a haystack passes it.
    share: f64,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Test {
    /// A byte, with the bits of `ignored` set, equals `value`.
    Masked {
        ignored: u8,
        value: u8,
    },
    Ranges(Vec<ByteRange>),
    /// Exactly the set, and ranges around it for a processor that cannot look bytes up.
    Scattered(Nibbles, Vec<ByteRange>),
}

/// The tests for `window`, and their cost. There may be none.
pub fn rarest(window: &Window) -> (Vec<Position>, f64) {
    let mut by_rarity: Vec<_> = window.sets.iter().map(|&set| share(set)).zip(0u8..).collect();
    by_rarity.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    let position = |&(_, offset): &(f64, u8)| {
        let (test, share) = Test::for_set(window.sets[usize::from(offset)]);
        Position { test, offset, share }
    };
    let choices = by_rarity.iter().take(2 * MOST_TESTS).map(position).collect();
    let cost = |tests: &[&Position]| estimate(tests).cycles(&window.look_back);
    let (mut tests, cost) = choose_greedily(choices, MOST_TESTS, cost);
    // The tests are in the scanner's type, so in one order, more patterns share its code.
    tests.sort_by_key(|position| position.test.instructions());
    (tests, cost)
}

/// The single bytes of `window` that `tested` leave out, if they are worth a second test. Each is
/// an offset, and the fields of [`Test::Masked`].
pub fn others(window: &Window, tested: &[Position]) -> Vec<[u8; 3]> {
    let single = |(&set, offset): (&ByteSet, u8)| {
        let (ignored, value) = ranges::as_masked(set).filter(|_| set.count() <= 2)?;
        let is_new = tested.iter().all(|position| position.offset != offset);
        is_new.then_some([offset, ignored, value])
    };
    let others: Vec<_> = window.sets.iter().zip(0..).filter_map(single).take(MOST_OTHERS).collect();
    if others.len() >= FEWEST_OTHERS { others } else { Vec::new() }
}

fn estimate(tests: &[&Position]) -> Estimate {
    let pass_rate = |(index, next): (usize, &&Position)| {
        pass_rate_beside(next.share, next.offset, tests[..index].iter().map(|test| test.offset))
    };
    Estimate {
        instructions: tests.iter().map(|position| position.test.instructions()).sum(),
        pass_rate: tests.iter().enumerate().map(pass_rate).product(),
    }
}

impl Test {
    /// The cheapest test that lets little more than `set` through, and the share that it does.
    fn for_set(set: ByteSet) -> (Self, f64) {
        let exact = share(set);
        if let Some((ignored, value)) = ranges::as_masked(set) {
            return (Self::Masked { ignored, value }, exact);
        }
        // `share` discounts other scripts in a set that has ASCII too. If `set` is all of another
        // script, a range that strays into ASCII must not earn it that discount.
        let passed = |ranges: &[ByteRange]| {
            let all = ranges::members(ranges);
            if set.0 == 0 {
                share(ByteSet(0, all.1)) + share(ByteSet(all.0, 0))
            } else {
                share(all)
            }
        };
        let fits = |ranges: &Vec<ByteRange>| passed(ranges) <= exact * TOLERATED_EXCESS;
        let ranges = (1..MOST_RANGES).map(|limit| ranges::around(set, limit)).find(fits);
        let ranges = ranges.unwrap_or_else(|| ranges::around(set, MOST_RANGES));
        let share = passed(&ranges).min(1.0);
        // Ranges around the first bytes of `\d` seem cheap, but let all Chinese text through.
        let admits_scripts = ranges::members(&ranges) & !set & Leads::EVERY != ByteSet::default();
        match nibbles(set).filter(|_| admits_scripts) {
            Some(tables) => (Self::Scattered(tables, ranges), share),
            None => (Self::Ranges(ranges), share),
        }
    }

    fn instructions(&self) -> usize {
        match self {
            Self::Masked { .. } => 2,
            Self::Ranges(ranges) => 1 + 3 * ranges.len(),
            Self::Scattered(..) => 7,
        }
    }
}
