//! The control flow of a machine that becomes direct code: which states get a label.
//!
//! A state with one way in, or with next to no code, is written inside the case that leads to it.
//! Each other state is a label.

use fa_automata::stages::{ClassId, IntoVec, sort_by_key};

/// Cases that may enclose one another.
const DEEPEST_NESTING: usize = 16;

/// What a state does on a class or at the end. Results and moves index the emitter's lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Action {
    /// The match that ends before the class.
    pub result: Option<usize>,
    pub moves: Option<usize>,
    pub target: Option<usize>,
}

/// All the input on which a state takes one action.
pub struct Edge {
    pub action: Action,
    pub classes: Vec<ClassId>,
    pub at_end: bool,
}

impl Edge {
    pub fn takes(&self, class: ClassId) -> bool {
        self.classes.binary_search(&class).is_ok()
    }
}

pub struct Flow {
    /// The edges of each state.
    pub states: Vec<Vec<Edge>>,
    /// The states in which it can start.
    pub starts: Vec<usize>,
    /// The states that are labels, in an order in which most edges go forward.
    pub labels: Vec<usize>,
}

impl Flow {
    /// Each row has an action for each class, and last for the end.
    pub fn new(rows: &[Vec<Action>], starts: Vec<usize>) -> Self {
        let states = rows.iter().map(|row| edges(row)).into_vec();
        let mut flow = Self { states, starts, labels: Vec::new() };
        let order = flow.reverse_postorder();
        let heads_loop = flow.loop_heads(&order);
        let mut ways_in = vec![0; rows.len()];
        let mut depths = vec![0; rows.len()];
        for state in order {
            // In `"(?:[^"\\]|\\.)*"`, copying the state after the backslash leaves one label.
            let returns = flow.targets(state).all(|to| to != state && heads_loop[to]);
            let is_copied = flow.states[state].len() <= 2 && returns;
            let fits_in_place = ways_in[state] <= 1 && depths[state] <= DEEPEST_NESTING;
            if heads_loop[state] || !(is_copied || fits_in_place) {
                flow.labels.push(state);
                depths[state] = 0;
            }
            for to in flow.targets(state).filter(|&to| to != state) {
                ways_in[to] += 1;
                depths[to] = depths[state] + 1;
            }
        }
        flow
    }

    /// Whether a match ends in `state` whatever comes next, so that no earlier one is needed.
    pub fn always_matches(&self, state: usize) -> bool {
        self.states[state].iter().all(|edge| edge.action.result.is_some())
    }

    fn targets(&self, state: usize) -> impl Iterator<Item = usize> {
        self.states[state].iter().filter_map(|edge| edge.action.target)
    }

    /// Marks the start states, and those to which an edge leads back.
    fn loop_heads(&self, order: &[usize]) -> Vec<bool> {
        let mut rank = vec![0; self.states.len()];
        order.iter().enumerate().for_each(|(index, &state)| rank[state] = index);
        let mut heads = vec![false; self.states.len()];
        self.starts.iter().for_each(|&start| heads[start] = true);
        for &state in order {
            self.targets(state).for_each(|to| heads[to] |= rank[to] < rank[state]);
        }
        heads
    }

    fn reverse_postorder(&self) -> Vec<usize> {
        enum Visit {
            Enter(usize),
            Leave(usize),
        }
        let mut seen = vec![false; self.states.len()];
        let mut order = Vec::new();
        let mut pending = self.starts.iter().copied().map(Visit::Enter).into_vec();
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Leave(state) => order.push(state),
                Visit::Enter(state) if seen[state] => {}
                Visit::Enter(state) => {
                    seen[state] = true;
                    pending.push(Visit::Leave(state));
                    // States that loop are taken first, so that they head the larger loops too.
                    let mut targets = self.targets(state).into_vec();
                    sort_by_key(&mut targets, &|&to| {
                        self.targets(to).any(|next| next == to).into()
                    });
                    pending.extend(targets.into_iter().map(Visit::Enter));
                }
            }
        }
        order.reverse();
        order
    }
}

fn edges(row: &[Action]) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for (class, &action) in row.iter().enumerate() {
        let index = edges.iter().position(|edge| edge.action == action).unwrap_or_else(|| {
            edges.push(Edge { action, classes: Vec::new(), at_end: false });
            edges.len() - 1
        });
        if class + 1 == row.len() {
            edges[index].at_end = true;
        } else {
            edges[index].classes.push(ClassId::new(class));
        }
    }
    edges
}
