//! Chooses how the leftmost match is found.

use fa_automata::stages::{
    ByteSet, Dfa, Goal, Nfa, Node, Preference, Shape, Tree, Verdict, is_anchored,
};

use crate::layout::DOOMED_WORDS;
use crate::plan::Compiler;
use crate::plan::frequency::share;
use crate::plan::full::drivers::FullPlan;
use crate::plan::many::rules::RulesPlan;
use crate::plan::masks::lines::{LinesPlan, Rival};
use crate::plan::search::cost::UNAIDED;
use crate::plan::search::literals::literals;
use crate::plan::search::runs::RunsPlan;
use crate::plan::search::scanner::{ProbePlan, ScannerPlan};

/// The longest match, in bytes, for which restarting an anchored DFA beats simulating the NFA.
const LONGEST_RESTART: usize = 512;
/// The same beside a lazy DFA, which is faster on usual text, and slower on text that fills the
/// cache.
const LONGEST_RESTART_BESIDE_CACHE: usize = 64;

/// No scan for hashes beats a scanner that costs less.
const CHEAP_SCANNER: f64 = 0.5;
/// A match of this length is longer than many fields.
const LONG_MATCH: usize = 8;
/// Most lines start with none of a set of bytes that has this share.
const RARE_START: f64 = 0.2;

pub struct SearchPlan {
    pub strategy: Strategy,
    /// The unanchored DFA, which streams use whatever the strategy.
    pub forward: Option<Dfa>,
    pub preference: Preference,
    /// What answers `is_match` for short haystacks.
    pub lines: Option<LinesPlan>,
    pub bounds: Bounds,
    pub careful: Option<CarefulPlan>,
    is_too_big: bool,
}

/// Tests that spare `is_match` all its work, where they are likely to pay.
#[derive(Clone, Copy, Default)]
pub struct Bounds {
    pub min_length: Option<usize>,
    /// What the haystack has to start with.
    pub first_bytes: Option<ByteSet>,
}

pub enum Strategy {
    Runs(RunsPlan),
    /// One pattern that matches only all of a haystack.
    Entire,
    AtStart(AttemptPlan),
    AtEnd(Dfa),
    Rules(Box<RulesPlan>),
    Scanned {
        min_length: usize,
        scanner: Option<Box<ScannerPlan>>,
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

/// What keeps an iteration linear, where a search can read any distance past its match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CarefulPlan {
    Dfa,
    Nfa,
}

impl CarefulPlan {
    fn new(strategy: &Strategy, forward: Option<&Dfa>, nfa: &Nfa) -> Option<Self> {
        let is_two_way = match strategy {
            Strategy::Scanned { sweep, .. } => {
                matches!(sweep, SweepPlan::TwoWay(RewindPlan::Dfa(_)))
            }
            Strategy::Rules(_) => false,
            _ => return None,
        };
        let Some(dfa) = forward else { return nfa.has_cycle().then_some(Self::Nfa) };
        let states = dfa.straying_from(
            dfa.states().filter(|&state| dfa.output(state).matched != Verdict::NONE),
        )?;
        Some(if is_two_way && states <= DOOMED_WORDS { Self::Dfa } else { Self::Nfa })
    }
}

impl Bounds {
    fn new(compiler: &Compiler, strategy: &Strategy) -> Self {
        let shape = Shape::any_of(compiler.patterns.iter().map(|one| Shape::of(one.tree())));
        let at_start = matches!(strategy, Strategy::Entire | Strategy::AtStart(_));
        let first = shape.head.first().filter(|&&bytes| at_start && share(bytes) < RARE_START);
        Self {
            min_length: Some(shape.min).filter(|&min| min >= LONG_MATCH),
            first_bytes: first.copied(),
        }
    }
}

impl SearchPlan {
    /// `full` is the plan for full matches, if they are emitted.
    pub fn new(
        compiler: &Compiler,
        nfa: &Nfa,
        preference: Preference,
        full: Option<&FullPlan>,
    ) -> Self {
        let anchored =
            compiler.accelerates().then(|| match literals(&compiler.patterns, preference) {
                Some(strings) => AttemptPlan::Literals(strings),
                None => AttemptPlan::new(compiler, nfa, Goal::Anchored(preference)),
            });
        // An unanchored machine is seldom smaller, so it is not tried.
        let is_too_big = compiler.caches() && matches!(anchored, Some(AttemptPlan::Nfa));
        let forward = (!is_too_big).then(|| compiler.dfa(nfa, Goal::Forward(preference))).flatten();
        let strategy = match anchored {
            Some(anchored) => {
                Strategy::accelerated(compiler, nfa, preference, anchored, forward.is_some(), full)
            }
            None => {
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
            }
        };
        let careful = CarefulPlan::new(&strategy, forward.as_ref(), nfa);
        let rival = match &strategy {
            Strategy::Entire if full.is_some_and(FullPlan::is_fixed) => None,
            Strategy::Entire if full.is_some_and(FullPlan::is_quick) => Some(Rival::Driver),
            Strategy::Entire | Strategy::AtStart(_) | Strategy::AtEnd(_) => {
                Some(Rival::AnchoredDfa)
            }
            Strategy::Scanned { scanner: Some(scanner), .. } if scanner.seldom_stops() => {
                Some(Rival::Scanner)
            }
            Strategy::Scanned { .. } | Strategy::Runs(_) | Strategy::Rules(_) => Some(Rival::Dfa),
        };
        let lines = rival.and_then(|rival| LinesPlan::new(compiler, rival));
        let bounds =
            if lines.is_some() { Bounds::new(compiler, &strategy) } else { Bounds::default() };
        Self { strategy, forward, preference, lines, bounds, careful, is_too_big }
    }

