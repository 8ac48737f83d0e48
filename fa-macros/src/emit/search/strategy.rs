//! Strategies, and the engines that they run.

use fa_automata::Error;

use super::prefilter::scan;
use crate::emit::Emitter;
use crate::emit::syntax::{bound, bytes, capped, length, list, nibbles, optional};
use crate::plan::Extent;
use crate::plan::prefilter::choice::Prefilter;
use crate::plan::search::runs::Runs;
use crate::plan::search::strategy::{Memoizer, Strategy, Unanchored};

/// What an attempt that fails costs besides the bytes that it reads, in steps of the engine that
/// would take over: beside strings, beside a DFA, and if the prefilter is expected to stop often.
pub(in crate::emit) const MISS_COSTS: [usize; 3] = [2, 12, 24];

/// An `Engine` that takes the place of a search's anchored one, to find groups too.
pub(in crate::emit) struct Attempt {
    pub engine: String,
    /// Whether it is direct code.
    pub is_code: bool,
}

impl Emitter<'_> {
    /// The `Strategy`.
    pub(in crate::emit) fn strategy(
        &mut self,
        strategy: &Strategy,
        attempt: Option<Attempt>,
    ) -> Result<String, Error> {
        let automata = self.automata;
        let search = match (strategy, attempt) {
            (Strategy::Runs(runs), _) => self.runs(runs),
            (Strategy::Anchored, Some(Attempt { engine, .. })) => engine,
            (Strategy::Anchored, None) => self.anchored_or_nfa()?,
            (Strategy::ReverseAnchored, _) => self.reverse_anchored(),
            (Strategy::Rules(rules), _) => self.rules(rules)?,
            (Strategy::Prefiltered(prefilter), attempt) => {
                let is_code = attempt.as_ref().is_some_and(|attempt| attempt.is_code);
                // A search with the NFA knows where its match starts, and gains nothing from
                // attempts with it.
                let anchored = attempt
                    .map(|attempt| attempt.engine)
                    .or_else(|| self.compiler.accelerates().then(|| self.anchored())?);
                let (unanchored, min_length) = (
                    self.unanchored()?,
                    if self.compiler.accelerates() { self.compiler.shape().min } else { 0 },
                );
                let is_selective = prefilter.as_ref().is_some_and(Prefilter::is_selective);
                let miss_cost = MISS_COSTS
                    [if !is_selective { 2 } else { usize::from(automata.literals.is_none()) }];
                let search = self.prefiltered(
                    prefilter.as_ref(),
                    miss_cost,
                    min_length,
                    anchored,
                    &unanchored,
                );
                if is_code { format!("&Inlined({search})") } else { search }
            }
        };
        Ok(match strategy.memoizer(automata) {
            Some(Memoizer::TwoWay) => {
                format!("&Memoized::by_dfa({search}, {})", self.unanchored()?)
            }
            Some(Memoizer::PikeVm) => match self.memoizing_pike_vm() {
                Some(vm) => format!("&Memoized::by_pike_vm({search}, {vm})"),
                None => search,
            },
            None => search,
        })
    }

    /// `Prefiltered`.
    pub(in crate::emit) fn prefiltered(
        &mut self,
        prefilter: Option<&Prefilter>,
        miss_cost: usize,
        min_length: usize,
        anchored: Option<String>,
        unanchored: &str,
    ) -> String {
        let (is_selective, min_length, anchored) = (
            prefilter.is_some_and(Prefilter::is_selective),
            capped(Some(min_length)),
            optional(anchored),
        );
        let prefilter = optional(prefilter.map(|prefilter| self.prefilter(prefilter)));
        format!(
            "&Prefiltered {{ prefilter: {prefilter}, is_selective: {is_selective}, \
             miss_cost: {miss_cost}, min_length: {min_length}, anchored: {anchored}, \
             unanchored: {unanchored} }}"
        )
    }

    /// The `Engine` for a match with a known start, unless only the NFA can find it.
    pub(in crate::emit) fn anchored(&mut self) -> Option<String> {
        if let Some(known) = self.known("ANCHORED") {
            return Some(known);
        }
        let (ty, value) = match &self.automata.literals {
            Some(literals) => (
                "Literals",
                format!(
                    "&Literals(&[{}])",
                    list(literals, &|(string, pattern)| format!(
                        "({}, {})",
                        bytes(string),
                        pattern + 1
                    ))
                ),
            ),
            None => ("Dfa", self.forward_dfa(self.automata.anchored()?)),
        };
        Some(self.define("ANCHORED", ty, value))
    }

    pub(in crate::emit) fn anchored_or_nfa(&mut self) -> Result<String, Error> {
        self.anchored().map_or_else(|| self.ordered(), Ok)
    }

    /// `ReverseAnchored`.
    pub(super) fn reverse_anchored(&mut self) -> String {
        let dfa = self.reverse_dfa(self.automata.reverse().expect("it was chosen for that DFA"));
        self.define("FROM_END", "ReverseAnchored", format!("&ReverseAnchored({dfa})"))
    }

    /// The forward `Dfa`, if it fits.
    pub(super) fn forward(&mut self) -> Option<String> {
        if let Some(known) = self.known("FORWARD") {
            return Some(known);
        }
        let value = self.forward_dfa(self.automata.forward()?);
        Some(self.define("FORWARD", "Dfa", value))
    }

    /// The `Engine` for a match whose start is not known.
    fn unanchored(&mut self) -> Result<String, Error> {
        if let Some(known) = self.known("TWO_WAY") {
            return Ok(known);
        }
        let back = match Unanchored::choose(self.automata) {
            Unanchored::Literals => return self.anchored_or_nfa(),
            Unanchored::Nfa => return self.ordered(),
            Unanchored::TwoWay(Ok(reverse)) => {
                format!("Ok({})", self.reverse_dfa(reverse).trim_start_matches('&'))
            }
            Unanchored::TwoWay(Err(width)) => format!("Err({})", length(width)),
        };
        let forward = self.forward().expect("it was chosen for that DFA");
        Ok(self.define(
            "TWO_WAY",
            "TwoWay",
            format!("&TwoWay {{ forward: {forward}, back: {back} }}"),
        ))
    }

    fn runs(
        &mut self,
        Runs { symbols, bytes: members, leads, min, max, scan: probe, whole }: &Runs,
    ) -> String {
        let (alphabet, symbols, members, min, max) =
            (self.alphabet(), bytes(symbols), nibbles(members), length(*min), bound(*max));
        let leads = optional(leads.map(|leads| format!("[{}]", list(&leads, &nibbles))));
        let scan = optional(probe.as_ref().map(scan));
        format!(
            "&Runs {{ alphabet: {alphabet}, symbols: {symbols}, bytes: {members}, leads: {leads}, \
             counts: [{min}, {max}], scan: {scan}, whole: {whole} }}"
        )
    }

    /// Adds `SEARCH_STREAM`.
    pub(in crate::emit) fn search_stream(&mut self, prefilter: Option<&Prefilter>) {
        let (ty, value) = match self.forward() {
            Some(dfa) => {
                let prefilter = optional(prefilter.map(|prefilter| self.prefilter(prefilter)));
                ("Anywhere".into(), format!("&Anywhere {{ dfa: {dfa}, prefilter: {prefilter} }}"))
            }
            None => self.unordered(Extent::Anywhere),
        };
        self.add_search_stream(&ty, &value);
    }

    pub(in crate::emit) fn add_search_stream(&mut self, ty: &str, value: &str) {
        self.module.add(&format!(
            "pub type SearchStream = {ty}; pub const SEARCH_STREAM: &SearchStream = {value};"
        ));
    }
}
