//! What answers `is_match`.

use crate::emit::Emitter;
use crate::emit::dfa::shift_dfa;
use crate::emit::syntax::{byte_sets, length, nibbles, optional};
use crate::plan::Extent;
use crate::plan::search::test::{Detector, Rejector, TestEngine, TestPlan};
use crate::plan::search::whole_run::WholeRun;

impl Emitter<'_> {
    /// `Test`, by value, given `SEARCH`. `full` is the `Recognizer` of full matches.
    pub(in crate::emit) fn test(&mut self, plan: &TestPlan, full: &str) -> String {
        let mut recognizer = match &plan.engine {
            TestEngine::Full => full.into(),
            TestEngine::Bits => self.unordered(Extent::Anywhere).1,
            TestEngine::Filtered { min_length, rejector, detector } => {
                let (prefilter, starts_at_window) = match rejector {
                    Rejector::None => (None, false),
                    Rejector::Shared(starts_at_window) => {
                        (self.known("PREFILTER"), *starts_at_window)
                    }
                    Rejector::Own(prefilter) => (Some(self.prefilter(prefilter)), false),
                };
                let detector = detector.as_ref().and_then(|detector| self.detector(detector));
                let (min_length, prefilter, detector) =
                    (length(*min_length), optional(prefilter), optional(detector));
                format!(
                    "&Filtered {{ min_length: {min_length}, prefilter: {prefilter}, \
                     starts_at_window: {starts_at_window}, detector: {detector}, search: SEARCH }}"
                )
            }
        };
        if let Some(WholeRun { first, rest, lengths }) = &plan.whole_run {
            recognizer = format!(
                "&WholeRun {{ first: {}, rest: {}, lengths: {lengths:#x}, otherwise: {recognizer} }}",
                nibbles(first),
                nibbles(rest)
            );
        }
        let first_bytes = optional(plan.first_bytes.map(|set| format!("*{}", byte_sets(&[set]))));
        format!("Test {{ first_bytes: {first_bytes}, recognizer: {recognizer} }}")
    }

    /// A `Detector`.
    fn detector(&mut self, detector: &Detector) -> Option<String> {
        let (table, shift) = match detector {
            Detector::Literals => return self.anchored(),
            Detector::FromEnd => return Some(self.reverse_anchored()),
            Detector::Lazy(is_anchored) => {
                let vm = self.known("PIKE_VM")?;
                return Some(format!("&LazyDetector {{ vm: {vm}, is_anchored: {is_anchored} }}"));
            }
            Detector::Anchored(shift) => (self.anchored()?, shift),
            Detector::Forward(shift) => (self.forward()?, shift),
        };
        Some(match shift {
            Some(shift) => {
                shift_dfa(shift, self.compiler.options.mode, false, shift.quits.then_some(table))
            }
            None => table,
        })
    }
}