    /// Whether even the anchored DFA is left to the cache, so that a larger one is not worth
    /// trying.
    pub fn is_too_big(&self) -> bool {
        self.is_too_big
    }

    /// A phrase for the generated docs.
    pub fn describe(&self, compiler: &Compiler) -> String {
        let fallback = compiler.fallback();
        let (scanner, sweep) = match &self.strategy {
            Strategy::Runs(_) => return "runs of one class, read from bit masks".into(),
            Strategy::Entire => return "as the full match".into(),
            Strategy::AtStart(AttemptPlan::Nfa) => return format!("{fallback}, at the start"),
            Strategy::AtStart(AttemptPlan::Literals(_)) => {
                return "strings compared at the start".into();
            }
            Strategy::AtStart(_) => return "a DFA at the start".into(),
            Strategy::Rules(_) => {
                return format!("a scan for a string of each rule, then for that rule {fallback}");
            }
            Strategy::AtEnd(_) => return "a reverse DFA from the end".into(),
            Strategy::Scanned { scanner, sweep, .. } => (scanner, sweep),
        };
        let scanner = match scanner.as_ref().map(|scanner| &scanner.probe) {
            Some(ProbePlan::Positions { .. }) => "a vector scan for rare bytes, then ",
            Some(ProbePlan::Teddy(_)) => "a vector scan for several strings, then ",
            Some(ProbePlan::Stencil(_)) => "a vector scan for a row of classes, then ",
            None => "",
        };
        let machine = match sweep {
            SweepPlan::TwoWay(RewindPlan::Resweep(FallbackSweep::Nfa, _)) => {
                return format!("{scanner}a DFA, and for the start {fallback}");
            }
            SweepPlan::TwoWay(_) => "a DFA",
            SweepPlan::Fallback(FallbackSweep::Restarts) => "an anchored DFA at each position",
            SweepPlan::Fallback(FallbackSweep::Nfa) => fallback,
        };
        format!("{scanner}{machine}")
    }
}

impl Strategy {
    fn accelerated(
        compiler: &Compiler,
        nfa: &Nfa,
        preference: Preference,
        anchored: AttemptPlan,
        has_forward: bool,
        full: Option<&FullPlan>,
    ) -> Self {
        let (tree, single) = match &compiler.patterns[..] {
            [only] => (only.tree().clone(), true),
            all => {
                (Tree::new(Node::Union(all.iter().map(|one| one.tree().clone()).collect())), false)
            }
        };
        if let Some(runs) = RunsPlan::recognise(compiler, &tree, has_forward) {
            return Self::Runs(runs);
        }
        let (at_start, at_end) = is_anchored(nfa);
        if at_start && at_end && full.is_some_and(|full| full.is_small(compiler)) {
            return Self::Entire;
        }
        if at_start {
            return Self::AtStart(anchored);
        }
        let reverse = std::cell::LazyCell::new(|| compiler.dfa(nfa, Goal::Reverse));
        if let Some(reverse) = (at_end && single).then(|| reverse.clone()).flatten() {
            return Self::AtEnd(reverse);
        }
        let shape = Shape::of(&tree);
        let has_table = !matches!(anchored, AttemptPlan::Nfa);
        let longest =
            if compiler.caches() { LONGEST_RESTART_BESIDE_CACHE } else { LONGEST_RESTART };
        let fallback = if has_table && shape.max.is_some_and(|max| max <= longest) {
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
        let scanner = (shape.min > 0).then(|| ScannerPlan::choose(&tree)).flatten().map(Box::new);
        // A rule runs on the NFA, so a DFA that is there anyway is as good.
        let rival = scanner.as_ref().map_or(UNAIDED, |scanner| scanner.cost.min(UNAIDED));
        let may_pay = !has_forward && preference == Preference::First && rival > CHEAP_SCANNER;
        let rules = may_pay.then(|| RulesPlan::new(compiler)).flatten();
        if let Some(rules) = rules.filter(|rules| rules.cost < rival) {
            return Self::Rules(Box::new(rules));
        }
        // A sweep over the NFA knows where its match starts, and reads nothing twice.
        let anchored = Some(anchored).filter(|_| has_table);
        Self::Scanned { min_length: shape.min, scanner, anchored, sweep }
    }
}
