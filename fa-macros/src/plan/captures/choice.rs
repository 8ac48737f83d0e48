//! Chooses how the groups of a match are found.

use fa_automata::stages::{
    Budget, Context, Encoding, GroupLayout, Nfa, Register, Source, Tagged, TaggedState,
};

use crate::input::Engine;
use crate::plan::direct::code::{Direct, Payload};
use crate::plan::direct::flow::{Action, Flow};
use crate::plan::numbering::index_in;
use crate::plan::{Compiler, Extent};

/// A tagged DFA is code, not data, so it gives way to simulation far sooner than the others.
const MOST_STATES: usize = 500;
const MOST_STATES_BESIDE_CACHE: usize = 100;
const WORK: usize = 400_000;

pub enum CapturePlan {
    /// Every group is at a fixed distance from an end of the match.
    Offsets,
    Tagged(TaggedPlan),
    Nfa,
}

pub struct TaggedPlan {
    pub direct: Direct,
    /// Whether it searches. Otherwise it is told where the match ends.
    pub one_pass: bool,
    pub results: Vec<Ending>,
    pub moves: Vec<Moves>,
}

/// Assignments that are all made at once.
pub type Moves = Vec<(Register, Source)>;

/// Gives each action of `row` its edge of `state`, with the index of its `moves`.
pub fn add_edges(row: &mut [Action], state: &TaggedState, moves: &mut Vec<Moves>) {
    for (action, edge) in row.iter_mut().zip(&state.edges) {
        action.target = edge.target;
        action.moves = (!edge.moves.is_empty()).then(|| index_in(moves, &edge.moves));
    }
}

/// The tracked slots of a match that ends here.
#[derive(Clone, PartialEq, Eq)]
pub enum Ending {
    Always(Vec<Source>),
    /// They depend on what lies past the given end: for each class, and last for the edge.
    ByClass(Vec<Option<Vec<Source>>>),
}

impl Ending {
    /// How many lists of spans its code writes out.
    fn variants(&self) -> usize {
        let Self::ByClass(all) = self else { return 1 };
        let mut distinct = Vec::new();
        all.iter().flatten().for_each(|sources| _ = index_in(&mut distinct, &sources));
        distinct.len()
    }
}

impl CapturePlan {
    /// For a match that can be anywhere, a machine that can find its end itself is made to.
    pub fn new(compiler: &Compiler, nfa: &Nfa, groups: &GroupLayout, extent: Extent) -> Self {
        if let Self::Offsets = Self::without_dfa(compiler, groups) {
            return Self::Offsets;
        }
        // A tagged DFA is given only the match, and these symbols depend on bytes past its end.
        if compiler.options.engine == Engine::Nfa
            || compiler.symbols.encoding == Encoding::BytesInWords
        {
            return Self::Nfa;
        }
        let (states, work) = if compiler.caches() {
            (MOST_STATES_BESIDE_CACHE, WORK / 4)
        } else {
            (MOST_STATES, WORK)
        };
        let mut budget = Budget { max_states: compiler.options.max_states.min(states), work };
        let tagged = Tagged::new(nfa, &compiler.pipeline.alphabet, &groups.tracked(), &mut budget);
        let one_pass = |tagged: &Tagged| tagged.one_pass && extent == Extent::Anywhere;
        let plan =
            tagged.and_then(|tagged| TaggedPlan::new(compiler, &tagged, groups, one_pass(&tagged)));
        plan.map_or(Self::Nfa, Self::Tagged)
    }

    /// The plan if no tagged DFA is to be had.
    pub fn without_dfa(compiler: &Compiler, groups: &GroupLayout) -> Self {
        let are_fixed = compiler.accelerates() && groups.tracked().is_empty();
        if groups.list.len() == 1 || are_fixed { Self::Offsets } else { Self::Nfa }
    }

    /// A phrase for the generated docs.
    pub fn describe(&self, compiler: &Compiler) -> &'static str {
        match self {
            Self::Offsets => "at fixed offsets",
            Self::Tagged(TaggedPlan { one_pass: true, .. }) => "a tagged DFA, in one pass",
            Self::Tagged(_) => "a tagged DFA, run over the match",
            Self::Nfa => compiler.fallback(),
        }
    }
}

impl TaggedPlan {
    fn new(
        compiler: &Compiler,
        tagged: &Tagged,
        groups: &GroupLayout,
        one_pass: bool,
    ) -> Option<Self> {
        let alphabet = &compiler.pipeline.alphabet;
        let aheads: Vec<Context> =
            alphabet.after.of_class.iter().copied().chain([alphabet.after.edge]).collect();
        let (mut results, mut moves, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for state in &tagged.states {
            let mut result =
                |ending: Option<Ending>| ending.map(|ending| index_in(&mut results, &ending));
            let mut row = vec![Action::default(); aheads.len()];
            if one_pass {
                let by_context =
                    state.accepts.clone().map(|sources| result(sources.map(Ending::Always)));
                row.iter_mut()
                    .zip(&aheads)
                    .for_each(|(action, &ahead)| action.result = by_context[ahead as usize]);
            } else {
                let all: Vec<_> =
                    aheads.iter().map(|&ahead| state.accepts[ahead as usize].clone()).collect();
                let same = all.iter().all(|sources| *sources == all[0]);
                let ending = if same {
                    all[0].clone().map(Ending::Always)
                } else {
                    Some(Ending::ByClass(all))
                };
                row[aheads.len() - 1].result = result(ending);
            }
            add_edges(&mut row, state, &mut moves);
            rows.push(row);
        }
        let behinds = alphabet.before.of_class.iter().chain([&alphabet.before.edge]);
        let starts = behinds.map(|&behind| tagged.starts[behind as usize]).collect();
        let variants = results.iter().map(Ending::variants).max().unwrap_or(0);
        let payload = Payload {
            result_size: variants * groups.places.len(),
            move_sizes: &Vec::from_iter(moves.iter().map(Vec::len)),
            likely: &[],
        };
        let direct = Direct::new(compiler, &Flow::new(&rows, starts), &payload)?;
        Some(Self { direct, one_pass, results, moves })
    }
}
