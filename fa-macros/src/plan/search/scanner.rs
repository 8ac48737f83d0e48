//! Chooses the vector scanner for a pattern.

use fa_automata::stages::{ByteSet, Shape, Tree, heads};

use crate::plan::frequency::share;
use crate::plan::masks::stencil::{Stencil, stencils};
use crate::plan::search::cost::{self, UNAIDED};
use crate::plan::search::positions::{self, Position};
use crate::plan::search::teddy::{self, BUCKETS, Column};
use crate::plan::search::window::{Stretch, Window, look_back, windows};

const TEDDY_STRINGS: usize = 64;
/// How far into the strings it may look. Following them further can make too many of them.
const TEDDY_LENGTHS: [usize; 2] = [8, 4];

/// Beside a scanner that costs no more than this, no stencil is considered.
const GOOD_ENOUGH: f64 = 0.6;
/// A stencil has to be this much cheaper than another scanner. It is several times slower on text
/// that has no candidates, and its estimate overlooks that a space follows most commas.
const STENCIL_MARGIN: f64 = 2.0;
/// How much text is taken to be in other scripts, where a stencil for `\w` leaves all to the DFA.
const OTHER_SCRIPTS: f64 = 0.25;

pub enum ProbePlan {
    /// `others` are tested only where the `rarest` pass.
    Positions {
        rarest: Vec<Position>,
        others: Vec<[u8; 3]>,
    },
    Teddy(Vec<Column>),
    Stencil(Stencil),
}

pub struct ScannerPlan {
    pub probe: ProbePlan,
    pub look_back: Vec<Stretch>,
    pub cost: f64,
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
            let exact = window.first_part.and_then(|first| teddy::spelt_out(&parts[first..]));
            plans.extend(exact.and_then(|strings| Self::teddy(strings, &window.look_back)));
        }
        let branches = if let [only] = parts[..] { only.branches() } else { &[] };
        if (1..=2 * BUCKETS).contains(&branches.len()) {
            plans.extend(Self::across_branches(branches));
        }
        let rival = plans.iter().map(|plan| plan.cost).fold(f64::MAX, f64::min);
        if rival > GOOD_ENOUGH {
            let all = stencils(&parts).into_iter().map(|one| Self::stencil(one, &parts));
            plans.extend(all.filter(|plan| rival >= UNAIDED || plan.cautious_cost() < rival));
        }
        let best = plans.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        // Where nothing is rare, knowing where a match can start still saves the reverse pass.
        if best.is_selective() { Some(best) } else { Self::positions(&windows[0]) }
    }

    /// Whether it is expected to beat a DFA.
    pub fn is_selective(&self) -> bool {
        self.cost < UNAIDED
    }

    /// Whether it is expected to pass most lines without a candidate.
    pub fn seldom_stops(&self) -> bool {
        self.cost <= GOOD_ENOUGH && !matches!(self.probe, ProbePlan::Stencil(_))
    }

    /// The cost, with what can go wrong with a stencil.
    fn cautious_cost(&self) -> f64 {
        match &self.probe {
            ProbePlan::Stencil(stencil) if stencil.program.has_doubts() => {
                STENCIL_MARGIN * self.cost + OTHER_SCRIPTS * UNAIDED
            }
            ProbePlan::Stencil(_) => STENCIL_MARGIN * self.cost,
            _ => self.cost,
        }
    }

    fn positions(window: &Window) -> Option<Self> {
        let (tests, cost) = positions::rarest(window);
        let look_back = window.look_back.clone();
        if tests.is_empty() {
            return None;
        }
        let probe =
            ProbePlan::Positions { others: positions::others(window, &tests), rarest: tests };
        Some(Self { probe, look_back, cost })
    }

    fn teddy(strings: Vec<Vec<ByteSet>>, look_back: &[Stretch]) -> Option<Self> {
        let (columns, cost) = teddy::columns(&strings, look_back);
        let look_back = look_back.to_vec();
        (!columns.is_empty()).then_some(Self { probe: ProbePlan::Teddy(columns), look_back, cost })
    }

    fn stencil(stencil: Stencil, parts: &[&Tree]) -> Self {
        let before: Vec<_> =
            parts[..stencil.parts_before].iter().map(|part| Shape::of(part)).collect();
        let look_back = look_back(&before, 0);
        let estimate = cost::of_stencil(stencil.program.cost, stencil.length, &stencil.shares);
        Self { cost: estimate.cycles(&look_back), probe: ProbePlan::Stencil(stencil), look_back }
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
