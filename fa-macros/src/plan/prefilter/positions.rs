//! Scans that test the rarest positions of one window.

use fa_automata::stages::{ByteSet, IntoVec, sort_by_key};

use super::choice::Probe;
use super::cost::{DOUBLED, Estimate, choose_greedily, of_candidate, pass_rate_beside};
use super::teddy::{self, Bucket, Column};
use super::window::Window;
use crate::plan::bytes::frequency::share;
use crate::plan::bytes::masked::Masked;
use crate::plan::bytes::nibbles::nibbles;

const MOST_BYTES: usize = 3;
const INSTRUCTIONS_PER_BYTE: usize = 2;
/// A position that lets more through is not tested merely to be safe.
const COMMON: f64 = 0.3;
/// The share of a class that says much about where a match is, as `[0-9A-F]` does.
const NARROW: f64 = 0.15;

/// The share of a class that says next to nothing, as `[^>]` does.
const WIDE: f64 = 0.85;

/// A position of the window, and how much of a haystack passes its test.
type Test = (u8, f64);

/// Up to three comparisons, and their cost. It makes `least` if so many are worth anything.
pub fn bytes(window: &Window, least: usize) -> Option<(Probe, f64)> {
    let masks = window.sets.iter().map(|&set| Masked::around(set)).into_vec();
    // A test that mixes ASCII with other scripts would be common in some text.
    let share_of = |mask: &Masked| if mask.ignored < 0x80 { share(mask.members()) } else { 1.0 };
    let tests = (0..).zip(masks.iter().map(share_of)).into_vec();
    let (mut chosen, cost) = rarest(window, &tests, MOST_BYTES, INSTRUCTIONS_PER_BYTE);
    if let Some(probe) = chosen.first().and_then(|&(offset, _)| backed_by_classes(window, offset)) {
        return Some((probe, cost));
    }
    // What is rare is only a guess. A further test is free while the guess holds, since the runtime
    // then scans for the first alone. Text that has much of one byte passes two tests for it.
    while (1..least).contains(&chosen.len()) {
        let set = |test: &Test| window.sets[usize::from(test.0)];
        let risk = |test: &Test| {
            test.1 + if chosen.iter().any(|other| set(other) == set(test)) { COMMON } else { 0.0 }
        };
        let others = tests.iter().filter(|test| !chosen.contains(test) && test.1 < COMMON);
        let Some(&next) = others.min_by(|a, b| risk(a).total_cmp(&risk(b))) else { break };
        chosen.push(next);
    }
    let with_mask = |&(offset, _): &Test| (offset, masks[usize::from(offset)]);
    (!chosen.is_empty()).then(|| (Probe::Bytes(chosen.iter().map(with_mask).into_vec()), cost))
}

/// In `[0-9A-F]{4};[A-Z]`, comparisons know little but the `;`, which text that is searched for
/// this may well be full of. This scans for that byte while it is rare, and else looks the classes
/// up too.
fn backed_by_classes(window: &Window, offset: u8) -> Option<Probe> {
    let (byte, is_byte) = (window.sets[usize::from(offset)], |set: &ByteSet| set.count() <= 2);
    let mut narrow = (0..).zip(&window.sets).filter(|&(_, &set)| share(set) < NARROW).into_vec();
    if narrow.len() == 1 {
        // In `<[a-z]`, even a wide class rules out most of the `<` in source code.
        let beside = (0..).zip(&window.sets).filter(|&(other, _)| offset.abs_diff(other) == 1);
        narrow.extend(beside.filter(|&(_, &set)| share(set) < WIDE).last());
    }
    if !is_byte(&byte)
        || share(byte) >= NARROW
        || narrow.len() < 2
        || window.sets.iter().filter(|set| is_byte(set)).count() > 1
    {
        return None;
    }
    sort_by_key(&mut narrow, &|&(other, _)| offset.abs_diff(other).into());
    let column = |&(offset, &set): &(u8, &ByteSet)| Column {
        offset,
        tables: match narrow.len() {
            // A lone byte is in every bucket, so the class beside it can have them all.
            2 if !is_byte(&set) => nibbles(set).0,
            _ => Bucket::tables(&[Bucket::of(set); teddy::BUCKETS]),
        },
    };
    Some(Probe::Teddy(
        narrow.iter().take(teddy::MOST_COLUMNS).map(column).into_vec(),
        Some((offset, Masked::around(byte))),
    ))
}

/// Up to four look-ups, and their cost. It is Teddy for a single string, so that all the buckets
/// can go to making the rarest position exact.
pub fn classes(window: &Window) -> Option<(Probe, f64)> {
    let mut tests = (0..).zip(window.sets.iter().map(|&set| share(set))).into_vec();
    let exact = tests.iter().min_by(|a, b| a.1.total_cmp(&b.1))?.0;
    let set = |offset: u8| window.sets[usize::from(offset)];
    for (offset, passing) in tests.iter_mut().filter(|test| test.0 != exact) {
        *passing = share(Bucket::of(set(*offset)).members());
    }
    let (chosen, cost) =
        rarest(window, &tests, teddy::MOST_COLUMNS, teddy::INSTRUCTIONS_PER_COLUMN);
    let column = |&(offset, _): &Test| {
        let tables = if offset == exact {
            nibbles(set(offset)).0
        } else {
            Bucket::tables(&[Bucket::of(set(offset)); teddy::BUCKETS])
        };
        Column { offset, tables }
    };
    let is_byte = set(exact).count() <= 2 && chosen.iter().any(|test| test.0 == exact);
    let byte = is_byte.then(|| (exact, Masked::around(set(exact))));
    (!chosen.is_empty()).then(|| (Probe::Teddy(chosen.iter().map(column).into_vec(), byte), cost))
}

/// The scan for exactly the bytes of `set`, or where that cannot be had, for a few more.
pub fn any_of(set: ByteSet) -> Probe {
    match Masked::around(set) {
        mask if mask.members() == set => Probe::Bytes(vec![(0, mask)]),
        _ => Probe::Teddy(vec![Column { offset: 0, tables: nibbles(set).0 }], None),
    }
}

fn rarest(window: &Window, tests: &[Test], limit: usize, instructions: usize) -> (Vec<Test>, f64) {
    let candidate = of_candidate(&window.look_back);
    let (chosen, cost) = choose_greedily(tests.len(), limit, &|chosen| {
        let mut pass_rate = 1.0;
        for (index, &test) in chosen.iter().enumerate() {
            let is_twin = |&other: &usize| {
                other.abs_diff(test) == 1 && window.sets[other] == window.sets[test]
            };
            let least = if chosen[..index].iter().any(is_twin) { DOUBLED } else { 0.0 };
            pass_rate *= pass_rate_beside(tests[test].1, test, &chosen[..index]).max(least);
        }
        Estimate { instructions: instructions * chosen.len(), pass_rate }.cycles(candidate)
    });
    (chosen.into_iter().map(|index| tests[index]).into_vec(), cost)
}
