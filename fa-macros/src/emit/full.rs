//! The engines that test a whole haystack, and the same machine for streams.

use fa_automata::stages::{Dfa, Encoding, IntoVec};

use super::Emitter;
use super::code::machine::suits_match;
use super::dfa::{Reports, shift_dfa};
use super::syntax::{bound, bytes, length, optional};
use crate::input::Engine;
use crate::layout::ByteRange;
use crate::plan::Extent;
use crate::plan::full::{FullEngine, FullPlan};
use crate::plan::shift::Shift;

/// A lower bound below this saves less than its branch costs.
const USEFUL_LEAST_LENGTH: usize = 16;
/// Beside faster engines, a larger `match` would only slow the build.
const LARGEST_SPARE_MATCH: usize = 64;

impl Emitter<'_> {
    /// The `Recognizer` of `plan`. But for the lazy DFA, it has a `const fn verdict`.
    pub fn full(&mut self, plan: &FullPlan) -> String {
        match (&plan.engine, &plan.dfa, &plan.shift) {
            (FullEngine::Fixed(positions, has_wide), Some(dfa), _) => {
                let (lows, widths) = (
                    fixed_rows(positions, |range| range.first),
                    fixed_rows(positions, |range| range.width),
                );
                let (ty, if_longer) = (
                    format!("Fixed<{}, {}>", positions.len(), lows.len()),
                    optional(has_wide.then(|| self.full_dfa(dfa))),
                );
                let (lows, widths) = (lows.join(", "), widths.join(", "));
                self.define(
                    "FULL",
                    &ty,
                    format!(
                        "&Fixed {{ lows: [{lows}], widths: [{widths}], if_longer: {if_longer} }}"
                    ),
                )
            }
            (FullEngine::Counted(shift, min, max), ..) => {
                let on_quit = shift.quits.then(|| self.whole_dfa(&shift.dfa, Reports::Pattern));
                let (mut first, mut if_wide) = (shift_dfa(shift, on_quit), None);
                if self.compiler.symbols.encoding == Encoding::Chars {
                    let ascii = shift_dfa(&shift.quitting_beyond_ascii(), None);
                    (first, if_wide) = (ascii, Some(first));
                }
                let (min, max, if_wide) = (length(*min), bound(*max), optional(if_wide));
                let value = format!(
                    "&Counted {{ shift: {first}, lengths: [{min}, {max}], if_wide: {if_wide} }}"
                );
                self.define("FULL", "Counted", value)
            }
            (FullEngine::Shift, _, Some(shift)) => self.full_shift(shift),
            (_, Some(dfa), _) => self.full_dfa(dfa),
            (_, None, _) => self.unordered(Extent::Whole).1,
        }
    }

    /// Adds `is_full_match` and `FULL_STREAM`. `recognizer` is what [`Self::full`] has given.
    pub fn typed_full(&mut self, plan: &FullPlan, recognizer: &str) {
        let is_plain = self.compiler.options.engine == Engine::Plain;
        let machine = plan.dfa.as_ref().filter(|dfa| {
            (is_plain || dfa.live_states() <= LARGEST_SPARE_MATCH) && suits_match(dfa)
        });
        machine.iter().for_each(|dfa| self.step_function(dfa));
        let mut body = match (machine, &plan.engine) {
            (Some(dfa), _) if is_plain => self.run_step_function(dfa),
            (_, FullEngine::Nfa) => format!(
                "BitVector::<{}>({}).verdict(haystack) != 0",
                self.bit_words(),
                self.bits(Extent::Whole)
            ),
            _ => format!("{recognizer}.verdict(haystack) != 0"),
        };
        if self.compiler.accelerates() && !matches!(plan.engine, FullEngine::Fixed(..)) {
            let shape = self.compiler.shape();
            if shape.min >= USEFUL_LEAST_LENGTH {
                body = format!("haystack.len() >= {} && {body}", length(shape.min));
            }
            if let Some(max) = shape.max {
                body = format!("haystack.len() <= {} && {body}", length(max));
            }
        }
        self.full_match_function(&body);
        let (ty, stream) = match &plan.dfa {
            None => self.unordered(Extent::Whole),
            Some(dfa) => {
                let (table, step) = (self.full_dfa(dfa), optional(machine.map(|_| "step".into())));
                let shift = optional(plan.shift.as_ref().map(|shift| self.full_shift(shift)));
                ("Whole".into(), format!("&Whole {{ dfa: {table}, step: {step}, shift: {shift} }}"))
            }
        };
        self.full_stream(&ty, &stream);
    }

    pub(super) fn full_match_function(&mut self, body: &str) {
        self.module.add(&format!(
            "#[inline] pub const fn is_full_match(haystack: &[u8]) -> bool {{ {body} }}"
        ));
    }

    pub(super) fn full_stream(&mut self, ty: &str, value: &str) {
        self.module.add(&format!(
            "pub type FullStream = {ty}; pub const FULL_STREAM: &FullStream = {value};"
        ));
    }

    /// `Shift`.
    fn full_shift(&mut self, shift: &Shift) -> String {
        if let Some(known) = self.known("FULL_SHIFT") {
            return known;
        }
        let on_quit = shift.quits.then(|| self.full_dfa(&shift.dfa));
        self.define("FULL_SHIFT", "Shift", format!("&{}", shift_dfa(shift, on_quit)))
    }

    fn full_dfa(&mut self, dfa: &Dfa) -> String {
        if let Some(known) = self.known("FULL_DFA") {
            return known;
        }
        let value = self.whole_dfa(dfa, Reports::Pattern);
        self.define("FULL_DFA", "Dfa", value)
    }
}

/// For each range in turn, this `part` of it at every position. A position with fewer ranges than
/// another repeats them.
fn fixed_rows(positions: &[Vec<ByteRange>], part: fn(ByteRange) -> u8) -> Vec<String> {
    let row = |index: usize| {
        bytes(&positions.iter().map(|ranges| part(ranges[index % ranges.len()])).into_vec())
    };
    (0..positions.iter().map(Vec::len).max().unwrap_or(0)).map(row).into_vec()
}
