//! The engines that test a whole haystack, and the same machine for streams.

use fa_automata::Mode;
use fa_automata::stages::{Dfa, Encoding, IntoVec};

use super::Emitter;
use super::code::machine::suits_match;
use super::dfa::Reports;
use super::syntax::{bound, bytes, length, list, optional, words};
use crate::input::Engine;
use crate::layout::{ByteRange, SKIP_LANES};
use crate::plan::Extent;
use crate::plan::full::choice::{FullEngine, FullPlan};
use crate::plan::full::shift::{Shift, number};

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
                let (shift, min, max, counts) = (
                    self.shift(shift),
                    length(*min),
                    bound(*max),
                    self.compiler.symbols.encoding == Encoding::Chars,
                );
                let value = format!(
                    "&Counted {{ shift: {shift}, lengths: [{min}, {max}], \
                     counts_characters: {counts} }}"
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
    fn shift(&mut self, shift: &Shift) -> String {
        let (dfa, loops, accepting) = (&shift.dfa, shift.loops(), shift.accepting());
        let loops = list(&loops, &|(state, ranges)| {
            let lanes = ranges
                .iter()
                .flat_map(|range| [[range.first; SKIP_LANES], [range.width; SKIP_LANES]])
                .into_vec();
            format!("Loop {{ state: {state}, ranges: {} }}", bytes(lanes.as_flattened()))
        });

        let (rows, start, is_for_text) =
            (words(&shift.rows()), number(dfa.start), self.compiler.options.mode == Mode::Text);
        let on_quit = optional(shift.quits.then(|| self.whole_dfa(dfa, Reports::Pattern)));
        format!(
            "&Shift {{ rows: {rows}, start: {start}, accepting: {accepting:#x}, \
             is_for_text: {is_for_text}, loops: &[{loops}], on_quit: {on_quit} }}"
        )
    }

    fn full_shift(&mut self, shift: &Shift) -> String {
        if let Some(known) = self.known("FULL_SHIFT") {
            return known;
        }
        let value = self.shift(shift);
        self.define("FULL_SHIFT", "Shift", value)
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
