//! The stages in order: trees, alphabet, ε-NFA, subset construction, minimal DFA.

use crate::alphabet::Alphabet;
use crate::dfa::Dfa;
use crate::encoding::{Encoding, Mode, STRAY};
use crate::error::Error;
use crate::expr::{Expr, check_size};
use crate::ids::PatternId;
use crate::limits::Budget;
use crate::minimize::minimize;
use crate::nfa::Nfa;
use crate::reverse::reverse;
use crate::subset::{Goal, determinize};
use crate::thompson;
use crate::tree::Tree;
use crate::unmark::over_bytes;
use crate::utf8::Continuations;

/// Patterns over one alphabet, from which each of their machines is built.
#[derive(Clone, Debug)]
pub struct Pipeline {
    /// The kind of haystack.
    pub mode: Mode,
    /// The letters of every machine.
    pub alphabet: Alphabet,
    /// The patterns, with their sets over the alphabet's units.
    trees: Vec<Tree>,
}

impl Pipeline {
    /// Prepares `patterns`, which are for haystacks of `mode`.
    pub fn new(patterns: &[Expr], mode: Mode) -> Result<Self, Error> {
        let trees: Vec<Tree> = patterns.iter().map(|pattern| pattern.tree().clone()).collect();
        Self::with_encoding(&trees, mode, Encoding::choose(&trees, mode))
    }

    pub(crate) fn with_encoding(
        trees: &[Tree],
        mode: Mode,
        encoding: Encoding,
    ) -> Result<Self, Error> {
        let size = |trees: &[Tree]| {
            trees.iter().fold(0u64, |sum, tree| sum.saturating_add(tree.facts().size))
        };
        check_size(size(trees))?;
        let trees: Vec<Tree> = trees.iter().map(|tree| encoding.apply(tree)).collect();
        check_size(size(&trees))?;
        Ok(Self { mode, alphabet: Alphabet::new(&trees, encoding)?, trees })
    }

    /// How many patterns there are.
    pub fn pattern_count(&self) -> usize {
        self.trees.len()
    }

    /// The NFA of all the patterns.
    pub fn nfa(&self) -> Nfa {
        self.nfa_of(0..self.trees.len())
    }

    /// The NFA of some of the patterns, which keep their numbers.
    pub fn nfa_of(&self, patterns: impl IntoIterator<Item = usize>) -> Nfa {
        let numbered = |index| (PatternId::new(index), &self.trees[index]);
        thompson::build(&patterns.into_iter().map(numbered).collect::<Vec<_>>(), &self.alphabet)
    }

    /// The NFA of the patterns as a lexer's rules. `lazy` says which stop at their preferred match.
    pub fn rules(&self, lazy: &[bool]) -> Nfa {
        let rules: Vec<_> = self.trees.iter().zip(lazy.iter().copied()).collect();
        thompson::build_rules(&rules, &self.alphabet)
    }

    /// The minimal DFA that answers `goal` for `nfa`, if it is within `budget`.
    pub fn dfa(&self, nfa: &Nfa, goal: Goal, budget: &mut Budget) -> Option<Dfa> {
        let reversed = (goal == Goal::Reverse).then(|| reverse(nfa));
        let nfa = reversed.as_ref().unwrap_or(nfa);
        let subsets = determinize(nfa, &self.alphabet, goal, budget).ok()?;
        let (minimal, _) = minimize(&subsets.dfa);
        (minimal.live_states() <= budget.max_states).then_some(minimal)
    }

    /// The size of the minimal DFA over the haystack's own elements, given the one over classes.
    pub fn state_count(&self, full: &Dfa, max_states: usize) -> Option<usize> {
        match (self.mode, self.alphabet.encoding) {
            (Mode::Text, _) | (_, Encoding::Bytes) => return Some(full.live_states()),
            (_, Encoding::BytesInWords) => {
                let plain = over_bytes(full, &self.alphabet, &mut Budget::new(max_states)).ok()?;
                return Some(minimize(&plain).0.live_states()).filter(|&count| count <= max_states);
            }
            (Mode::Bytes, Encoding::Chars) => {}
        }
        let mut inside = Continuations::default();
        for state in full.states().skip(1) {
            let stretches = self.alphabet.stretches.iter().filter(|stretch| stretch.0 < STRAY);
            let mut labels: Vec<_> =
                stretches.map(|&(unit, class)| (unit, full.next(state, class).0)).collect();
            labels.dedup_by_key(|label| label.1);
            inside.add(&labels);
            if full.live_states() + inside.count() > max_states {
                return None;
            }
        }
        Some(full.live_states() + inside.count())
    }
}
