//! Chooses the vector scanner for a pattern, by estimated cycles for each byte of haystack.

use fa_automata::stages::{ByteSet, Node, Tree, heads};

use super::frequency::share;
use super::nibbles::{BUCKETS, Nibbles, buckets};
use super::ranges::{self, ByteRange};
pub use super::window::Stretch;
use super::window::{Window, windows};

/// A DFA alone.
const UNAIDED: f64 = 5.0;
/// Leaving the vector loop and trying a candidate.
const CANDIDATE: f64 = 80.0;
/// One vector instruction.
const INSTRUCTION: f64 = 0.01;
/// Bytes near one another are found together more often than chance would have it.
const CORRELATION: f64 = 2.0;
/// Neighbours, more often still.
const NEIGHBOURS: f64 = 5.0;
const MOST_TESTS: usize = 4;
const MOST_RANGES: usize = 3;
const TEDDY_INSTRUCTIONS: usize = 7;
const TEDDY_STRINGS: usize = 64;
/// How far into the strings it may look. Following them further can make too many of them.
const TEDDY_LENGTHS: [usize; 2] = [8, 4];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Test {
    /// A byte, with the bits of `ignored` set, equals `value`.
    Masked {
        ignored: u8,
        value: u8,
    },
    Ranges(Vec<ByteRange>),
}

pub enum Probe {
    /// Each test with its offset.
    Positions(Vec<(Test, u8)>),
    /// Each offset, with the buckets of each low nibble and of each high one.
    Teddy(Vec<(u8, [[u8; 16]; 2])>),
}

pub struct ScannerPlan {
    pub probe: Probe,
    pub look_back: Vec<Stretch>,
    cost: f64,
}

impl ScannerPlan {
    /// The best scanner for `tree`, if every match has a byte to scan for.
    pub fn choose(tree: &Tree) -> Option<Self> {
        let parts = tree.sequence();
        let windows = windows(&parts);
        let mut plans: Vec<Self> = windows.iter().filter_map(Self::positions).collect();
        for window in &windows {
            let of_length = |length| heads(&parts[window.first_part?..], length, TEDDY_STRINGS);
            let strings = TEDDY_LENGTHS.into_iter().find_map(of_length);
            plans.extend(strings.and_then(|strings| Self::teddy(strings, &window.look_back)));
        }
        if let [only] = parts[..]
            && let Node::Union(branches) = only.node()
            && branches.len() <= 2 * BUCKETS
        {
            plans.extend(Self::across_branches(branches));
        }
        let best = plans.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        // Where nothing is rare, knowing where a match can start still saves the reverse pass.
        if best.is_selective() { Some(best) } else { Self::positions(&windows[0]) }
    }

    /// Whether it is expected to beat a DFA.
    pub fn is_selective(&self) -> bool {
        self.cost < UNAIDED
    }

    /// The rarest positions of `window`, tested together.
    fn positions(window: &Window) -> Option<Self> {
        let mut choices: Vec<_> = window.sets.iter().map(|&set| share(set)).zip(0u8..).collect();
        choices.sort_by(|a, b| a.0.total_cmp(&b.0));
        choices.truncate(2 * MOST_TESTS);
        let tested =
            |(_, offset): (f64, u8)| (Test::for_set(window.sets[usize::from(offset)]), offset);
        let mut choices: Vec<_> = choices.into_iter().map(tested).collect();

        let candidate = candidate_cost(&window.look_back);
        let (mut tests, mut rate, mut work) = (Vec::<(Test, u8)>::new(), 1.0, 0.0);
        while tests.len() < MOST_TESTS {
            let after = |((test, share), offset): &((Test, f64), u8)| {
                let together = correlation(tests.iter().map(|test| test.1), *offset);
                (rate * given(*share, together), work + test.instructions() * INSTRUCTION)
            };
            let cost = |(rate, work): (f64, f64)| work + rate * candidate;
            let costs = choices.iter().map(|choice| cost(after(choice))).enumerate();
            let best = costs.min_by(|a, b| a.1.total_cmp(&b.1));
            let Some((index, _)) = best.filter(|best| best.1 < cost((rate, work))) else { break };
            (rate, work) = after(&choices[index]);
            let ((test, _), offset) = choices.swap_remove(index);
            tests.push((test, offset));
        }
        // Scanners of one shape share their code.
        tests.sort_by_key(|(test, _)| test.instructions() as usize);
        let (look_back, cost) = (window.look_back.clone(), work + rate * candidate);
        (!tests.is_empty()).then_some(Self { probe: Probe::Positions(tests), look_back, cost })
    }

