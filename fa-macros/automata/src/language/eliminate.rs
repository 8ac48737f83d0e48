//! State elimination: a DFA back to a regular expression.
//!
//! The length of the result depends much on the order, so several are tried, on the machine and on
//! its reversal, and the shortest result is kept.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::alphabet::encoding::Encoding;
use crate::alphabet::units::UnitSet;
use crate::collect::IntoVec;
use crate::error::Error;
use crate::language::term::Term;
use crate::limits;
use crate::show::label::Labeller;
use crate::sorted::SortedMap;
use crate::syntax::notation::Notation;
use crate::syntax::tree::{Graph, Node};

/// Bytes of terms that one attempt may build.
const WORK: usize = 20_000_000;
/// What making a term costs beside its bytes.
const WORK_PER_TERM: usize = 500;

#[derive(Clone, Copy)]
enum Order {
    /// The state whose removal adds the least text.
    Cheapest,
    FarthestFirst,
    NearestFirst,
}

/// The regex of `graph`, whose labels are sets. `reversed` is a DFA for its strings backwards.
pub(crate) fn to_regex(
    graph: &Graph,
    reversed: Option<Graph>,
    encoding: Encoding,
    notation: Notation,
) -> Result<String, Error> {
    let mut labeller = Labeller::new(encoding, notation);
    if graph.accepts.is_empty() {
        return Ok(labeller.label(&UnitSet::new([])));
    }
    let turned = reversed.map(|Graph { states, starts, accepts, edges }| {
        let edges = edges.into_iter().map(|(from, label, to)| (to, label, from)).into_vec();
        Graph { states, starts: accepts, accepts: starts, edges }
    });
    let mut results = Vec::new();
    for graph in [graph].into_iter().chain(&turned) {
        for order in [Order::Cheapest, Order::FarthestFirst, Order::NearestFirst] {
            results.extend(Network::new(graph, &mut labeller).reduce(order));
        }
    }
    // A choice is bracketed, so that anchors can be put around the result.
    let text = results.iter().map(Term::factor_text).min_by_key(String::len).ok_or_else(|| {
        Error::too_big(format!(
            "the regex for this DFA of {} states passes the limit of {} bytes or {} levels of \
             nesting\nhelp: export the operands one by one, or use a simpler language",
            graph.states,
            limits::REGEX_BYTES,
            limits::NESTING,
        ))
    })?;
    Ok(if encoding == Encoding::Chars { text } else { format!("(?-u:{text})") })
}

/// A machine with terms on its edges, and with an entry and an exit after its own states.
struct Network<'a> {
    outgoing: Vec<SortedMap<usize, Term>>,
    incoming: Vec<SortedMap<usize, ()>>,
    labeller: &'a mut Labeller,
    work: usize,
}

impl<'a> Network<'a> {
    fn new(graph: &Graph, labeller: &'a mut Labeller) -> Self {
        let (entry, exit) = (graph.states, graph.states + 1);
        let mut edges = graph.starts.iter().map(|&to| (entry, Term::empty(), to)).into_vec();
        edges.extend(graph.accepts.iter().map(|&from| (from, Term::empty(), exit)));
        for (from, label, to) in &graph.edges {
            if let Node::Chars(set) | Node::Bytes(set) = label.node() {
                edges.push((*from, Term::set(set.clone(), labeller), *to));
            }
        }
        let (mut outgoing, mut incoming) =
            (vec![SortedMap::default(); exit + 1], vec![SortedMap::default(); exit + 1]);
        for (from, term, to) in edges {
            outgoing[from].insert(to, term);
            incoming[to].insert(from, ());
        }
        Self { outgoing, incoming, labeller, work: WORK }
    }

    fn reduce(mut self, order: Order) -> Option<Term> {
        let states = self.outgoing.len() - 2;
        let rank = |network: &Self, state| match order {
            Order::Cheapest => (network.cost(state), states - state, state),
            Order::FarthestFirst => (0, states - state, state),
            Order::NearestFirst => (0, state, state),
        };
        let (mut ranks, mut queue) = (Vec::new(), BinaryHeap::new());
        for state in 0..states {
            ranks.push(Some(rank(&self, state)));
            queue.push(Reverse(rank(&self, state)));
        }
        while let Some(Reverse(first @ (.., state))) = queue.pop() {
            // A state whose rank has changed is in the queue with its old ranks too.
            if ranks[state].take_if(|current| *current == first).is_none() {
                continue;
            }
            for neighbour in self.remove(state)?.into_iter().filter(|&other| other < states) {
                queue.push(Reverse(*ranks[neighbour].insert(rank(&self, neighbour))));
            }
        }
        self.outgoing[states].remove(&(states + 1))
    }

    /// How much text removing `state` adds: each label is copied once for each path through it.
    fn cost(&self, state: usize) -> usize {
        let length = |from: usize, to| self.outgoing[from].get(&to).map_or(0, |t| t.text().len());
        let sources = || self.incoming[state].keys().filter(|&&other| other != state);
        let targets = || self.outgoing[state].keys().filter(|&&other| other != state);
        let (ins, outs) = (sources().count(), targets().count());
        sources().map(|&from| length(from, state)).sum::<usize>() * outs.saturating_sub(1)
            + targets().map(|&to| length(state, to)).sum::<usize>() * ins.saturating_sub(1)
            + length(state, state) * (ins * outs).saturating_sub(1)
    }

    /// Replaces each path through `state` by an edge, and returns the neighbours.
    fn remove(&mut self, state: usize) -> Option<Vec<usize>> {
        let mut targets = std::mem::take(&mut self.outgoing[state]);
        let mut sources = std::mem::take(&mut self.incoming[state]);
        sources.remove(&state);
        let again = targets.remove(&state).map_or_else(Term::empty, |term| term.repeat(0, None));
        for &from in sources.keys() {
            let prefix = self.outgoing[from].remove(&state)?.then(&again);
            for &(to, ref suffix) in &targets.0 {
                let mut path = prefix.then(suffix);
                if let Some(direct) = self.outgoing[from].get(&to) {
                    path = direct.or(&path, self.labeller);
                }
                // The brackets around the whole result count too.
                let (length, depth) = (path.text().len() + 10, path.depth() + 4);
                self.work = self.work.checked_sub(length + WORK_PER_TERM)?;
                if length as u64 > limits::REGEX_BYTES || depth as u64 > limits::NESTING {
                    return None;
                }
                self.outgoing[from].insert(to, path);
                self.incoming[to].insert(from, ());
            }
        }
        targets.keys().for_each(|&to| _ = self.incoming[to].remove(&state));
        Some(sources.keys().chain(targets.keys()).copied().into_vec())
    }
}
