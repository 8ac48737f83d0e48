//! What answers `is_match`.

use crate::emit::Emitter;
use crate::emit::syntax::{byte_sets, length, optional, words};
use crate::plan::Extent;
use crate::plan::search::compact::CompactShift;
use crate::plan::search::test::{Detector, Rejector, TestEngine, TestPlan};

impl Emitter<'_> {
    /// `Test`, by value, given `SEARCH`. `full` is the `Recognizer` of full matches.
    pub(in crate::emit) fn test(&mut self, plan: &TestPlan, full: &str) -> String {
        let recognizer = match &plan.engine {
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
        let first_bytes = optional(plan.first_bytes.map(|set| format!("*{}", byte_sets(&[set]))));
        format!("Test {{ first_bytes: {first_bytes}, recognizer: {recognizer} }}")
    }

    /// A `Detector`.
    fn detector(&mut self, detector: &Detector) -> Option<String> {
        let (table, compact) = match detector {
            Detector::Literals => return self.anchored(),
            Detector::FromEnd => return Some(self.reverse_anchored()),
            Detector::Lazy(is_anchored) => {
                let vm = self.known("PIKE_VM")?;
                return Some(format!("&LazyDetector {{ vm: {vm}, is_anchored: {is_anchored} }}"));
            }
            Detector::Anchored(compact) => (self.anchored()?, compact),
            Detector::Forward(compact) => (self.forward()?, compact),
        };
        let Some(CompactShift { rows, start, accepting, settled }) = compact.as_deref() else {
            return Some(table);
        };
        let (rows, start) = (words(rows), start.0);
        let value = format!(
            "&CompactShift {{ rows: *{rows}, start: {start}, accepting: {accepting:#x}, \
             settled: {settled:#x}, table: {table} }}"
        );
        Some(self.define("SHIFT", "CompactShift", value))
    }
}
