//! Divides a set of patterns among DFAs, where one for all of them would be too big.

use fa_automata::stages::{Budget, Dfa, Goal};

use super::Compiler;
use crate::input::Engine;

/// The first pieces into which a set is cut.
const PIECE: usize = 64;
/// The work allowed for each pattern of a piece.
const WORK_PER_PATTERN: usize = 8_000;
const LEAST_WORK: usize = 50_000;
/// The work allowed for all the pieces together.
const TOTAL_WORK: usize = 8_000_000;

/// Machines that each make one pass, and together report every pattern.
#[derive(Default)]
pub struct Parts {
    pub dfas: Vec<Dfa>,
    /// The patterns that are left to NFA simulation.
    pub simulated: Vec<usize>,
}

impl Parts {
    pub fn new(compiler: &Compiler, goal: Goal) -> Self {
        let all: Vec<usize> = (0..compiler.patterns.len()).collect();
        if let Some(dfa) = compiler.dfa(&compiler.pipeline.nfa(), goal) {
            return Self { dfas: vec![dfa], simulated: Vec::new() };
        }
        if compiler.options.engine == Engine::Nfa || all.len() == 1 {
            return Self { dfas: Vec::new(), simulated: all };
        }
        let (mut parts, mut work_left) = (Self::default(), TOTAL_WORK);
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
