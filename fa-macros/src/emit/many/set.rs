//! The program of a set of patterns.

use fa_automata::Error;
use fa_automata::stages::{Dfa, IntoVec, Preference, Searching, Starts};

use crate::emit::Emitter;
use crate::emit::dfa::Reports;
use crate::emit::syntax::{cells, list, optional};
use crate::plan::around::AroundPlan;
use crate::plan::many::set::Parts;
use crate::plan::prefilter::choice::Prefilter;
use crate::plan::search::order::SortedDfa;
use crate::plan::search::strategy::Strategy;
use crate::plan::search::test::TestPlan;
use crate::plan::{Automata, Extent, Interface};

impl Emitter<'_> {
    /// Adds `PROGRAM`, and gives its plan as a list for the generated docs. `searching` is the NFA
    /// that attends to look-around.
    pub fn set(
        &mut self,
        sources: &[String],
        searching: Option<&Searching>,
    ) -> Result<String, Error> {
        let (compiler, automata) = (self.compiler, self.automata);
        let parts = Parts::new(compiler, Extent::Anywhere, searching);
        let (mut anywhere, mut by_parts) = (Vec::new(), parts.describe(compiler));
        let mut prefilter = None;
        let (search, test, phrase) = if let Some(searching) = searching {
            let (plan, automata) = (
                AroundPlan::new(compiler, searching),
                Automata::of_searching(compiler, searching, 2),
            );
            let mut emitter = self.of(&automata);
            let search = emitter.around_strategy(&plan, plan.attempt.as_ref())?;
            // The machines can begin only at the haystack's start. For any other, this answers
            // first.
            let later = (searching.starts == Starts::Anywhere)
                .then(|| format!("({search}, BitVector({}))", emitter.bits(Extent::Anywhere)));
            anywhere.push(format!("&AroundHits::<{}>({})", emitter.bit_words(), optional(later)));
            (search, TestPlan::BySearch, plan.describe(compiler))
        } else {
            let strategy = Strategy::choose(automata);
            let search = self.strategy(&strategy, None)?;
            // Rules run only where their strings are, but they may leave the rest to the machines.
            if let Some(rules) = self.known("RULES").filter(|_| !parts.is_one_dfa()) {
                anywhere.push(rules);
                by_parts = "as the search".into();
            }
            if strategy.prefilter().is_some_and(Prefilter::is_selective) {
                prefilter = self.known("PREFILTER");
                by_parts = Prefilter::describe(strategy.prefilter()).to_owned() + &by_parts;
            }
            (
                self.lengthened(search)?,
                TestPlan::new(automata, &strategy, None),
                strategy.describe(automata),
            )
        };
        anywhere.extend(self.collectors(&parts));
        if let Some(prefilter) = prefilter {
            let passes = anywhere.join(", ");
            anywhere =
                vec![format!("&FromCandidate {{ prefilter: {prefilter}, passes: &[{passes}] }}")];
        }
        let (mut full, mut plan) =
            (Vec::new(), format!("- Search: {phrase}\n- `matches`: {by_parts}"));
        if compiler.interface == Interface::Typed {
            let parts = Parts::new(compiler, Extent::Whole, None);
            full = self.collectors(&parts);
            plan += &format!("\n- `full_matches`: {}", parts.describe(compiler));
        }
        self.set_program(sources, search, &test, &anywhere, &full);
        Ok(plan)
    }

    pub(super) fn set_program(
        &mut self,
        sources: &[String],
        search: String,
        test: &TestPlan,
        anywhere: &[String],
        full: &[String],
    ) {
        self.define("SEARCH", "dyn Strategy", search);
        let (sources, test, anywhere, full) = (
            list(sources, &|source| format!("{source:?}")),
            self.test(test, None),
            anywhere.join(", "),
            full.join(", "),
        );
        self.module.add(&format!("pub const SOURCES: &[&str] = &[{sources}];"));
        let value = format!(
            "sources: SOURCES, test: {test}, search: SEARCH, anywhere: &[{anywhere}], \
             full: &[{full}]"
        );
        self.program("SetProgram", &value);
    }

    /// The search picks the pattern. One that has no order of preference then takes its longest
    /// match.
    fn lengthened(&mut self, search: String) -> Result<String, Error> {
        let (compiler, mut longest) = (self.compiler, String::new());
        for index in (0..compiler.patterns.len())
            .filter(|&index| !compiler.options.longest && !compiler.patterns[index].is_ordered())
        {
            let automata =
                Automata::new(compiler, compiler.pipeline.nfa_of([index]), Preference::Longest, 2);
            longest += &format!("({}, {}),", index + 1, self.of(&automata).anchored_or_nfa()?);
        }
        Ok(if longest.is_empty() {
            search
        } else {
            format!("&Lengthened {{ search: {search}, longest: &[{longest}] }}")
        })
    }

    /// A `Collector` for each machine of `parts`.
    fn collectors(&mut self, parts: &Parts) -> Vec<String> {
        let mut collectors = Vec::new();
        for dfa in &parts.dfas {
            let lists = lists(
                &dfa.verdicts
                    .iter()
                    .map(|list| list.iter().map(|pattern| pattern.index()).into_vec())
                    .into_vec(),
            );
            collectors.push(if parts.extent == Extent::Whole {
                format!("&AllInFull({}, {lists})", self.whole_dfa(dfa, Reports::List))
            } else {
                let sorted = SortedDfa::new(dfa, Vec::new());
                let masks = if self.compiler.patterns.len() <= 64 {
                    masks(&sorted.dfa)
                } else {
                    String::new()
                };
                let dfa = self.sorted_dfa(
                    &sorted,
                    Reports::List,
                    &self.compiler.pipeline.alphabet.before,
                );
                format!("&Overlapping {{ dfa: {dfa}, lists: {lists}, masks: &[{masks}] }}")
            });
        }
        if let Some(nfa) = &parts.rest {
            let automata = Automata::new(self.compiler, nfa.clone(), Preference::First, 2);
            collectors.push(self.of(&automata).unordered(parts.extent).1);
        }
        collectors
    }
}

/// For each state, a bit for each pattern that it reports, and for each that matches if the
/// haystack ends there.
fn masks(dfa: &Dfa) -> String {
    let mask =
        |verdict| dfa.patterns(verdict).iter().fold(0u64, |mask, pattern| mask | 1 << pattern.0);
    list(&dfa.outputs, &|output| {
        format!("[{:#x}, {:#x}]", mask(output.matched), mask(output.at_end))
    })
}

/// The runtime's `Lists`, for the patterns of each verdict.
pub(super) fn lists(verdicts: &[Vec<usize>]) -> String {
    let (mut bounds, mut patterns) = (vec![0], Vec::new());
    for list in verdicts {
        list.iter().for_each(|&pattern| patterns.push(pattern as u32));
        bounds.push(patterns.len() as u32);
    }
    format!("Lists {{ bounds: {}, patterns: {} }}", cells(&bounds, 4), cells(&patterns, 4))
}
