//! The stages in order: trees, alphabet, ε-NFA, subset construction, minimal DFA.

use crate::alphabet::classes::Alphabet;
use crate::alphabet::encoding::{Encoding, Mode, STRAY};
use crate::alphabet::look::Look;
use crate::alphabet::utf8::Continuations;
use crate::around::apart::Apart;
use crate::around::effort::Effort;
use crate::around::product;
use crate::around::search::{Searching, Starts, searching};
use crate::collect::IntoVec;
use crate::dfa::minimize::minimize;
use crate::dfa::subset::{Goal, determinize};
use crate::dfa::table::Dfa;
use crate::dfa::unmark::over_bytes;
use crate::error::Error;
use crate::ids::{NfaId, PatternId, SetId};
use crate::limits::{Budget, check_size};
use crate::nfa::reach::is_anchored;
use crate::nfa::reverse::reverse;
use crate::nfa::states::{Nfa, Preference};
use crate::nfa::thompson;
use crate::nfa::tidy::only;
use crate::syntax::spell::{best_encoding, in_units};
use crate::syntax::tree::{Node, Tree};

/// Patterns over one alphabet, from which each of their machines is built.
#[derive(Clone, Debug)]
pub struct Pipeline {
    /// The kind of haystack.
    pub mode: Mode,
    /// The letters of every machine.
    pub alphabet: Alphabet,
    trees: Vec<Tree>,
    /// If the patterns have look-around, the NFA of the strings that they match in full.
    whole: Option<Nfa>,
    pub(crate) effort: Effort,
    /// If they have look-around, the set of all classes.
    anything: SetId,
}

impl Pipeline {
    /// Prepares `trees`, which are for haystacks of `mode`.
    pub fn new(trees: &[Tree], mode: Mode) -> Result<Self, Error> {
        Self::with_encoding(trees, mode, best_encoding(trees, mode))
    }

    /// As [`Self::new`], with this much `effort` for compiling look-around away. With none, the
    /// patterns can only be taken [`Self::apart`].
    pub fn with_effort(trees: &[Tree], mode: Mode, effort: Option<Effort>) -> Result<Self, Error> {
        Self::build(trees, mode, best_encoding(trees, mode), effort)
    }

    /// Prepares `trees` as languages, whose members are read with nothing around them.
    pub(crate) fn for_whole_strings(trees: &[Tree], mode: Mode) -> Result<Self, Error> {
        let raw_bytes = trees.iter().any(|tree| tree.facts().raw_bytes);
        if raw_bytes && trees.iter().any(|tree| tree.facts().unicode_words) {
            return Err(Error::invalid(
                "this operand has both raw bytes and a Unicode word boundary, so it has no DFA \
                 over bytes\nhelp: write `(?-u:\\b)`, or put the boundary outside the operand",
            ));
        }
        Self::with_encoding(trees, mode, if raw_bytes { Encoding::Bytes } else { Encoding::Chars })
    }

    pub(crate) fn with_encoding(
        trees: &[Tree],
        mode: Mode,
        encoding: Encoding,
    ) -> Result<Self, Error> {
        Self::build(trees, mode, encoding, Some(Effort::FULL))
    }

    fn build(
        trees: &[Tree],
        mode: Mode,
        encoding: Encoding,
        effort: Option<Effort>,
    ) -> Result<Self, Error> {
        let size = |trees: &[Tree]| {
            trees.iter().fold(0u64, |sum, tree| sum.saturating_add(tree.facts().size))
        };
        check_size(size(trees))?;
        let trees: Vec<Tree> = trees.iter().map(|tree| in_units(tree, encoding)).into_vec();
        check_size(size(&trees))?;
        let mut alphabet = alphabet_of(&trees, encoding)?;
        let (anything, multiplies) = (SetId::new(alphabet.sets().len()), effort.is_some());
        let (mut effort, mut whole) = (effort.unwrap_or(Effort::FULL), None);
        if has_arounds(&trees) {
            alphabet.add_sets([alphabet.classes().into_vec()]);
            let product = || product::whole(&numbered(&trees), &mut alphabet, &mut effort);
            whole = multiplies.then(product).transpose()?;
        }
        Ok(Self { mode, alphabet, trees, whole, effort, anything })
    }

    /// Whether some pattern has a look-around or an atomic group. Its NFA is then right only for
    /// matches that cover all of the haystack, and any other search needs [`Self::searching`].
    pub fn has_arounds(&self) -> bool {
        self.whole.is_some()
    }

