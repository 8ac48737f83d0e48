//! Chooses how `is_match` is answered. Most haystacks are short, and setting up a search would cost
//! more than reading them.

use fa_automata::stages::{ByteSet, minimize};

use super::strategy::Strategy;
use crate::plan::Automata;
use crate::plan::bytes::frequency::share;
use crate::plan::full::choice::{FullEngine, FullPlan};
use crate::plan::full::shift::{SHIFT_STATES, Shift};
use crate::plan::prefilter::choice::Prefilter;

/// Most lines start with none of a set of bytes that has this share.
const RARE_START: f64 = 0.3;
/// A larger DFA is not worth minimising again in the hope that it becomes a shift DFA.
const LARGEST_SHRINKING: usize = 48;
/// With more states than this, going through a bit vector costs more than following the threads.
const LARGEST_BIT_VECTOR: usize = 4096;

pub struct TestPlan {
    /// What a haystack has to start with.
    pub first_bytes: Option<ByteSet>,
    pub engine: TestEngine,
}

pub enum TestEngine {
    /// Every match is a full match.
    Full,
    /// NFA simulation that keeps no order among its threads.
    Bits,
    /// The runtime's `Filtered`: the search, but for a short haystack first a scan, and a shift DFA.
    Filtered { scan: Scan, shift: Option<Box<Shift>> },
}

/// What can show that a short haystack has no match.
pub enum Scan {
    None,
    /// That of the search.
    Shared,
    /// One for a search that has none, since it tries only the start.
    Own(Prefilter),
}

impl TestPlan {
    /// `full` is the plan for full matches, if it has been made.
    pub fn new(automata: &Automata<'_>, strategy: &Strategy, full: Option<&FullPlan>) -> Self {
        let (compiler, is_anchored) = (automata.compiler, matches!(strategy, Strategy::Anchored));
        let first_bytes = compiler
            .shape()
            .head
            .first()
            .copied()
            .filter(|&bytes| is_anchored && share(bytes) < RARE_START);
        let engine = match (strategy, full.map(|full| &full.engine)) {
            (Strategy::Anchored, Some(FullEngine::Fixed(..))) if automata.anchors().1 => {
                return Self { first_bytes: None, engine: TestEngine::Full };
            }
            (Strategy::Anchored, Some(FullEngine::Shift | FullEngine::Counted(..)))
                if automata.anchors().1 =>
            {
                TestEngine::Full
            }
            (Strategy::Anchored, Some(FullEngine::Dfa))
                if automata.anchors().1 && automata.anchored().is_some() =>
            {
                TestEngine::Full
            }
            (Strategy::Prefiltered(None), _)
                if automata.forward().is_none()
                    && automata.nfa.states.len() <= LARGEST_BIT_VECTOR =>
            {
                TestEngine::Bits
            }
            _ => filtered(automata, strategy, first_bytes.is_some()),
        };
        Self { first_bytes, engine }
    }

    /// The search alone.
    pub fn by_search() -> Self {
        Self { first_bytes: None, engine: TestEngine::Filtered { scan: Scan::None, shift: None } }
    }
}

fn filtered(automata: &Automata<'_>, strategy: &Strategy, tests_first_byte: bool) -> TestEngine {
    let (compiler, shortest) = (automata.compiler, automata.compiler.shape().min);
    let dfa = match strategy {
        _ if !compiler.accelerates() || shortest >= SHIFT_STATES || automata.literals.is_some() => {
            None
        }
        Strategy::Anchored => automata.anchored(),
        Strategy::Runs(_) | Strategy::Prefiltered(_) => automata.forward(),
        Strategy::ReverseAnchored | Strategy::Rules(_) => None,
    };
    let dfa = dfa.filter(|dfa| dfa.live_states() <= LARGEST_SHRINKING);
    let shift = dfa
        .and_then(|dfa| Shift::new(&compiler.symbols, &minimize(&dfa.existence()).0))
        .map(Box::new);
    let scan = match strategy {
        Strategy::Prefiltered(Some(prefilter)) if shift.is_none() || prefilter.seldom_stops() => {
            Scan::Shared
        }
        Strategy::Anchored if shift.is_none() && !tests_first_byte && shortest > 0 => {
            Prefilter::choose(&compiler.tree)
                .filter(Prefilter::seldom_stops)
                .map_or(Scan::None, Scan::Own)
        }
        _ => Scan::None,
    };
    TestEngine::Filtered { scan, shift }
}
