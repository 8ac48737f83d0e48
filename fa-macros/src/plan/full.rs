//! Chooses the engine that tests a whole haystack.

use fa_automata::stages::{Dfa, Encoding, Goal, Uncounted};

use crate::layout::ByteRange;
use crate::plan::Compiler;
use crate::plan::bytes::ranges;
use crate::plan::shift::Shift;

const LONGEST_FIXED: usize = 256;
/// The most ranges in the class of one position.
const FIXED_RANGES: usize = 5;

pub struct FullPlan {
    /// The minimal DFA, unless it is too big.
    pub dfa: Option<Dfa>,
    /// The same as a shift DFA.
    pub shift: Option<Shift>,
    pub engine: FullEngine,
}

pub enum FullEngine {
    /// The ranges of each position, and whether a position can also be a longer character.
    Fixed(Vec<Vec<ByteRange>>, bool),
    Shift,

    /// A smaller DFA that does not count, and the least and the greatest length in units.
    Counted(Box<Shift>, usize, Option<usize>),
    Dfa,
    Nfa,
}

impl FullPlan {
    pub fn new(compiler: &Compiler, dfa: Option<Dfa>) -> Self {
        let dfa = dfa.filter(|dfa| compiler.may_emit(dfa));
        let fast = dfa.as_ref().filter(|_| compiler.accelerates());
        let shift = fast.and_then(|dfa| Shift::of_full(&compiler.symbols, dfa));
        let engine = if let Some(fixed) = fast.and_then(|dfa| fixed(compiler, dfa)) {
            // Dates and identifiers: 1.7 times the speed of a DFA, over all validators.
            fixed
        } else if shift.is_some() {
            // Most small patterns: 2.5 times the speed of a table on long input.
            FullEngine::Shift
        } else if let Some(counted) = counted(compiler) {
            // `[a-z][a-z0-9_]{2,15}`: 1.7 times the speed of its table.
            counted
        } else if dfa.is_some() {
            FullEngine::Dfa
        } else {
            FullEngine::Nfa
        };
        Self { dfa, shift, engine }
    }

    /// The DFA as a table, or else the NFA.
    pub fn bare(dfa: Option<Dfa>) -> Self {
        Self {
            engine: if dfa.is_some() { FullEngine::Dfa } else { FullEngine::Nfa },
            dfa,
            shift: None,
        }
    }

    /// A phrase for the generated docs.
    pub fn describe(&self) -> &'static str {
        match self.engine {
            FullEngine::Fixed(..) => "all positions tested at once",
            FullEngine::Shift => "a shift DFA",
            FullEngine::Counted(..) => "a test of the length, and a shift DFA that does not count",
            FullEngine::Dfa => "a DFA",
            FullEngine::Nfa => "NFA simulation",
        }
    }
}

/// For a DFA that is one chain. An input of as many bytes as the chain has steps can only match a
/// byte at a time.
fn fixed(compiler: &Compiler, dfa: &Dfa) -> Option<FullEngine> {
    let symbols = &compiler.symbols;
    if compiler.patterns.len() > 1
        || symbols.encoding == Encoding::BytesInWords
        || !(2..=LONGEST_FIXED + 1).contains(&dfa.live_states())
    {
        return None;
    }
    let (mut state, mut positions, mut has_wide) = (dfa.start, Vec::new(), false);
    while !dfa.accepts(state) {
        let [(next, _)] = dfa.edges(state)[..] else { return None };
        let goes_on = |class| dfa.next(state, class) == next;
        let ranges = ranges::exact(symbols.single_bytes(&goes_on));
        positions.push(Some(ranges).filter(|ranges| (1..=FIXED_RANGES).contains(&ranges.len()))?);
        has_wide |= symbols.leads_of(&goes_on).of_any.count() > 0;
        state = next;
    }
    dfa.edges(state).is_empty().then_some(FullEngine::Fixed(positions, has_wide))
}

fn counted(compiler: &Compiler) -> Option<FullEngine> {
    let ([tree], true) = (compiler.pipeline.trees(), compiler.accelerates()) else { return None };
    let Uncounted { tree, min, max } = Uncounted::of(tree)?;
    let dfa = compiler.dfa(&compiler.pipeline.nfa_of_trees([(0, &tree)]), Goal::Full)?;
    Some(FullEngine::Counted(Box::new(Shift::of_full(&compiler.symbols, &dfa)?), min, max))
}
