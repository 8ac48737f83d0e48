//! The minimal DFA of a set of strings, and the constructions that make one from others.

use crate::alphabet::encoding::{Encoding, Mode};
use crate::alphabet::units::UnitSet;
use crate::collect::IntoVec;
use crate::dfa::minimize::minimize;
use crate::dfa::pipeline::Pipeline;
use crate::dfa::subset::Goal;
use crate::dfa::table::Dfa;
use crate::error::Error;
use crate::ids::{ClassId, StateId};
use crate::intern::Interner;
use crate::language::product::{Operation, product, shortest};
use crate::language::witness::Witness;
use crate::limits::{Budget, too_big};
use crate::nfa::reverse::reverse;
use crate::nfa::states::Nfa;
use crate::syntax::tree::{Graph, Node, Tree};

/// A minimal full-match DFA with its alphabet.
#[derive(Clone, Debug)]
pub(crate) struct Minimal {
    pub(crate) pipeline: Pipeline,
    pub(crate) dfa: Dfa,
}

impl Minimal {
    pub(crate) fn of(tree: &Tree, mode: Mode, max_states: usize) -> Result<Self, Error> {
        let pipeline = Pipeline::for_whole_strings(std::slice::from_ref(tree), mode)?;
        let dfa = full_dfa(&pipeline, &pipeline.nfa(), "this expression", max_states)?;
        Ok(Self { pipeline, dfa })
    }

    pub(crate) fn product(
        operands: &[Tree; 2],
        operation: Operation,
        mode: Mode,
        max_states: usize,
    ) -> Result<Self, Error> {
        let pipeline = Pipeline::for_whole_strings(operands, mode)?;
        let side = |index, what| full_dfa(&pipeline, &pipeline.nfa_of([index]), what, max_states);
        let (left, right) = (side(0, "the left operand")?, side(1, "the right operand")?);
        let pairs = product(&left, &right, operation, &mut Budget::new(max_states))
            .map_err(|_| too_big("the product of these operands", max_states))?;
        Ok(Self { dfa: minimize(&pairs).0, pipeline })
    }

    /// The strings of `tree`, with their units of `encoding` in reverse order.
    pub(crate) fn reversed(
        tree: &Tree,
        mode: Mode,
        encoding: Encoding,
        max_states: usize,
    ) -> Result<Self, Error> {
        let mut pipeline = Pipeline::with_encoding(std::slice::from_ref(tree), mode, encoding)?;
        let nfa = reverse(&pipeline.nfa());
        std::mem::swap(&mut pipeline.alphabet.before, &mut pipeline.alphabet.after);
        let dfa = full_dfa(&pipeline, &nfa, "the reversed operand", max_states)?;
        Ok(Self { pipeline, dfa })
    }

    pub(crate) fn shortest(&self) -> Option<Witness> {
        let bytes = shortest(&self.dfa, &self.pipeline.alphabet, |state| self.dfa.accepts(state))?;
        Some(Witness::new(bytes, self.pipeline.mode))
    }

    pub(crate) fn encoding(&self) -> Encoding {
        self.pipeline.alphabet.encoding
    }

    /// The DFA as a tree that can be spliced into others. It has no assertions left.
    pub(crate) fn tree(&self) -> Tree {
        Tree::new(Node::Graph(self.graph()))
    }

    pub(crate) fn graph(&self) -> Graph {
        let members = self.pipeline.alphabet.members();
        let (mut lists, mut labels) = (Interner::default(), Vec::new());
        let label = |classes: &Vec<ClassId>| {
            let units = UnitSet::union_of(classes.iter().map(|class| &members[class.index()]));
            match self.encoding() {
                Encoding::Chars => Tree::new(Node::Chars(units)),
                _ => Tree::bytes(units),
            }
        };
        let live = |state: StateId| state.index().checked_sub(1);
        let mut graph = Graph { states: self.dfa.live_states(), ..Graph::default() };
        graph.starts.extend(live(self.dfa.start));
        for (from, state) in self.dfa.states().skip(1).enumerate() {
            graph.accepts.extend(self.dfa.accepts(state).then_some(from));
            for (to, classes) in self.dfa.edges(state) {
                let number = lists.intern(&classes.iter().map(|class| class.0).into_vec());
                if number == labels.len() {
                    labels.push(label(&classes));
                }
                graph.edges.extend(live(to).map(|to| (from, labels[number].clone(), to)));
            }
        }
        graph
    }
}

fn full_dfa(pipeline: &Pipeline, nfa: &Nfa, what: &str, max_states: usize) -> Result<Dfa, Error> {
    let dfa = pipeline.dfa(nfa, Goal::Full, &mut Budget::new(max_states));
    dfa.ok_or_else(|| too_big(what, max_states))
}
