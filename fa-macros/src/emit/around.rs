//! The search for patterns with look-around. These methods are for the emitter of its own NFA.

use fa_automata::Error;
use fa_automata::stages::{Apart, GroupLayout, IntoVec, Searching, Starts};

use super::Emitter;
use super::syntax::{bound, cells, optional};
use crate::plan::apart::ApartPlan;
use crate::plan::around::AroundPlan;
use crate::plan::captures::tagged::TaggedEngine;

impl Emitter<'_> {
    /// The `Strategy` that tries each start with `attempt`, or else with the NFA.
    pub(super) fn around_strategy(
        &mut self,
        plan: &AroundPlan<'_>,
        attempt: Option<&TaggedEngine>,
    ) -> Result<String, Error> {
        Ok(match (plan.searching.starts, attempt) {
            (Starts::AtEdge, Some(attempt)) => self.tagged(attempt),
            (Starts::AtEdge, None) => self.ordered()?,
            (_, None) if plan.asks_often => match self.stand_in(plan) {
                Some(asking) => asking,
                None => self.around(plan, None)?,
            },
            _ => self.around(plan, attempt)?,
        })
    }

    /// `Around`.
    pub(super) fn around(
        &mut self,
        plan: &AroundPlan<'_>,
        attempt: Option<&TaggedEngine>,
    ) -> Result<String, Error> {
        let (tracker, entrances) = (self.tracker(plan.searching), &plan.searching.entrances);
        let entries = cells(
            &entrances.iter().flat_map(|one| [one.attempt.0, one.unanchored.0]).into_vec(),
            4,
        );
        let [shortest, longest] =
            plan.prefilter.as_ref().map_or([0; 2], |prefilter| prefilter.lead);
        let prefilter =
            optional(plan.prefilter.as_ref().map(|prefilter| self.prefilter(&prefilter.plan)));
        let tagged = optional(attempt.map(|attempt| self.tagged(attempt)));
        let nfa = if plan.reads_far() || attempt.is_none() {
            format!("Some(({}, {}))", self.ordered()?, self.pike_vm()?)
        } else {
            "None".into()
        };
        let asking = optional(self.stand_in(plan));
        let value = format!(
            "&Around {{ tracker: {tracker}, entries: {entries}, \
             prefilter: {prefilter}, lead: [{shortest}, {longest}], tagged: {tagged}, \
             nfa: {nfa}, asking: {asking} }}"
        );
        Ok(self.define("AROUND", "Around", value))
    }

    /// `Tracker`.
    pub(super) fn tracker(&mut self, Searching { tracker, entrances, .. }: &Searching) -> String {
        let (row, targets) = if entrances.len() > 1 {
            (self.compiler.pipeline.alphabet.class_count(), &tracker.targets[..])
        } else {
            (0, &[][..])
        };
        let (alphabet, targets, reach) = (self.alphabet(), cells(targets, 4), bound(tracker.reach));
        let value = format!(
            "&Tracker {{ alphabet: {alphabet}, row: {row}, targets: {targets}, reach: {reach} }}"
        );
        self.define("TRACKER", "Tracker", value)
    }

    /// `Asking`, if the look-aheads of one pattern can read far past its match, and an oracle can
    /// remember all of their runs.
    fn stand_in(&mut self, plan: &AroundPlan<'_>) -> Option<String> {
        let (compiler, searching) = (self.compiler, plan.searching);
        let suits = compiler.accelerates()
            && compiler.patterns.len() == 1
            && searching.starts == Starts::Anywhere;
        let reads_past = plan.reads_far() && !searching.open.is_empty();
        let apart = (suits && reads_past).then(|| ApartPlan::new(compiler, 0).ok())??;
        apart.runs_dfas_only().then(|| self.asking("Asking", &apart, self.automata.slots).ok())?
    }
}

/// A reference to a `LookAround`. `apart` is what an oracle is asked about, if one is.
pub(super) fn look_around(
    nfa: Option<String>,
    apart: Option<&Apart>,
    groups: &GroupLayout,
) -> String {
    let reaches = apart.iter().flat_map(|apart| &apart.bodies).filter_map(|body| body.reach);
    let reach = bound(Some(reaches.max().unwrap_or(0)).filter(|&reach| reach != usize::MAX));
    format!(
        "&LookAround {{ nfa: {}, reach: {reach}, has_groups: {} }}",
        optional(nfa),
        groups.looks_around
    )
}
