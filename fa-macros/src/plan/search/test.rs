//! Chooses how `is_match` is answered. Most haystacks are short, and setting up a search would cost
//! more than reading them.

use fa_automata::stages::{ByteSet, minimize};

use super::accelerators::accelerators;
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
    /// The runtime's `Filtered`: the search, but for a short haystack first a scan, and a shift
    /// DFA.
    Filtered { min_length: usize, scan: Rejector, shift: Option<Box<Shift>> },
}

/// What can show that a short haystack has no match.
pub enum Rejector {
    None,
    /// That of the search.
    Shared,
    /// One for a search that has none, since it tries only the start.
    Own(Prefilter),
}

impl TestPlan {
    /// `full` is the plan for full matches, if it has been made.
    pub fn of_pattern(
        automata: &Automata<'_>,
        strategy: &Strategy,
        full: Option<&FullPlan>,
    ) -> Self {
        let is_whole = matches!(strategy, Strategy::Anchored) && automata.anchors().1;
        let first_bytes = match full.map(|full| &full.engine) {
            Some(FullEngine::Fixed(..)) if is_whole => None,
            Some(FullEngine::Shift | FullEngine::Counted(..)) if is_whole => {
                first_bytes(automata, strategy)
            }
            Some(FullEngine::Dfa) | None if is_whole && is_one_bare_dfa(automata) => {
                first_bytes(automata, strategy)
            }
            _ => return Self::new(automata, strategy),
        };
        Self { first_bytes, engine: TestEngine::Full }
    }

    /// One that does without an engine for full matches.
    pub fn new(automata: &Automata<'_>, strategy: &Strategy) -> Self {
        let first_bytes = first_bytes(automata, strategy);
        let simulates =
            matches!(strategy, Strategy::Prefiltered(None)) && automata.forward().is_none();
        let engine = if simulates && automata.nfa.states.len() <= LARGEST_BIT_VECTOR {
            TestEngine::Bits
        } else {
            filtered(automata, strategy, first_bytes.is_some())
        };
        Self { first_bytes, engine }
    }

    /// The search alone.
    pub fn by_search() -> Self {
        Self {
            first_bytes: None,
            engine: TestEngine::Filtered { min_length: 0, scan: Rejector::None, shift: None },
        }
    }
}

fn first_bytes(automata: &Automata<'_>, strategy: &Strategy) -> Option<ByteSet> {
    let bytes = *automata.compiler.shape().head.first()?;
    (matches!(strategy, Strategy::Anchored) && share(bytes) < RARE_START).then_some(bytes)
}

/// Whether the search would do just what a full match does: step through a table.
fn is_one_bare_dfa(automata: &Automata<'_>) -> bool {
    automata.anchored().is_some_and(|dfa| {
        accelerators(dfa, &automata.compiler.symbols).iter().all(Option::is_none)
    })
}

fn filtered(automata: &Automata<'_>, strategy: &Strategy, tests_first_byte: bool) -> TestEngine {
    let (compiler, shortest) = (automata.compiler, automata.compiler.shape().min);
    let dfa = match strategy {
        _ if !compiler.accelerates() || shortest >= SHIFT_STATES => None,

        Strategy::Anchored => automata.anchored(),
        Strategy::Runs(_) | Strategy::Prefiltered(_) => automata.forward(),
        Strategy::ReverseAnchored | Strategy::Rules(_) => None,
    };
    let dfa = dfa.filter(|dfa| dfa.live_states() <= LARGEST_SHRINKING);
    let shift = dfa
        .and_then(|dfa| Shift::new(&compiler.symbols, &minimize(&dfa.existence()).0))
        .map(Box::new);
    let scan = match strategy {
        Strategy::Prefiltered(Some(prefilter)) if shift.is_none() || prefilter.may_pass_lines() => {
            Rejector::Shared
        }
        Strategy::Anchored if shift.is_none() && !tests_first_byte && shortest > 0 => {
            Prefilter::choose(&compiler.tree)
                .filter(Prefilter::seldom_stops)
                .map_or(Rejector::None, Rejector::Own)
        }
        _ => Rejector::None,
    };
    TestEngine::Filtered { min_length: shortest, scan, shift }
}
