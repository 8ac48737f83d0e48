//! What answers `is_match`.

use super::prefilter::scan;
use crate::emit::Emitter;
use crate::emit::dfa::Reports;
use crate::emit::syntax::{byte_sets, bytes, length, list, optional};
use crate::plan::Extent;
use crate::plan::full::shift::{Shift, number};
use crate::plan::search::test::{Rejector, TestEngine, TestPlan};

impl Emitter<'_> {
    /// `Test`, by value, given `SEARCH`. `full` is the `Recognizer` of full matches.
    pub(in crate::emit) fn test(&mut self, plan: &TestPlan, full: &str) -> String {
        let recognizer = match &plan.engine {
            TestEngine::Full => full.into(),
            TestEngine::Bits => self.unordered(Extent::Anywhere).1,
            TestEngine::Filtered { min_length, scan: first, shift } => {
                let first = optional(match first {
                    Rejector::None => None,
                    Rejector::Shared => {
                        self.known("PREFILTER").map(|prefilter| prefilter + ".scan")
                    }
                    Rejector::Own(prefilter) => {
                        Some(self.define("SCAN", "dyn Scan", scan(&prefilter.probe)))
                    }
                });
                let shift = optional(shift.as_ref().and_then(|shift| self.compact_shift(shift)));
                format!(
                    "&Filtered {{ min_length: {}, scan: {first}, shift: {shift}, search: SEARCH }}",
                    length(*min_length)
                )
            }
        };
        format!(
            "Test {{ first_bytes: {}, recognizer: {recognizer} }}",
            optional(plan.first_bytes.map(|set| byte_sets(&[set])))
        )
    }

    /// `CompactShift`, if `shift` fits into one.
    fn compact_shift(&mut self, shift: &Shift) -> Option<String> {
        let (classes, rows) = shift.compact_rows()?;
        let (classes, rows) = (bytes(&classes), list(&rows, &|row| format!("{row:#x}")));
        let (start, accepting, settled) =
            (number(shift.dfa.start), shift.accepting(), shift.settled());
        let on_quit = optional(shift.quits.then(|| self.whole_dfa(&shift.dfa, Reports::Pattern)));
        let value = format!(
            "&CompactShift {{ classes: *{classes}, rows: [{rows}], start: {start}, \
             accepting: {accepting:#x}, settled: {settled:#x}, on_quit: {on_quit} }}"
        );
        Some(self.define("SHIFT", "CompactShift", value))
    }
}
