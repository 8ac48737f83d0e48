//! Chooses how `is_match` is answered. Most haystacks are short, and setting up a search would cost
//! more than reading them.

use fa_automata::stages::{ByteSet, Dfa};

use super::strategy::{Strategy, Unanchored};
use super::whole_run::WholeRun;
use crate::plan::Automata;
use crate::plan::bytes::frequency::share;
use crate::plan::full::{FullEngine, FullPlan};
use crate::plan::prefilter::choice::Prefilter;
use crate::plan::shift::Shift;

/// Most lines start with none of a set of bytes that has this share.
const RARE_START: f64 = 0.3;
/// Nearly every line starts with one of a set that has more than this.
const COMMON_START: f64 = 0.8;
/// Longer runs are found sooner from bit masks than by a DFA.
const SHORT_RUN: usize = 8;
/// With more states than this, going through a bit vector costs more than following the threads.
const LARGEST_BIT_VECTOR: usize = 4096;

pub struct TestPlan {
    /// What a haystack has to start with.
    pub first_bytes: Option<ByteSet>,
    /// What answers before `engine`, where it can.
    pub whole_run: Option<WholeRun>,
    pub engine: TestEngine,
}

pub enum TestEngine {
    /// Every match is a full match.
    Full,
    /// NFA simulation that keeps no order among its threads.
    Bits,
    /// The runtime's `Filtered`: the search, but for a short haystack a scan and a detector.
    Filtered { min_length: usize, rejector: Rejector, detector: Option<Detector> },
}

/// What can show that a short haystack has no match.
pub enum Rejector {
    None,
    /// The prefilter of the search, and whether a match starts with its window.
    Shared(bool),
    /// One for a search that has none, since it tries only the start.
    Own(Box<Prefilter>),
}

/// What says whether a short haystack has a match.
pub enum Detector {
    Literals,
    /// The anchored DFA, with its shift DFA if it has one.
    Anchored(Option<Box<Shift>>),
    /// The same for the forward DFA.
    Forward(Option<Box<Shift>>),
    /// The runtime's `ReverseAnchored`.
    FromEnd,
    /// The lazy DFA, and whether it is anchored.
    Lazy(bool),
}

impl TestPlan {
    /// `full` is the plan for full matches, if it has been made.
    pub fn of_pattern(
        automata: &Automata<'_>,
        strategy: &Strategy,
        full: Option<&FullPlan>,
    ) -> Self {
        let is_whole = matches!(strategy, Strategy::Anchored) && automata.anchors().1;
        let is_fixed = matches!(full, Some(FullPlan { engine: FullEngine::Fixed(..), .. }));
        if is_whole && is_fixed {
            return Self { first_bytes: None, whole_run: None, engine: TestEngine::Full };
        }
        let plan = match full.map(|full| &full.engine) {
            Some(FullEngine::Shift | FullEngine::Counted(..)) if is_whole => Self {
                first_bytes: first_bytes(automata, strategy),
                whole_run: None,
                engine: TestEngine::Full,
            },
            _ => Self::new(automata, strategy),
        };
        // `^[a-z_]\w*$`: twice the speed of a shift DFA.
        Self {
            whole_run: is_whole.then(|| WholeRun::recognise(&automata.compiler.tree)).flatten(),
            ..plan
        }
    }

    /// One that does without an engine for full matches.
    pub fn new(automata: &Automata<'_>, strategy: &Strategy) -> Self {
        let first_bytes = first_bytes(automata, strategy);
        let engine = match strategy {
            Strategy::Prefiltered(None)
                if automata.forward().is_none()
                    && automata.nfa.states.len() <= LARGEST_BIT_VECTOR =>
            {
                TestEngine::Bits
            }
            _ => filtered(automata, strategy, first_bytes.is_some()),
        };
        Self { first_bytes, whole_run: None, engine }
    }

    /// The search alone.
    pub fn by_search() -> Self {
        let engine =
            TestEngine::Filtered { min_length: 0, rejector: Rejector::None, detector: None };
        Self { first_bytes: None, whole_run: None, engine }
    }
}

fn first_bytes(automata: &Automata<'_>, strategy: &Strategy) -> Option<ByteSet> {
    let shape = automata.compiler.shape();
    // The lazy DFA takes so long to set up that any line it is spared counts.
    let limit = if automata.is_left_to_cache() { COMMON_START } else { RARE_START };
    (matches!(strategy, Strategy::Anchored) && shape.min > 0 && share(shape.first()) < limit)
        .then(|| shape.first())
}

fn filtered(automata: &Automata<'_>, strategy: &Strategy, tests_first_byte: bool) -> TestEngine {
    let (compiler, shape) = (automata.compiler, automata.compiler.shape());
    let shift = |dfa| Shift::of_existence(&compiler.symbols, dfa).map(Box::new);
    let forward = || automata.forward().map(|dfa| Detector::Forward(shift(dfa)));
    let detector = match strategy {
        _ if !compiler.accelerates() => None,
        Strategy::Anchored | Strategy::Prefiltered(_) if automata.is_left_to_cache() => {
            Some(Detector::Lazy(matches!(strategy, Strategy::Anchored)))
        }
        Strategy::Anchored => automata.anchored().map(|dfa| Detector::Anchored(shift(dfa))),
        Strategy::ReverseAnchored => Some(Detector::FromEnd),
        Strategy::Runs(_) if shape.min <= SHORT_RUN => forward(),
        Strategy::Prefiltered(_) => match Unanchored::choose(automata) {
            Unanchored::Literals => Some(Detector::Literals),
            Unanchored::TwoWay(..) | Unanchored::Nfa => forward(),
        },
        Strategy::Runs(_) | Strategy::Rules(_) => None,
    };
    let rejector = match (strategy, &detector) {
        (Strategy::Prefiltered(Some(prefilter)), Some(Detector::Forward(Some(_)))) => {
            // The shift DFA has only the start state of the haystack's edge.
            let starts_alike = |dfa: &Dfa| dfa.start_after.iter().all(|&start| start == dfa.start);
            let skips =
                prefilter.look_back.is_empty() && automata.forward().is_some_and(starts_alike);
            if prefilter.may_pass_lines() { Rejector::Shared(skips) } else { Rejector::None }
        }
        (Strategy::Prefiltered(Some(prefilter)), _) => {
            Rejector::Shared(prefilter.look_back.is_empty())
        }
        (Strategy::Anchored | Strategy::ReverseAnchored, _)
            if shape.min > 0 && shape.max.is_none() =>
        {
            Prefilter::for_rejecting(&compiler.tree)
                .filter(|own| !tests_first_byte || own.needs_word())
                .map(Box::new)
                .map_or(Rejector::None, Rejector::Own)
        }
        _ => Rejector::None,
    };
    TestEngine::Filtered { min_length: shape.min, rejector, detector }
}
