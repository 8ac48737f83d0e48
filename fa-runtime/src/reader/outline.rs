//! What a search in a reader needs of a program.

use super::buffer::Cut;
use crate::alphabet::Alphabet;
use crate::engine::{Dfa, Engine, EngineKind, Literals, Nfa, TwoWay, Words};
use crate::program::{Capturing, LookAround, Program};
use crate::search::{Apart, Around, Prefiltered, Runs, Strategy, StrategyKind};

/// The bytes that are always kept before a search: enough for an assertion, and for what a
/// prefilter looks for before a match.
const LEAST_CONTEXT: usize = 64;

/// The parts of a [`Program`] that it is made from. A typed pattern links no others.
#[derive(Clone, Copy)]
pub struct Parts {
    pub(super) search: &'static dyn Strategy,
    pub(super) capturing: Capturing,
    pub(super) look_around: Option<&'static LookAround>,
    pub(super) group_count: usize,
}

impl Parts {
    #[inline]
    pub(crate) const fn of(program: &Program) -> Self {
        let Program { search, look_around, names, .. } = *program;
        Self { search, capturing: program.capturing(), look_around, group_count: names.len() }
    }
}

/// The automaton that tells what is still under way.
#[derive(Clone, Copy)]
pub(super) enum Machine {
    /// An anchored or a forward DFA, and for the second the way back.
    Dfa(&'static Dfa, Option<&'static TwoWay>),
    /// The reverse DFA of a pattern that matches only at the end.
    Reverse(&'static Dfa),
    /// With whether the longest match wins.
    Nfa(&'static Nfa, bool),
    Literals(&'static Literals),
    Words(&'static Words),
    Runs(&'static Runs),
    /// With the room for its oracle.
    Apart(&'static Apart, [usize; 2]),
    /// Nothing is settled before the input ends. Only a set has such a search.
    Unknown,
}

impl Machine {
    #[inline]
    fn of(engine: &'static dyn Engine) -> Self {
        match engine.kind() {
            EngineKind::Dfa(dfa) => Self::Dfa(dfa, None),
            EngineKind::TwoWay(two_way) => Self::Dfa(two_way.forward, Some(two_way)),
            EngineKind::Literals(literals) => Self::Literals(literals),
            EngineKind::Words(words) => Self::Words(words),
            EngineKind::PikeVm(vm) => Self::Nfa(vm.nfa, vm.longest),
            EngineKind::Other => Self::Unknown,
        }
    }

    /// The longest match, for those whose runs do not say how far they have read. Otherwise 0.
    #[inline]
    fn margin(self) -> usize {
        match self {
            Self::Literals(literals) => literals.0.iter().map(|one| one.0.len()).max().unwrap_or(0),
            Self::Words(words) => words.reach + 1,
            _ => 0,
        }
    }

    #[inline]
    fn alphabet(self) -> Option<&'static Alphabet> {
        match self {
            Self::Dfa(dfa, _) | Self::Reverse(dfa) => Some(dfa.alphabet),
            Self::Nfa(nfa, _) => Some(nfa.alphabet),
            Self::Words(words) => Some(words.alphabet),
            Self::Runs(runs) => Some(runs.alphabet),
            Self::Apart(apart, _) => Some(apart.vm.nfa.alphabet),
            Self::Literals(_) | Self::Unknown => None,
        }
    }
}

pub(super) struct Outline {
    pub(super) parts: Parts,
    pub(super) is_text: bool,
    strategy: StrategyKind<'static>,
    pub(super) machine: Machine,
    /// The search does not tell of a run that starts this near to the end.
    pub(super) margin: usize,
}

impl Outline {
    #[inline]
    pub(super) fn new(parts: Parts, is_text: bool) -> Self {
        let strategy = parts.search.kind();
        let machine = match (&strategy, parts.look_around.and_then(|around| around.nfa)) {
            (&StrategyKind::Apart(apart, room), _) => Machine::Apart(apart, room),
            (_, Some(nfa)) => Machine::Nfa(nfa, false),
            (&StrategyKind::Anchored(engine), _) => Machine::of(engine),
            (StrategyKind::ReverseAnchored(reverse), _) => Machine::Reverse(reverse.0),
            (StrategyKind::Prefiltered(search), _) => Machine::of(search.unanchored),
            (StrategyKind::Rules(rules), _) => Machine::of(rules.engine),
            (StrategyKind::Runs(runs), _) => Machine::Runs(runs),
            (StrategyKind::Around(_) | StrategyKind::Other, _) => Machine::Unknown,
        };
        let margin = match strategy {
            StrategyKind::Prefiltered(&Prefiltered { anchored, min_length, .. }) => {
                anchored.map_or(0, |engine| Machine::of(engine).margin()).max(min_length.into())
            }
            _ => 0,
        };
        Self { parts, is_text, strategy, machine, margin: margin.max(machine.margin()) }
    }

    #[inline]
    pub(super) fn cut(&self) -> Cut {
        let reads_bytes = self.machine.alphabet().is_none_or(Alphabet::reads_bytes);
        let is_never_empty = matches!(
            self.strategy,
            StrategyKind::Runs(_) | StrategyKind::Prefiltered(Prefiltered { min_length: 1.., .. })
        );
        match (self.is_text, reads_bytes) {
            (false, true) => Cut::Anywhere,
            (false, false) => Cut::AtCharacter,
            (true, true) if is_never_empty => Cut::Anywhere,
            (true, _) => Cut::AtStray,
        }
    }

    /// Whether a match can start only where the input does.
    #[inline]
    pub(super) fn is_anchored(&self) -> bool {
        matches!(
            self.strategy,
            StrategyKind::Anchored(_) | StrategyKind::Apart(Apart { is_anchored: true, .. }, _)
        )
    }

    #[inline]
    pub(super) fn around(&self) -> Option<&'static Around> {
        if let StrategyKind::Around(around) = self.strategy { Some(around) } else { None }
    }

    /// How many bytes before a search have to be kept. A tracker with no bound keeps its state
    /// instead.
    #[inline]
    pub(super) fn context(&self) -> usize {
        let tracked =
            self.around().map(|around| around.tracker.reach).filter(|&reach| reach != usize::MAX);
        let asked = self.parts.look_around.map_or(0, |around| around.reach);
        asked.max(tracked.unwrap_or(0)).saturating_mul(4).saturating_add(LEAST_CONTEXT)
    }

    /// A position from `floor` on. Before it, the search has ruled out each start or told of its
    /// run.
    #[inline]
    pub(super) fn unsearched(&self, text: &[u8], floor: usize) -> usize {
        let prefilter = match self.strategy {
            StrategyKind::Prefiltered(search) => search.prefilter,
            StrategyKind::Around(around) => around.prefilter,
            StrategyKind::Rules(rules) => return rules.unscanned(text, floor),
            _ => return floor,
        };
        let unscanned = prefilter.map_or(text.len(), |prefilter| prefilter.unscanned(text, floor));
        unscanned.min(text.len().saturating_sub(self.margin)).max(floor)
    }
}