    /// A scanner for any of `strings`, at the offsets that tell them best from other text.
    fn teddy(strings: Vec<Vec<ByteSet>>, look_back: &[Stretch]) -> Option<Self> {
        let shortest = strings.iter().map(Vec::len).min().filter(|_| strings.len() > 1)?;
        let buckets = buckets(&strings, shortest.min(MOST_TESTS));
        let column = |offset: usize| {
            let mut nibbles = [Nibbles::default(); BUCKETS];
            for (string, &bucket) in strings.iter().zip(&buckets) {
                nibbles[bucket].add(string[offset]);
            }
            (offset as u8, nibbles, nibbles.map(|one| share(one.members())))
        };
        let (mut choices, candidate) =
            (Vec::from_iter((0..shortest).map(column)), candidate_cost(look_back));
        let (mut tables, mut rates, mut cost) = (Vec::<(u8, _)>::new(), [1.0; BUCKETS], f64::MAX);
        while tables.len() < MOST_TESTS {
            let after = |(offset, _, shares): &(u8, _, [f64; BUCKETS])| {
                let together = correlation(tables.iter().map(|table| table.0), *offset);
                let rates: [f64; BUCKETS] =
                    std::array::from_fn(|at| rates[at] * given(shares[at], together));
                let work = (TEDDY_INSTRUCTIONS * (tables.len() + 1)) as f64 * INSTRUCTION;
                (rates, work + rates.iter().sum::<f64>() * candidate)
            };
            let best = choices.iter().map(after).enumerate().min_by(|a, b| a.1.1.total_cmp(&b.1.1));
            let Some((index, outcome)) = best.filter(|best| best.1.1 < cost) else { break };
            (rates, cost) = outcome;
            let (offset, nibbles, _) = choices.swap_remove(index);
            tables.push((offset, Nibbles::tables(&nibbles)));
        }
        (!tables.is_empty()).then(|| Self {
            probe: Probe::Teddy(tables),
            look_back: look_back.to_vec(),
            cost,
        })
    }

    /// A scanner for the rarest three bytes of each branch, wherever in it they are.
    fn across_branches(branches: &[Tree]) -> Option<Self> {
        const LENGTH: usize = 3;
        let (mut strings, mut look_back) = (Vec::new(), Stretch::merged(&[]));
        for branch in branches {
            let windows = windows(&branch.sequence());
            let places = windows.iter().flat_map(|window| {
                let shares: Vec<_> = window.sets.iter().map(|&set| share(set)).collect();
                let rates: Vec<f64> =
                    shares.windows(LENGTH).map(|three| three.iter().product()).collect();
                rates.into_iter().enumerate().map(move |(offset, rate)| (rate, window, offset))
            });
            let (_, window, offset) = places.min_by(|a, b| a.0.total_cmp(&b.0))?;
            let skipped =
                window.sets[..offset].iter().map(|&bytes| Stretch { bytes, max: Some(1) });
            let before = Stretch::merged(
                &skipped.chain(window.look_back.iter().copied()).collect::<Vec<_>>(),
            );
            look_back.bytes |= before.bytes;
            look_back.max = look_back.max.zip(before.max).map(|(a, b)| a.max(b));
            strings.push(window.sets[offset..offset + LENGTH].to_vec());
        }
        let look_back = (look_back.max != Some(0)).then_some(look_back);
        Self::teddy(strings, look_back.as_slice())
    }
}

fn correlation(tested: impl Iterator<Item = u8>, offset: u8) -> f64 {
    let nearest = tested.map(|other| other.abs_diff(offset)).min();
    nearest.map_or(1.0, |gap| CORRELATION.max(NEIGHBOURS / f64::from(gap)))
}

/// How often a test passes where the others do.
fn given(share: f64, correlation: f64) -> f64 {
    (share * correlation).min(share.sqrt())
}

fn candidate_cost(look_back: &[Stretch]) -> f64 {
    let bounded = |stretch: &Stretch| stretch.max.is_some_and(|max| max <= 16);
    CANDIDATE
        + look_back.iter().map(|stretch| if bounded(stretch) { 20.0 } else { 60.0 }).sum::<f64>()
}

impl Test {
    /// The cheapest test that lets little more than `set` through, and the share that it does.
    fn for_set(set: ByteSet) -> (Self, f64) {
        let exact = share(set);
        if let Some(first) = set.iter().next().filter(|_| set.count() <= 4) {
            let ignored = set.iter().fold(0, |bits, byte| bits | byte ^ first);
            let value = first | ignored;
            if 1 << ignored.count_ones() == set.count() {
                return (Self::Masked { ignored, value }, exact);
            }
        }
        // The share is judged as that of `set` is, with or without other scripts.
        let passed = |ranges: &[ByteRange]| {
            let all = ranges::members(ranges);
            if set.0 == 0 {
                share(ByteSet(0, all.1)) + share(ByteSet(all.0, 0))
            } else {
                share(all)
            }
        };
        let fits = |ranges: &Vec<ByteRange>| passed(ranges) <= exact * 1.3;
        let ranges = (1..MOST_RANGES).map(|limit| ranges::around(set, limit)).find(fits);
        let ranges = ranges.unwrap_or_else(|| ranges::around(set, MOST_RANGES));
        let share = passed(&ranges).min(1.0);
        (Self::Ranges(ranges), share)
    }

    fn instructions(&self) -> f64 {
        match self {
            Self::Masked { .. } => 2.0,
            Self::Ranges(ranges) => (1 + 3 * ranges.len()) as f64,
        }
    }
}
