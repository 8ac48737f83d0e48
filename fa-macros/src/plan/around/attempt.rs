//! Chooses the anchored machine for patterns with look-around.

use fa_automata::stages::{Budget, Encoding, GroupLayout, PatternId, Searching, Source, Tagged};

use crate::input::Engine;
use crate::plan::Compiler;
use crate::plan::captures::choice::{Moves, add_edges};
use crate::plan::direct::code::{Direct, Payload};
use crate::plan::direct::flow::{Action, Flow};
use crate::plan::numbering::index_in;

/// A DFA with more states than this has too many cases to be code.
const MOST_STATES: usize = 400;
const MOST_LEXER_STATES: usize = 2500;
const WORK_PER_STATE: usize = 800;

/// A tagged DFA as direct code. It notes the end of the match, and then the groups that are
/// tracked.
pub struct AttemptCode {
    /// It has a start for each state of the tracker.
    pub direct: Direct,
    pub results: Vec<(PatternId, Vec<Source>)>,
    pub moves: Vec<Moves>,
}

/// The slots that an attempt notes.
pub fn slots(groups: &GroupLayout) -> Vec<usize> {
    [1].into_iter().chain(groups.tracked()).collect()
}

fn tagged(
    compiler: &Compiler,
    searching: &Searching,
    slots: &[usize],
    max_states: usize,
) -> Option<Tagged> {
    let entries = Vec::from_iter(searching.entrances.iter().map(|one| (one.before, one.attempt)));
    let mut budget = Budget { max_states, work: max_states.max(MOST_STATES) * WORK_PER_STATE };
    Tagged::searching(&searching.nfa, &compiler.pipeline.alphabet, slots, &entries, &mut budget)
}

/// The tagged DFA of a lexer, which also tells which rules can win.
pub fn of_lexer(compiler: &Compiler, searching: &Searching) -> Option<Tagged> {
    tagged(compiler, searching, &[1], MOST_LEXER_STATES)
}

impl AttemptCode {
    /// `None` leaves attempts to the NFA.
    pub fn new(compiler: &Compiler, searching: &Searching, groups: &GroupLayout) -> Option<Self> {
        let max_states = compiler.options.max_states.min(MOST_STATES);
        let is_wanted = compiler.options.engine != Engine::Nfa;
        let tagged =
            is_wanted.then(|| tagged(compiler, searching, &slots(groups), max_states))??;
        Self::of(compiler, &tagged, groups)
    }

    pub fn of(compiler: &Compiler, tagged: &Tagged, groups: &GroupLayout) -> Option<Self> {
        let is_allowed = compiler.options.engine != Engine::Nfa
            && tagged.states.len() <= compiler.options.max_states;
        if !is_allowed || compiler.symbols.encoding == Encoding::BytesInWords {
            return None;
        }
        let after = &compiler.pipeline.alphabet.after;
        let (mut results, mut moves, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for state in &tagged.states {
            let mut result = |ahead: usize| {
                Some(index_in(
                    &mut results,
                    &(state.patterns[ahead], state.accepts[ahead].clone()?),
                ))
            };
            let by_context: Vec<_> = (0..state.accepts.len()).map(&mut result).collect();
            let aheads = after.of_class.iter().chain([&after.edge]);
            let mut row: Vec<_> = aheads
                .map(|&ahead| Action { result: by_context[ahead as usize], ..Action::default() })
                .collect();
            add_edges(&mut row, state, &mut moves);
            rows.push(row);
        }
        let payload = Payload {
            result_size: groups.places.len(),
            move_sizes: &Vec::from_iter(moves.iter().map(Vec::len)),
            likely: &[],
        };
        let direct = Direct::new(compiler, &Flow::new(&rows, tagged.starts.clone()), &payload)?;
        Some(Self { direct, results, moves })
    }
}
