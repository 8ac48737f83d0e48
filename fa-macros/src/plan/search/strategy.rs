//! Chooses how the leftmost match is found.

use fa_automata::stages::{Dfa, Preference, Verdict};

use super::runs::Runs;
use crate::layout::DOOMED_WORDS;
use crate::plan::Automata;
use crate::plan::many::rules::Rules;
use crate::plan::prefilter::choice::Prefilter;
use crate::plan::prefilter::cost::UNAIDED;

/// No scan for hashes beats a prefilter that costs less.
const CHEAP_PREFILTER: f64 = 0.5;
/// Strings up to this length can be compared at every position in linear time.
const SHORT_STRING: usize = 32;

/// Each is the runtime's type of the same name.
pub enum Strategy {
    Runs(Runs),
    Anchored,
    ReverseAnchored,
    Rules(Box<Rules>),
    Prefiltered(Option<Prefilter>),
}

/// The engine that finds a match whose start is not known.
pub enum Unanchored<'a> {
    Literals,
    /// The forward DFA, and then the reverse DFA, or else the length that all matches have.
    TwoWay(Result<&'a Dfa, usize>),
    /// The lazy DFA, or without `std` the PikeVM.
    Nfa,
}

/// The engine that keeps an iteration linear, where a search can read any distance past its match:
/// `a+b|a` on `aaaa` reads to the end every time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Memoizer {
    TwoWay,
    PikeVm,
}

impl Strategy {
    /// Takes the first that fits. `docs/architecture.md` has the same list, with what each gains.
    pub fn choose(automata: &Automata<'_>) -> Self {
        let compiler = automata.compiler;
        if !compiler.accelerates() {
            return Self::Prefiltered(None);
        }
        // `\w+`: twice the speed of a DFA.
        if let Some(runs) = Runs::recognise(automata) {
            return Self::Runs(runs);
        }
        // `^GET `: only one start has to be tried.
        if automata.anchors().0 {
            return Self::Anchored;
        }
        // `\.rs$`: three times the speed of a search through a line.
        if automata.anchors().1 && compiler.patterns.len() == 1 && automata.reverse().is_some() {
            return Self::ReverseAnchored;
        }
        let prefilter =
            if compiler.shape().min > 0 { Prefilter::choose(&compiler.tree) } else { None };

        // Hundreds of alternatives, too many for a DFA or for Teddy.
        if let Some(rules) = rules(automata, prefilter.as_ref()) {
            return Self::Rules(Box::new(rules));
        }
        Self::Prefiltered(prefilter.map(|prefilter| prefilter.with_rival(&compiler.tree)))
    }

    pub fn prefilter(&self) -> Option<&Prefilter> {
        if let Self::Prefiltered(prefilter) = self { prefilter.as_ref() } else { None }
    }

    /// Whether it has an engine that finds a match with given ends. An anchored DFA does, unless it
    /// has dropped a match for a better one, as that of `a|ab` has.
    pub fn tells_full_matches(&self, automata: &Automata<'_>) -> bool {
        matches!(self, Self::Anchored | Self::Prefiltered(_))
            && automata.compiler.accelerates()
            && (automata.literals.is_some()
                || automata.anchored().map_or(automata.is_left_to_cache(), |dfa| !dfa.prunes))
    }

    pub fn memoizer(&self, automata: &Automata<'_>) -> Option<Memoizer> {
        if !matches!(self, Self::Prefiltered(_) | Self::Rules(_))
            || automata.compiler.shape().max.is_some()
        {
            return None;
        }
        let Some(dfa) = automata.forward() else { return Some(Memoizer::PikeVm) };
        let states = dfa.straying_from(
            dfa.states().filter(|&state| dfa.output(state).matched != Verdict::NONE),
        )?;
        Some(if states <= DOOMED_WORDS && automata.reverse().is_some() {
            Memoizer::TwoWay
        } else {
            Memoizer::PikeVm
        })
    }

    /// A phrase for the generated docs.
    pub fn describe(&self, automata: &Automata<'_>) -> String {
        let fallback = automata.compiler.fallback();
        let engine = |has_dfa| {
            if automata.literals.is_some() {
                "strings compared"
            } else if has_dfa {
                "a DFA"
            } else {
                fallback
            }
        };
        match self {
            Self::Runs(_) => "runs of one class, read from bit masks".into(),
            Self::Anchored => format!(
                "{} at the start",
                engine(automata.literals.is_none() && automata.anchored().is_some())
            ),
            Self::ReverseAnchored => "a reverse DFA from the end".into(),
            Self::Rules(_) => {
                format!("a scan for a string of each rule, then for that rule {fallback}")
            }
            Self::Prefiltered(prefilter) => {
                Prefilter::describe(prefilter.as_ref()).to_owned()
                    + engine(!matches!(Unanchored::choose(automata), Unanchored::Nfa))
            }
        }
    }
}

/// The plan for a rule set, if it beats `prefilter`. A rule runs on the NFA, so a DFA would be as
/// good.
fn rules(automata: &Automata<'_>, prefilter: Option<&Prefilter>) -> Option<Rules> {
    let rival = prefilter.map_or(UNAIDED, |prefilter| prefilter.cost.min(UNAIDED));
    let may_pay = rival > CHEAP_PREFILTER
        && automata.preference == Preference::First
        && automata.forward().is_none();
    may_pay.then(|| Rules::new(automata.compiler))?.filter(|rules| rules.cost < rival)
}

impl<'a> Unanchored<'a> {
    pub fn choose(automata: &'a Automata<'_>) -> Self {
        let shape = automata.compiler.shape();
        // A few strings need no tables at all.
        if automata.literals.is_some() && shape.max <= Some(SHORT_STRING) {
            return Self::Literals;
        }
        if automata.forward().is_none() {
            return Self::Nfa;
        }
        match shape.width().filter(|_| automata.compiler.accelerates()) {
            Some(width) => Self::TwoWay(Err(width)),
            None => automata.reverse().map_or(Self::Nfa, |reverse| Self::TwoWay(Ok(reverse))),
        }
    }
}
