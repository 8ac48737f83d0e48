//! What answers `is_match`.

use super::prefilter::scan;
use crate::emit::Emitter;
use crate::emit::syntax::{byte_sets, optional};
use crate::plan::Extent;
use crate::plan::search::test::{Scan, TestEngine, TestPlan};

impl Emitter<'_> {
    /// `Test`, by value, given `SEARCH`. `full` is the `Recognizer` of full matches.
    pub(in crate::emit) fn test(&mut self, plan: &TestPlan, full: &str) -> String {
        let recognizer = match &plan.engine {
            TestEngine::Full => full.into(),
            TestEngine::Bits => self.unordered(Extent::Anywhere).1,
            TestEngine::Filtered { scan: first, shift } => {
                let first = optional(match first {
                    Scan::None => None,
                    Scan::Shared => self.known("PREFILTER").map(|prefilter| prefilter + ".scan"),
                    Scan::Own(prefilter) => Some(scan(&prefilter.probe)),
                });
                let shift = optional(shift.as_ref().map(|shift| self.shift(shift, false)));
                format!("&Filtered {{ scan: {first}, shift: {shift}, search: SEARCH }}")
            }
        };
        format!(
            "Test {{ first_bytes: {}, recognizer: {recognizer} }}",
            optional(plan.first_bytes.map(|set| byte_sets(&[set])))
        )
    }
}
