//! What answers `is_match`.

use fa_automata::stages::ByteSet;

use crate::emit::Emitter;
use crate::emit::dfa::shift_dfa;
use crate::emit::syntax::{byte_sets, capped, nibbles, optional};
use crate::plan::Extent;
use crate::plan::search::test::{Recognizer, Rejector, TestPlan};
use crate::plan::search::whole_run::WholeRun;

impl Emitter<'_> {
    /// `Test`, by value. `full` is the `Recognizer` of full matches.
    pub(in crate::emit) fn test(&mut self, plan: &TestPlan, full: Option<&str>) -> String {
        const COMPLETE: &str = "is_complete: true, ..Test::BY_SEARCH";
        match plan {
            TestPlan::BySearch => "Test::BY_SEARCH".into(),
            TestPlan::Full(first_bytes, run) => {
                let full = full.expect("it was chosen for that engine");
                let recognizer = match run {
                    Some(run) => self.define("RUN", "WholeRun", whole_run(run, full)),
                    None => full.into(),
                };
                test(*first_bytes, Some(recognizer), COMPLETE)
            }
            TestPlan::Bits => test(None, Some(self.unordered(Extent::Anywhere).1), COMPLETE),
            TestPlan::Filtered { first_bytes, rejector, recognizer } => {
                let (prefilter, before_window) = match rejector {
                    Rejector::None => (None, None),
                    Rejector::Shared(before_window) => (self.known("PREFILTER"), *before_window),
                    Rejector::Own(prefilter) => (Some(self.prefilter(prefilter)), None),
                };
                let fields = format!(
                    "is_complete: false, min_length: {}, prefilter: {}, before_window: {}",
                    capped(Some(self.compiler.shape().min)),
                    optional(prefilter),
                    capped(before_window)
                );
                test(
                    *first_bytes,
                    recognizer.as_ref().and_then(|one| self.recognizer(one)),
                    &fields,
                )
            }
        }
    }

    fn recognizer(&mut self, recognizer: &Recognizer) -> Option<String> {
        let (table, shift) = match recognizer {
            Recognizer::Literals => return self.anchored(),
            Recognizer::FromEnd => return Some(self.reverse_anchored()),
            Recognizer::Lazy(is_anchored) => {
                let vm = self.known("PIKE_VM")?;
                return Some(format!("&LazyDetector {{ vm: {vm}, is_anchored: {is_anchored} }}"));
            }
            Recognizer::Anchored(shift) => (self.anchored()?, shift),
            Recognizer::Forward(shift) => (self.forward()?, shift),
        };
        Some(match shift {
            Some(shift) => {
                let shift = shift_dfa(shift, shift.quits.then_some(table));
                format!("&Detector({shift})")
            }
            None => table,
        })
    }
}

/// `fields` are the last ones of the struct.
fn test(first_bytes: Option<ByteSet>, recognizer: Option<String>, fields: &str) -> String {
    let first_bytes = optional(first_bytes.map(|set| format!("*{}", byte_sets(&[set]))));
    format!("Test {{ first_bytes: {first_bytes}, recognizer: {}, {fields} }}", optional(recognizer))
}

fn whole_run(WholeRun { first, rest, has_wide, lengths }: &WholeRun, otherwise: &str) -> String {
    let (first, rest) = (nibbles(first), nibbles(rest));
    format!(
        "&WholeRun {{ first: {first}, rest: {rest}, has_wide: {has_wide}, \
         lengths: {lengths:#x}, otherwise: {otherwise} }}"
    )
}
