//! Chooses how the leftmost match is found.

use fa_automata::stages::{Dfa, Goal, Nfa, Node, Preference, Shape, Tree, is_anchored};

use super::Compiler;
use super::literals::literals;
use super::runs::RunsPlan;
use super::scanner::{Probe, ScannerPlan};

/// The longest match, in bytes, for which restarting an anchored DFA beats simulating the NFA.
const LONGEST_RESTART: usize = 512;

pub struct SearchPlan {
    pub strategy: Strategy,
    /// The unanchored DFA, which streams use whatever the strategy.
    pub forward: Option<Dfa>,
    pub longest: bool,
}

pub enum Strategy {
    Runs(RunsPlan),
    AtStart(Anchored),
    AtEnd(Dfa),
    Scanned {
        min_length: usize,
        scanner: Option<ScannerPlan>,
        anchored: Option<Anchored>,
        sweep: Sweep,
    },
}

pub enum Anchored {
    /// Each string with the number of its pattern.
    Literals(Vec<(Vec<u8>, usize)>),
    Dfa(Dfa),
    Nfa,
}

pub enum Sweep {
    /// The forward DFA, and then a way back.
    TwoWay(Rewind),
    Slow(Slow),
}

pub enum Rewind {
    Width(usize),
    Dfa(Dfa),
    /// With the greatest length of a match.
    Again(Slow, Option<usize>),
}

/// What sweeps where a DFA is too big.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slow {
    Restarts,
    Nfa,
}

impl Anchored {
    pub fn new(compiler: &Compiler, nfa: &Nfa, goal: Goal) -> Self {
        compiler.dfa(nfa, goal).map_or(Self::Nfa, Self::Dfa)
    }
}

impl SearchPlan {
    pub fn new(compiler: &Compiler, nfa: &Nfa, longest: bool) -> Self {
        let preference = if longest { Preference::Longest } else { Preference::First };
        let forward = compiler.dfa(nfa, Goal::Forward(preference));
        let strategy = if compiler.is_tuned() {
            Strategy::tuned(compiler, nfa, preference, forward.is_some())
        } else {
            let reverse = || {
                compiler.dfa(nfa, Goal::Reverse).map_or(Rewind::Again(Slow::Nfa, None), Rewind::Dfa)
            };
            let sweep =
                if forward.is_some() { Sweep::TwoWay(reverse()) } else { Sweep::Slow(Slow::Nfa) };
            Strategy::Scanned { min_length: 0, scanner: None, anchored: None, sweep }
        };
        Self { strategy, forward, longest }
    }

    /// A phrase for the generated docs.
    pub fn describe(&self) -> String {
        let (scanner, sweep) = match &self.strategy {
            Strategy::Runs(_) => return "runs of one class, read from bit masks".into(),
            Strategy::AtStart(Anchored::Nfa) => return "NFA simulation at the start".into(),
            Strategy::AtStart(Anchored::Literals(_)) => {
                return "strings compared at the start".into();
            }
            Strategy::AtStart(_) => return "a DFA at the start".into(),
            Strategy::AtEnd(_) => return "a reverse DFA from the end".into(),
            Strategy::Scanned { scanner, sweep, .. } => (scanner, sweep),
        };
        let scanner = match scanner.as_ref().map(|scanner| &scanner.probe) {
            Some(Probe::Positions(_)) => "a vector scan for rare bytes, then ",
            Some(Probe::Teddy(_)) => "a vector scan for several strings, then ",
            None => "",
        };
        let machine = match sweep {
            Sweep::TwoWay(Rewind::Again(Slow::Nfa, _)) => {
                "a DFA, with NFA simulation for the start"
            }
            Sweep::TwoWay(_) => "a DFA",
            Sweep::Slow(Slow::Restarts) => "an anchored DFA at each position",
            Sweep::Slow(Slow::Nfa) => "NFA simulation",
        };
        format!("{scanner}{machine}")
    }
}

impl Strategy {
    fn tuned(compiler: &Compiler, nfa: &Nfa, preference: Preference, has_forward: bool) -> Self {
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
            Some(strings) => Anchored::Literals(strings),
            None => Anchored::new(compiler, nfa, Goal::Anchored(preference)),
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
        let anchored = Some(anchored).filter(|anchored| !matches!(anchored, Anchored::Nfa));
        let is_short = shape.max.is_some_and(|max| max <= LONGEST_RESTART);
        let slow = if anchored.is_some() && is_short { Slow::Restarts } else { Slow::Nfa };
        let sweep = match shape.width() {
            _ if !has_forward => Sweep::Slow(slow),
            Some(width) => Sweep::TwoWay(Rewind::Width(width)),
            None => {
                Sweep::TwoWay(reverse.clone().map_or(Rewind::Again(slow, shape.max), Rewind::Dfa))
            }
        };
        let scanner = (shape.min > 0).then(|| ScannerPlan::choose(&tree)).flatten();
        Self::Scanned { min_length: shape.min, scanner, anchored, sweep }
    }
}
