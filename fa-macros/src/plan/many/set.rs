//! Divides a set of patterns among DFAs, where one for all of them would be too big.

use fa_automata::stages::{Budget, Dfa, Goal};

use crate::input::Engine;
use crate::plan::masks::lines::{LinesPlan, Rival};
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
    /// What answers for short haystacks, in place of the machines.
    pub lines: Option<LinesPlan>,
    pub dfas: Vec<Dfa>,
    /// The patterns that are left to NFA simulation.
    pub simulated: Vec<usize>,
}

impl Parts {
    pub fn new(compiler: &Compiler, extent: Extent) -> Self {
        let goal = if extent == Extent::Whole { Goal::FullAll } else { Goal::Overlapping };
        let all: Vec<usize> = (0..compiler.patterns.len()).collect();
        let lines =
            (extent == Extent::Anywhere).then(|| LinesPlan::new(compiler, Rival::Dfa)).flatten();
        if let Some(dfa) = compiler.dfa(&compiler.pipeline.nfa(), goal) {
            return Self { extent, lines, dfas: vec![dfa], simulated: Vec::new() };
        }
        if compiler.options.engine == Engine::Nfa || all.len() == 1 {
            return Self { extent, lines, dfas: Vec::new(), simulated: all };
        }
        let mut parts = Self { extent, lines, dfas: Vec::new(), simulated: Vec::new() };
        let mut work_left = TOTAL_WORK;
        let mut pending: Vec<&[usize]> =
            all.chunks(PIECE.min(all.len().div_ceil(2)).max(1)).rev().collect();
        while let Some(piece) = pending.pop() {
            let work = (LEAST_WORK + piece.len() * WORK_PER_PATTERN).min(work_left);
            let mut budget = Budget { work, ..compiler.options.budget() };
            let nfa = compiler.pipeline.nfa_of(piece.iter().copied());
            let dfa = compiler.pipeline.dfa(&nfa, goal, &mut budget);
            work_left -= work - budget.work;
            match dfa {
                Some(dfa) => parts.dfas.push(dfa),
                None if piece.len() == 1 || work_left == 0 => parts.simulated.extend(piece),
                None => pending.extend(piece.chunks(piece.len().div_ceil(2)).rev()),
            }
        }
        parts
    }
}
