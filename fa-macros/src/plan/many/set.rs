//! Divides a set of patterns among DFAs, where one for all of them would be too big.

use fa_automata::stages::{Budget, Dfa, Goal, IntoVec, Nfa, Searching, Tree, essence, only};

use crate::input::Engine;
use crate::plan::{Compiler, Extent};

/// The first pieces into which a set is cut.
const PIECE: usize = 64;
/// The work allowed for each pattern of a piece.
const WORK_PER_PATTERN: usize = 8_000;
const LEAST_WORK: usize = 50_000;
/// The work allowed for all the pieces together.
const TOTAL_WORK: usize = 8_000_000;

/// Machines that each make one pass, and together report every pattern.
pub struct Parts {
    pub extent: Extent,
    pub dfas: Vec<Dfa>,
    /// The patterns that are in none of those.
    pub rest: Option<Nfa>,
}

impl Parts {
    /// `searching` is the NFA to take, for matches with look-around anywhere.
    pub fn new(compiler: &Compiler, extent: Extent, searching: Option<&Searching>) -> Self {
        let goal = if extent == Extent::Whole { Goal::FullAll } else { Goal::Overlapping };
        let all: Vec<usize> = (0..compiler.patterns.len()).into_vec();

        // Where a match is does not matter, so `.*word.*` needs no more states than `word`.
        let trims = extent == Extent::Anywhere && compiler.accelerates();
        let trim = |tree: &Tree| if trims { essence(tree) } else { tree.clone() };
        let trees: Vec<Tree> = compiler.pipeline.trees().iter().map(trim).into_vec();
        let nfa_of = |patterns: &[usize]| match searching {
            Some(searching) => only(&searching.nfa, patterns.iter().copied()),
            None if compiler.pipeline.has_arounds() => {
                compiler.pipeline.nfa_of(patterns.iter().copied())
            }
            None => {
                compiler.pipeline.nfa_of_trees(patterns.iter().map(|&index| (index, &trees[index])))
            }
        };
        let nfa = nfa_of(&all);
        if let Some(dfa) = compiler.dfa(&nfa, goal) {
            return Self { extent, dfas: vec![dfa], rest: None };
        }
        if compiler.options.engine == Engine::Nfa || compiler.caches() || all.len() == 1 {
            return Self { extent, dfas: Vec::new(), rest: Some(nfa) };
        }
        let (mut dfas, mut simulated) = (Vec::new(), Vec::new());
        let mut work_left = TOTAL_WORK;
        let mut pending: Vec<&[usize]> =
            all.chunks(PIECE.min(all.len().div_ceil(2)).max(1)).rev().into_vec();
        while let Some(piece) = pending.pop() {
            let work = (LEAST_WORK + piece.len() * WORK_PER_PATTERN).min(work_left);
            let mut budget = Budget { work, ..compiler.options.budget() };
            let nfa = nfa_of(piece);
            let dfa =
                compiler.pipeline.dfa(&nfa, goal, &mut budget).filter(|dfa| compiler.may_emit(dfa));
            work_left -= work - budget.work;
            match dfa {
                Some(dfa) => dfas.push(dfa),
                None if piece.len() == 1 || work_left == 0 => simulated.extend(piece),
                None => pending.extend(piece.chunks(piece.len().div_ceil(2)).rev()),
            }
        }
        Self { extent, dfas, rest: (!simulated.is_empty()).then(|| nfa_of(&simulated)) }
    }

    /// Whether one table reports every pattern.
    pub fn is_one_dfa(&self) -> bool {
        self.dfas.len() == 1 && self.rest.is_none()
    }

    /// A phrase for the generated docs.
    pub fn describe(&self, compiler: &Compiler) -> String {
        let dfas = match self.dfas.len() {
            0 => None,
            1 => Some("a DFA".into()),
            count => Some(format!("{count} DFAs, one after another")),
        };
        let rest = self.rest.as_ref().map(|_| compiler.fallback().to_owned());
        dfas.into_iter().chain(rest).into_vec().join(", and for the rest ")
    }
}
