//! What finds the groups of a match.

use fa_automata::Error;
use fa_automata::stages::{GroupLayout, Place};

use super::Emitter;
use super::syntax::{cells, optional, table};
use crate::plan::apart::ApartPlan;
use crate::plan::captures::choice::GroupEngine;
use crate::plan::captures::table::TaggedTable;
use crate::plan::captures::tagged::TaggedEngine;

impl Emitter<'_> {
    /// The `Engine` that finds the groups of a match whose ends are known, if one is needed.
    pub fn group_engine(&mut self, engine: &GroupEngine) -> Result<Option<String>, Error> {
        Ok(match engine {
            GroupEngine::Offsets => None,
            GroupEngine::Tagged(tagged, _) => Some(self.tagged(tagged)),
            GroupEngine::Nfa => Some(self.ordered()?),
            GroupEngine::Asking(pattern) => Some(self.asking(
                "AskingForGroups",
                &ApartPlan::new(self.compiler, *pattern)?,
                self.automata.slots,
            )?),
        })
    }

    /// The `Engine` for a tagged DFA.
    pub(super) fn tagged(&mut self, engine: &TaggedEngine) -> String {
        let TaggedTable {
            size: [states, classes, registers],
            cells: columns,
            endings,
            code,
            starts,
        } = match engine {
            TaggedEngine::Code(plan, direct) => return self.tagged_code(plan, direct),
            TaggedEngine::Table(table) => table,
        };
        let (alphabet, columns) = (self.alphabet(), table(columns));
        let (code, starts, endings) = (
            cells(&[&code[..], starts, endings].concat(), 2),
            code.len(),
            code.len() + starts.len(),
        );
        self.define(
            "TAGGED",
            "TaggedDfa",
            format!(
                "&TaggedDfa {{ alphabet: {alphabet}, size: [{states}, {classes}, {registers}], \
                 cells: {columns}, code: {code}, starts: {starts}, endings: {endings} }}"
            ),
        )
    }
}

/// A reference to a `GroupFinder`. `is_code` says whether its engines are direct code.
pub fn group_finder(
    groups: &GroupLayout,
    one_pass: Option<String>,
    between: Option<String>,
    is_code: bool,
) -> String {
    let is_inlined = is_code || between.is_none();
    let (one_pass, between, offsets) = (optional(one_pass), optional(between), offsets(groups));
    format!(
        "&GroupFinder {{ one_pass: {one_pass}, between: {between}, offsets: {offsets}, \
         is_inlined: {is_inlined} }}"
    )
}

/// The `Cells` for the slots that are at a fixed distance from others.
pub(super) fn offsets(groups: &GroupLayout) -> String {
    let mut offsets = Vec::new();
    for (slot, place) in groups.places.iter().enumerate() {
        match *place {
            Place::Tracked => {}
            Place::After(base, distance) => {
                offsets.extend_from_slice(&[slot as u32, base as u32, distance as u32])
            }
            Place::BeforeEnd(distance) => {
                offsets.extend_from_slice(&[slot as u32, 1, (distance as u32).wrapping_neg()])
            }
        }
    }
    cells(&offsets, 4)
}
