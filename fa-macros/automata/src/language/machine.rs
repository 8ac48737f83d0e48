//! Automata that are written state by state.

use crate::alphabet::encoding::Mode;
use crate::collect::IntoVec;
use crate::error::Error;
use crate::language::expr::Expr;
use crate::sorted::sort_wide;
use crate::syntax::tree::{Graph, Node, Tree};

/// An automaton written by hand: a DFA, or an NFA with patterns as labels.
///
/// ```
/// use fa_automata::{Expr, Language, Machine, Mode};
///
/// let a = Expr::parse("a", Mode::Text)?;
/// let mut even = Machine::new(Mode::Text);
/// even.start(0).accept(0).edge(0, &a, 1).edge(1, &a, 0);
/// assert_eq!(Language::of(&even.build()?)?.to_regex()?, "(?:aa)*");
/// # Ok::<(), fa_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Machine {
    mode: Mode,
    starts: Vec<usize>,
    accepts: Vec<usize>,
    edges: Vec<(usize, usize)>,
    labels: Vec<Expr>,
}

impl Machine {
    /// A machine with no states. A state is any number, and exists once it is mentioned.
    pub fn new(mode: Mode) -> Self {
        Self {
            mode,
            starts: Vec::new(),
            accepts: Vec::new(),
            edges: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// Makes `state` one of the start states.
    pub fn start(&mut self, state: usize) -> &mut Self {
        self.starts.push(state);
        self
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: usize) -> &mut Self {
        self.accepts.push(state);
        self
    }

    /// Adds an edge that reads any match of `label`. The empty pattern makes an ε-move.
    pub fn edge(&mut self, from: usize, label: &Expr, to: usize) -> &mut Self {
        self.edges.push((from, to));
        self.labels.push(label.clone());
        self
    }

    /// The strings that lead from a start state to an accepting one.
    pub fn build(&self) -> Result<Expr, Error> {
        let ends = self.edges.iter().flat_map(|(from, to)| [from, to]);
        let mut states =
            ends.chain(&self.starts).chain(&self.accepts).map(|&state| state as u64).into_vec();
        sort_wide(&mut states);
        states.dedup();
        let dense = |&state: &usize| states.partition_point(|&other| other < state as u64);
        let graph = |labels: Vec<Tree>| {
            let edge = |((from, to), label): (&(_, _), _)| (dense(from), label, dense(to));
            Node::Graph(Graph {
                states: states.len(),
                starts: self.starts.iter().map(dense).into_vec(),
                accepts: self.accepts.iter().map(dense).into_vec(),
                edges: self.edges.iter().zip(labels).map(edge).into_vec(),
            })
        };
        Ok(Expr::spliced(&self.labels, self.mode, graph)?.without_order())
    }
}
