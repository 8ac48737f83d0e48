//! A DFA as a table, or as a shift DFA.

use fa_automata::stages::{Dfa, IntoVec, Side, Verdict};

use super::Emitter;
use super::search::prefilter::scan;
use super::syntax::{bytes, list, optional, table};
use crate::layout::SKIP_LANES;
use crate::plan::search::accelerators::accelerators;
use crate::plan::search::order::SortedDfa;
use crate::plan::shift::Shift;

/// What the numbers that a machine reports stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reports {
    /// The first pattern's number plus one.
    Pattern,
    /// An index into the machine's lists of patterns.
    List,
}

impl Reports {
    pub(super) fn of(self, dfa: &Dfa, verdict: Verdict) -> u32 {
        match (self, dfa.patterns(verdict)) {
            (Self::Pattern, [first, ..]) => first.0 + 1,
            _ => verdict.0,
        }
    }
}

impl Emitter<'_> {
    /// `Dfa`, for a machine that only ever reads a whole haystack. Its states keep their numbers.
    pub(super) fn whole_dfa(&mut self, dfa: &Dfa, reports: Reports) -> String {
        self.dfa(dfa, reports, &[], "kinds: Kinds(0, 0, 0, 0), accelerators: &[]")
    }

    /// `Dfa`, for a machine that searches forward.
    pub(super) fn forward_dfa(&mut self, dfa: &Dfa) -> String {
        let accelerators = if self.compiler.accelerates() {
            accelerators(dfa, &self.compiler.symbols)
        } else {
            Vec::new()
        };
        self.sorted_dfa(
            &SortedDfa::new(dfa, accelerators),
            Reports::Pattern,
            &self.compiler.pipeline.alphabet.before,
        )
    }

    /// `Dfa`, for a machine that searches backward.
    pub(super) fn reverse_dfa(&mut self, dfa: &Dfa) -> String {
        self.sorted_dfa(
            &SortedDfa::new(dfa, Vec::new()),
            Reports::Pattern,
            &self.compiler.pipeline.alphabet.after,
        )
    }

    /// `Dfa`. `passed` is the side of a position that the machine has come from.
    pub(super) fn sorted_dfa(
        &mut self,
        sorted: &SortedDfa,
        reports: Reports,
        passed: &Side,
    ) -> String {
        let SortedDfa { dfa, kinds: [conclusive, matching, accelerated, idle], accelerators } =
            sorted;
        let starts =
            passed.of_class.iter().map(|&context| dfa.start_after[context as usize].0).into_vec();
        let fields = format!(
            "kinds: Kinds({conclusive}, {matching}, {accelerated}, {idle}), accelerators: &[{}]",
            list(accelerators, &scan)
        );
        self.dfa(dfa, reports, &starts, &fields)
    }

    /// `starts` has the start state beside each class, and `fields` are the last ones of the
    /// struct.
    fn dfa(&mut self, dfa: &Dfa, reports: Reports, starts: &[u32], fields: &str) -> String {
        let (states, classes, targets) = (dfa.outputs.len(), dfa.classes, dfa.targets.as_slice());
        let mut cells = vec![0; states * (classes + 2)];
        let (columns, mut at) = (cells.as_mut_slice(), 0);
        while at < targets.len() {
            columns[at % classes * states + at / classes] = targets[at].0;
            at += 1;
        }
        for (state, output) in dfa.outputs.iter().enumerate() {
            columns[classes * states + state] = reports.of(dfa, output.at_end);
            columns[(classes + 1) * states + state] = reports.of(dfa, output.matched);
        }
        let inside = starts.first().filter(|&first| starts.iter().all(|start| start == first));
        if inside.is_none() {
            cells.extend_from_slice(starts);
        }
        let (alphabet, cells, edge, inside) = (
            self.alphabet(),
            table(&cells),
            dfa.start.0,
            inside.map_or("u16::MAX".into(), u32::to_string),
        );
        format!(
            "&Dfa {{ alphabet: {alphabet}, size: [{states}, {classes}], cells: {cells}, \
             starts: ({edge}, {inside}), {fields} }}"
        )
    }
}

/// `Shift`, by value.
pub(super) fn shift_dfa(shift: &Shift, on_quit: Option<String>) -> String {
    let loops = list(&shift.loops(), &|(state, ranges)| {
        let mut lanes = Vec::new();
        for range in ranges {
            lanes.extend_from_slice(&[range.first; SKIP_LANES]);
            lanes.extend_from_slice(&[range.width; SKIP_LANES]);
        }
        format!("Loop {{ state: {state}, ranges: {} }}", bytes(&lanes))
    });
    let (table, start, is_compact) =
        (bytes(&shift.table()), shift.number(shift.dfa.start), shift.is_compact);
    let ((accepting, settled), is_for_text, on_quit) =
        (shift.accepting_and_settled(), shift.is_for_text, optional(on_quit));
    let keeping_below = 8 * shift.keeping_rows().len();
    format!(
        "Shift {{ table: {table}, start: {start}, accepting: {accepting:#x}, \
         settled: {settled:#x}, is_compact: {is_compact}, is_for_text: {is_for_text}, \
         keeping_below: {keeping_below}, loops: &[{loops}], on_quit: {on_quit} }}"
    )
}
