//! A tagged DFA as rows of actions, which become either direct code or a table.

use fa_automata::stages::{Encoding, IntoVec, PatternId, Register, Source, Tagged};

use super::table::TaggedTable;
use crate::plan::Compiler;
use crate::plan::direct::code::{Direct, Payload};
use crate::plan::direct::flow::{Action, Flow};
use crate::plan::numbering::index_in;

/// Assignments that are all made at once.
pub type Moves = Vec<(Register, Source)>;

/// A match, as a tagged DFA reports it.
#[derive(Clone, PartialEq, Eq)]
pub struct Report {
    pub pattern: PatternId,
    /// The value of each of its slots.
    pub sources: Vec<Source>,
}

/// What tells a tagged DFA where to start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    /// What stands before the match. The first start is for the haystack's edge, and then comes one
    /// for each class.
    Behind,
    /// The state of the tracker of look-behind.
    Tracked,
}

pub struct TaggedPlan {
    /// For each state, an action for each class, and last one for the end of the haystack.
    pub rows: Vec<Vec<Action>>,
    pub reports: Vec<Report>,
    pub moves: Vec<Moves>,
    /// The slots that it notes. Slot 1 is among them if a match can end before the machine stops
    /// reading.
    pub slots: Vec<usize>,
    pub entry: Entry,
    pub starts: Vec<usize>,
    /// Whether it finds the end of a match itself. Otherwise it has to be told.
    pub finds_end: bool,
}

pub enum TaggedEngine {
    Code(TaggedPlan, Direct),
    Table(TaggedTable),
}

impl TaggedPlan {
    pub fn new(compiler: &Compiler, tagged: &Tagged, slots: Vec<usize>, entry: Entry) -> Self {
        let alphabet = &compiler.pipeline.alphabet;
        let (mut reports, mut moves, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for state in &tagged.states {
            let mut by_context = Vec::new();
            for (sources, &pattern) in state.accepts.iter().zip(&state.patterns) {
                by_context.push(
                    sources
                        .clone()
                        .map(|sources| index_in(&mut reports, &Report { pattern, sources })),
                );
            }
            let mut row = Vec::with_capacity(state.edges.len() + 1);
            for (edge, &ahead) in state.edges.iter().zip(&alphabet.after.of_class) {
                let moves = if edge.moves.is_empty() {
                    None
                } else {
                    Some(index_in(&mut moves, &edge.moves))
                };
                row.push(Action { result: by_context[ahead as usize], moves, target: edge.target });
            }
            row.push(Action {
                result: by_context[alphabet.after.edge as usize],
                ..Action::default()
            });
            rows.push(row);
        }
        let behinds = [&alphabet.before.edge].into_iter().chain(&alphabet.before.of_class);
        let starts = match entry {
            Entry::Behind => behinds.map(|&behind| tagged.starts[behind as usize]).into_vec(),
            Entry::Tracked => tagged.starts.clone(),
        };
        Self {
            rows,
            reports,
            moves,
            slots,
            entry,
            starts,
            finds_end: tagged.one_pass || entry == Entry::Tracked,
        }
    }

    /// Direct code if that is wanted and not too big, or else a table.
    pub fn engine(self, compiler: &Compiler, wants_code: bool) -> Option<TaggedEngine> {
        if wants_code
            && self.finds_end
            && compiler.emits_code()
            && compiler.symbols.encoding != Encoding::BytesInWords
        {
            let move_sizes = self.moves.iter().map(Vec::len).into_vec();
            let payload =
                Payload { result_size: 2 + self.slots.len(), move_sizes: &move_sizes, likely: &[] };
            if let Some(direct) =
                Direct::new(compiler, &Flow::new(&self.rows, self.starts.clone()), &payload)
            {
                return Some(TaggedEngine::Code(self, direct));
            }
        }
        TaggedTable::new(&self).map(TaggedEngine::Table)
    }

    /// Where the end of the match in `report` is, and each other slot with its value.
    pub fn slots_of(&self, report: &Report) -> (Source, Vec<(usize, Source)>) {
        let mut slots = self.slots.iter().copied().zip(report.sources.iter().copied()).into_vec();
        (if self.slots.first() == Some(&1) { slots.remove(0).1 } else { Source::Here }, slots)
    }
}
