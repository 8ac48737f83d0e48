//! What a prefilter is expected to cost, in cycles for each byte of haystack.
//!
//! It pays for its vector instructions at every byte, and for a candidate wherever all its tests
//! pass. Each further test adds to the first and takes from the second, so tests are added greedily
//! while the sum falls. For `Sherlock`, `S` alone passes at 1 byte in 400, which costs 0.2 cycles;
//! testing `k` too costs 0.02 more, and saves nearly all of that.

use fa_automata::stages::ByteSet;

use crate::plan::bytes::frequency::share;
use crate::plan::bytes::ranges::HIGH;
use crate::plan::prefilter::window::Stretch;

/// A DFA with no prefilter.
pub const UNAIDED: f64 = 5.0;
/// One vector instruction, shared among the bytes of a register.
const INSTRUCTION: f64 = 0.01;
/// Hashing a sample, and looking it up.
const HASH: f64 = 2.0;
/// Looking up the hash at a place that a scan has passed.
const CONFIRMATION: f64 = 6.0;
/// Leaving the vector loop, and trying the anchored machine.
const CANDIDATE: f64 = 80.0;
/// Walking back over a short stretch, and over a long one.
const SHORT_WALK: f64 = 20.0;
const LONG_WALK: f64 = 60.0;
/// How much likelier than by chance a byte is, where another byte of the same window was found.
const IN_ONE_WINDOW: f64 = 2.0;
/// The same in a stencil, whose tests are of common classes that say little of one another.
const IN_ONE_STENCIL: f64 = 1.25;
/// The same for the very next byte, as `h` after `t`.
const ADJACENT: f64 = 5.0;

/// How often a byte is followed by itself, at the least: `::` and `//` are all over source code.
pub const DOUBLED: f64 = 0.12;
/// Patterns look for words, and any word is far commoner than its letters would make it by chance.
const LEAST_RATE: f64 = 1e-4;

/// Some tests of one window, made together.
#[derive(Clone, Copy)]
pub struct Estimate {
    /// Vector instructions for each register of haystack.
    pub instructions: usize,
    /// The share of positions at which they all pass.
    pub pass_rate: f64,
}

impl Estimate {
    /// `candidate` is the cost of each place at which they do.
    pub fn cycles(self, candidate: f64) -> f64 {
        self.instructions as f64 * INSTRUCTION + (self.pass_rate + LEAST_RATE) * candidate
    }
}

/// The cycles for one place at which all tests pass.
pub fn of_candidate(look_back: &[Stretch]) -> f64 {
    let walk = |stretch: &Stretch| {
        // The DFA then reads all that was walked over, which is everything if no byte stops it.
        let length = share(!stretch.bytes & !HIGH)
            .max(1e-5)
            .recip()
            .min(stretch.max.map_or(f64::MAX, |max| max as f64));
        if stretch.is_long() { LONG_WALK + length * UNAIDED } else { SHORT_WALK }
    };
    CANDIDATE + look_back.iter().map(walk).sum::<f64>()
}

/// How often a test at `offset` passes where those at `tested` do, if alone it passes at `share`.
pub fn pass_rate_beside(share: f64, offset: usize, mut tested: &[usize]) -> f64 {
    let mut correlation = if tested.is_empty() { 1.0 } else { IN_ONE_WINDOW };
    while let [other, later @ ..] = tested {
        (correlation, tested) = (correlation.max(ADJACENT / other.abs_diff(offset) as f64), later);
    }
    // However they correlate, a test always rules something out.
    (share * correlation).min(share.sqrt())
}

/// The estimate for a stencil that takes `operations`, and whose tests pass at `shares`.
pub fn of_stencil(operations: usize, length: usize, shares: &[f64]) -> Estimate {
    // Each block tests fewer positions, the longer the window, and has a loop of its own.
    let instructions = (8 + operations) * 64 / (64 - length) * 2 / 3;
    let rates = shares.iter().map(|share| (share * IN_ONE_STENCIL).min(share.sqrt()));
    Estimate { instructions, pass_rate: rates.product() }
}

/// A scan for hashes at every `stride`th byte, which finds some rule's string at `rate`.
pub fn of_rules(stride: usize, rate: f64) -> f64 {
    HASH / stride as f64 + rate * IN_ONE_WINDOW * CANDIDATE
}

/// A scan of so many `instructions` that has this `cost`, if each place that it passes is first
/// compared with `length` bytes of `strings`, by their hashes.
pub fn of_confirmed(
    instructions: usize,
    cost: f64,
    candidate: f64,
    strings: &[Vec<ByteSet>],
    length: usize,
) -> f64 {
    let scanning = instructions as f64 * INSTRUCTION;
    let beside = |rate: f64, &set: &ByteSet| rate * (share(set) * IN_ONE_WINDOW).min(1.0);
    let rate: f64 = strings.iter().map(|string| string[..length].iter().fold(1.0, beside)).sum();
    scanning + (cost - scanning) / candidate * CONFIRMATION + rate * candidate
}

/// Takes at most `limit` of the numbers below `count`, each time the one that makes the `cost`
/// lowest, while that is lower than before. Also gives the last cost.
pub fn choose_greedily(
    count: usize,
    limit: usize,
    cost: &dyn Fn(&[usize]) -> f64,
) -> (Vec<usize>, f64) {
    let (mut chosen, mut lowest) = (Vec::new(), cost(&[]));
    for place in 0..limit {
        let mut best = None;
        chosen.push(0);
        for choice in 0..count {
            chosen[place] = choice;
            let cost = if chosen[..place].contains(&choice) { f64::MAX } else { cost(&chosen) };
            if cost < lowest {
                (best, lowest) = (Some(choice), cost);
            }
        }
        chosen.pop();
        let Some(best) = best else { break };
        chosen.push(best);
    }
    (chosen, lowest)
}