    /// Whether every match starts at the haystack's start, and whether every match ends at its end.
    pub fn anchors(&self) -> (bool, bool) {
        is_anchored(&thompson::build(&numbered(&self.trees), &self.alphabet))
    }

    /// The NFA that searches for patterns with look-around. `among` chooses among the patterns that
    /// match at one start, and `own` among the matches of each.
    pub fn searching(
        &mut self,
        among: Preference,
        own: &[Preference],
        starts: Starts,
    ) -> Result<Searching, Error> {
        // Beside others that vie for the longest match, a pattern that prefers its first must have
        // no other.
        let own_tree = |(tree, &own): (&Tree, _)| {
            if among == Preference::Longest && own == Preference::First {
                tree.atomic()
            } else {
                tree.clone()
            }
        };
        let trees = self.trees.iter().zip(own).map(own_tree).into_vec();
        let patterns = numbered(&trees);
        let ranks: Vec<_> = if among == Preference::First && own.contains(&Preference::Longest) {
            patterns.chunks(1).zip(own.iter().copied()).into_vec()
        } else {
            vec![(&patterns[..], among)]
        };
        searching(&ranks, starts, &mut self.alphabet, &mut self.effort)
    }

    /// The pattern at `index`, which has look-around, with each of those as an assertion.
    pub fn apart(&self, index: usize) -> Apart {
        Apart::new(&self.trees[index], &self.alphabet, self.anything)
    }

    /// How many patterns there are.
    pub fn pattern_count(&self) -> usize {
        self.trees.len()
    }

    /// The patterns, with their sets over the alphabet's units.
    pub fn trees(&self) -> &[Tree] {
        &self.trees
    }

    /// The NFA of trees that are made of parts of [`Self::trees`] and have no look-around, each
    /// with its pattern's number.
    pub fn nfa_of_trees<'t>(&self, trees: impl IntoIterator<Item = (usize, &'t Tree)>) -> Nfa {
        let numbered = trees.into_iter().map(|(index, tree)| (PatternId::new(index), tree));
        thompson::build(&numbered.into_vec(), &self.alphabet)
    }

    /// The NFA of all the patterns.
    pub fn nfa(&self) -> Nfa {
        self.nfa_of(0..self.trees.len())
    }

    /// The NFA of some of the patterns, which keep their numbers.
    pub fn nfa_of(&self, patterns: impl IntoIterator<Item = usize>) -> Nfa {
        match &self.whole {
            Some(whole) => only(whole, patterns),
            None => {
                self.nfa_of_trees(patterns.into_iter().map(|index| (index, &self.trees[index])))
            }
        }
    }

    /// The NFA of the patterns as a lexer's rules. `lazy` says which stop at their preferred match.
    pub fn rules(&self, lazy: &[bool]) -> Nfa {
        thompson::build_rules(&self.trees, lazy, &self.alphabet)
    }

    /// As [`Self::nfa_of_trees`] with no states shared, and the state at which each tree begins.
    pub fn nfa_apart(&self, trees: &[(PatternId, &Tree)]) -> (Nfa, Vec<NfaId>) {
        thompson::build_apart(trees, &self.alphabet)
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
        let (mut inside, stretches) = (Continuations::default(), self.alphabet.stretches());
        for state in full.states().skip(1) {
            let stretches = stretches.iter().filter(|stretch| stretch.0 < STRAY);
            let mut labels =
                stretches.map(|&(unit, class)| (unit, full.next(state, class).0)).into_vec();
            labels.dedup_by_key(|label| label.1);
            inside.add(&labels);
            if full.live_states() + inside.count() > max_states {
                return None;
            }
        }
        Some(full.live_states() + inside.count())
    }
}

fn has_arounds(trees: &[Tree]) -> bool {
    trees.iter().any(|tree| tree.facts().arounds)
}

fn numbered(trees: &[Tree]) -> Vec<(PatternId, &Tree)> {
    (0..).map(PatternId).zip(trees).into_vec()
}

fn alphabet_of(trees: &[Tree], encoding: Encoding) -> Result<Alphabet, Error> {
    let mut sets = Vec::new();
    // The NFA that searches for look-around has to know both edges.
    let mut looks = if has_arounds(trees) { vec![Look::START, Look::END] } else { Vec::new() };
    for tree in trees {
        tree.walk(&mut |node| match node {
            Node::Chars(set) | Node::Bytes(set) => sets.push(set),
            Node::Look(look) if !looks.contains(look) => looks.push(*look),
            _ => {}
        });
    }
    Alphabet::new(&sets, &looks, encoding)
}
