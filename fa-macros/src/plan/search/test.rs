//! Chooses how `is_match` is answered. Most haystacks are short, and setting up a search would cost
//! more than reading them.

use fa_automata::stages::ByteSet;

use super::strategy::{Strategy, Unanchored};
use super::whole_run::WholeRun;
use crate::plan::Automata;
use crate::plan::bytes::frequency::share;
use crate::plan::full::{FullEngine, FullPlan};
use crate::plan::prefilter::choice::{Prefilter, is_telling};
use crate::plan::prefilter::window::Stretch;
use crate::plan::shift::Shift;

/// Most lines start with none of a set of bytes that has this share.
const RARE_START: f64 = 0.3;
/// Nearly every line starts with one of a set that has more than this.
const COMMON_START: f64 = 0.8;
/// Longer runs are found sooner from bit masks than by a DFA.
const SHORT_RUN: usize = 8;
/// With more states than this, going through a bit vector costs more than following the threads.
const LARGEST_BIT_VECTOR: usize = 4096;
/// The most bytes in the character that an assertion sees behind it.
const CONTEXT: usize = 4;

pub enum TestPlan {
    /// The search alone.
    BySearch,
    /// Every match is a full match. With what a haystack has to start with, and what answers first.
    Full(Option<ByteSet>, Option<WholeRun>),
    /// NFA simulation that keeps no order among its threads.
    Bits,
    /// The search, but for a short haystack a scan and a recognizer.
    Filtered { first_bytes: Option<ByteSet>, rejector: Rejector, recognizer: Option<Recognizer> },
}

/// What can show that a short haystack has no match.
pub enum Rejector {
    None,
    /// The prefilter of the search, and how many bytes before its window matter, if that is
    /// bounded.
    Shared(Option<usize>),
    /// One for a search that has none, since it tries only one place.
    Own(Box<Prefilter>),
}

/// What says whether a short haystack has a match.
pub enum Recognizer {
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
    /// Takes the first that fits. `full` is the plan for full matches, if it has been made.
    pub fn new(automata: &Automata<'_>, strategy: &Strategy, full: Option<&FullPlan>) -> Self {
        let compiler = automata.compiler;
        let is_whole = matches!(strategy, Strategy::Anchored) && automata.anchors().1;
        let first_bytes = first_bytes(automata, strategy);
        match (full.filter(|_| is_whole).map(|full| &full.engine), strategy) {
            (Some(FullEngine::Fixed(..)), _) => Self::Full(None, None),
            // `^[a-z_]\w*$`: one run has twice the speed of its shift DFA.
            (Some(FullEngine::Shift | FullEngine::Counted(..)), _) => {
                Self::Full(first_bytes, WholeRun::recognise(&compiler.tree))
            }
            (_, Strategy::Prefiltered(None))
                if !compiler.caches()
                    && automata.forward().is_none()
                    && automata.nfa.states.len() <= LARGEST_BIT_VECTOR =>
            {
                Self::Bits
            }
            _ => {
                let recognizer = recognizer(automata, strategy);
                let rejector = rejector(automata, strategy, &recognizer, first_bytes);
                Self::Filtered { first_bytes, rejector, recognizer }
            }
        }
    }
}

fn first_bytes(automata: &Automata<'_>, strategy: &Strategy) -> Option<ByteSet> {
    let shape = automata.compiler.shape();
    // The lazy DFA takes so long to set up that any line it is spared counts.
    let limit = if automata.is_left_to_cache() { COMMON_START } else { RARE_START };
    (matches!(strategy, Strategy::Anchored) && shape.min > 0 && share(shape.first()) < limit)
        .then(|| shape.first())
}

fn recognizer(automata: &Automata<'_>, strategy: &Strategy) -> Option<Recognizer> {
    let compiler = automata.compiler;
    let shift = |dfa| Shift::of_existence(&compiler.symbols, dfa).map(Box::new);
    let forward = || automata.forward().map(|dfa| Recognizer::Forward(shift(dfa)));
    match strategy {
        _ if !compiler.accelerates() => None,
        Strategy::Anchored if automata.is_left_to_cache() => Some(Recognizer::Lazy(true)),
        Strategy::Anchored => automata.anchored().map(|dfa| Recognizer::Anchored(shift(dfa))),
        Strategy::ReverseAnchored => Some(Recognizer::FromEnd),
        Strategy::Runs(_) if compiler.shape().min <= SHORT_RUN => forward(),
        Strategy::Runs(_) | Strategy::Rules(_) => None,
        Strategy::Prefiltered(_) => match Unanchored::choose(automata) {
            Unanchored::Literals => Some(Recognizer::Literals),
            _ => forward().or_else(|| compiler.caches().then_some(Recognizer::Lazy(false))),
        },
    }
}

fn rejector(
    automata: &Automata<'_>,
    strategy: &Strategy,
    recognizer: &Option<Recognizer>,
    first_bytes: Option<ByteSet>,
) -> Rejector {
    let (compiler, shape) = (automata.compiler, automata.compiler.shape());
    match strategy {
        Strategy::Prefiltered(Some(prefilter))
            if prefilter.may_pass_lines()
                || !matches!(recognizer, Some(Recognizer::Forward(Some(_)))) =>
        {
            let behind = &compiler.pipeline.alphabet.before;
            let looks_behind = behind.of_class.iter().any(|&context| context != behind.edge);
            let context = if looks_behind { CONTEXT } else { 0 };
            Rejector::Shared(Stretch::merged(&prefilter.look_back).max.map(|max| max + context))
        }
        // A haystack that has passed a telling first byte is likely to be a match.
        Strategy::Anchored | Strategy::ReverseAnchored
            if shape.min > 0 && shape.max.is_none() && !first_bytes.is_some_and(is_telling) =>
        {
            Prefilter::for_rejecting(&compiler.tree)
                .filter(|own| first_bytes.is_none() || own.needs_word())
                .map_or(Rejector::None, |own| Rejector::Own(Box::new(own)))
        }
        _ => Rejector::None,
    }
}
