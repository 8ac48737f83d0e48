//! Chooses how the leftmost match is found.

use fa_automata::stages::{Dfa, Goal, Nfa, Node, Preference, Shape, Tree, is_anchored};

use crate::plan::Compiler;
use crate::plan::search::literals::literals;
use crate::plan::search::runs::RunsPlan;
use crate::plan::search::scanner::{ProbePlan, ScannerPlan};

/// The longest match, in bytes, for which restarting an anchored DFA beats simulating the NFA.
const LONGEST_RESTART: usize = 512;

pub struct SearchPlan {
    pub strategy: Strategy,
    /// The unanchored DFA, which streams use whatever the strategy.
    pub forward: Option<Dfa>,
    pub preference: Preference,
}

pub enum Strategy {
    Runs(RunsPlan),
    AtStart(AttemptPlan),
    AtEnd(Dfa),
    Scanned {
        min_length: usize,
        scanner: Option<ScannerPlan>,
        anchored: Option<AttemptPlan>,
        sweep: SweepPlan,
    },
}

pub enum AttemptPlan {
    /// Each string with the number of its pattern.
    Literals(Vec<(Vec<u8>, usize)>),
    Dfa(Dfa),
    Nfa,
}

pub enum SweepPlan {
    /// The forward DFA, and then a way back.
    TwoWay(RewindPlan),
    Fallback(FallbackSweep),
}

pub enum RewindPlan {
    Width(usize),
    Dfa(Dfa),
    /// With the greatest length of a match.
    Resweep(FallbackSweep, Option<usize>),
}

/// What sweeps where a DFA is too big.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FallbackSweep {
    Restarts,
    Nfa,
}

impl AttemptPlan {
    pub fn new(compiler: &Compiler, nfa: &Nfa, goal: Goal) -> Self {
        compiler.dfa(nfa, goal).map_or(Self::Nfa, Self::Dfa)
    }
}

impl SearchPlan {
    pub fn new(compiler: &Compiler, nfa: &Nfa, preference: Preference) -> Self {
        let forward = compiler.dfa(nfa, Goal::Forward(preference));
        let strategy = if compiler.accelerates() {
            Strategy::accelerated(compiler, nfa, preference, forward.is_some())
        } else {
            let reverse = || {
                compiler
                    .dfa(nfa, Goal::Reverse)
                    .map_or(RewindPlan::Resweep(FallbackSweep::Nfa, None), RewindPlan::Dfa)
            };
            let sweep = if forward.is_some() {
                SweepPlan::TwoWay(reverse())
            } else {
                SweepPlan::Fallback(FallbackSweep::Nfa)
            };
            Strategy::Scanned { min_length: 0, scanner: None, anchored: None, sweep }
        };
        Self { strategy, forward, preference }
    }

    /// A phrase for the generated docs.
    pub fn describe(&self) -> String {
        let (scanner, sweep) = match &self.strategy {
            Strategy::Runs(_) => return "runs of one class, read from bit masks".into(),
            Strategy::AtStart(AttemptPlan::Nfa) => return "NFA simulation at the start".into(),
            Strategy::AtStart(AttemptPlan::Literals(_)) => {
                return "strings compared at the start".into();
            }
            Strategy::AtStart(_) => return "a DFA at the start".into(),
            Strategy::AtEnd(_) => return "a reverse DFA from the end".into(),
            Strategy::Scanned { scanner, sweep, .. } => (scanner, sweep),
        };
        let scanner = match scanner.as_ref().map(|scanner| &scanner.probe) {
            Some(ProbePlan::Positions(_)) => "a vector scan for rare bytes, then ",
            Some(ProbePlan::Teddy(_)) => "a vector scan for several strings, then ",
            None => "",
        };
        let machine = match sweep {
            SweepPlan::TwoWay(RewindPlan::Resweep(FallbackSweep::Nfa, _)) => {
                "a DFA, with NFA simulation for the start"
            }
            SweepPlan::TwoWay(_) => "a DFA",
            SweepPlan::Fallback(FallbackSweep::Restarts) => "an anchored DFA at each position",
            SweepPlan::Fallback(FallbackSweep::Nfa) => "NFA simulation",
        };
        format!("{scanner}{machine}")
    }
}

impl Strategy {
    fn accelerated(
        compiler: &Compiler,
        nfa: &Nfa,
        preference: Preference,
        has_forward: bool,
    ) -> Self {
        let (tree, single) = match &compiler.patterns[..] {
            [only] => (only.tree().clone(), true),
            all => {
                (Tree::new(Node::Union(all.iter().map(|one| one.tree().clone()).collect())), false)
            }
        };
        if let Some(runs) = RunsPlan::recognise(compiler, &tree) {
            return Self::Runs(runs);
        }
        let anchored = || match literals(&compiler.patterns, preference) {
            Some(strings) => AttemptPlan::Literals(strings),
            None => AttemptPlan::new(compiler, nfa, Goal::Anchored(preference)),
        };
        let (at_start, at_end) = is_anchored(nfa);
        if at_start {
            return Self::AtStart(anchored());
        }
        let reverse = std::cell::LazyCell::new(|| compiler.dfa(nfa, Goal::Reverse));
        if at_end
            && single
            && let Some(reverse) = &*reverse
        {
            return Self::AtEnd(reverse.clone());
        }
        let (shape, anchored) = (Shape::of(&tree), anchored());
        let anchored = Some(anchored).filter(|anchored| !matches!(anchored, AttemptPlan::Nfa));
        let is_short = shape.max.is_some_and(|max| max <= LONGEST_RESTART);
        let fallback = if anchored.is_some() && is_short {
            FallbackSweep::Restarts
        } else {
            FallbackSweep::Nfa
        };
        let sweep = match shape.width() {
            _ if !has_forward => SweepPlan::Fallback(fallback),
            Some(width) => SweepPlan::TwoWay(RewindPlan::Width(width)),
            None => SweepPlan::TwoWay(
                reverse.clone().map_or(RewindPlan::Resweep(fallback, shape.max), RewindPlan::Dfa),
            ),
        };
        let scanner = (shape.min > 0).then(|| ScannerPlan::choose(&tree)).flatten();
        Self::Scanned { min_length: shape.min, scanner, anchored, sweep }
    }
}
