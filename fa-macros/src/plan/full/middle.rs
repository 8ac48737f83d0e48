//! Finds the only loop of a DFA that reads bytes, if the paths to it and from it are short.

use fa_automata::Mode;
use fa_automata::stages::{ByteSet, StateId};

use crate::layout::STAND_INS;
use crate::plan::full::columns::Columns;
use crate::plan::ranges::{CONTINUATIONS, HIGH};

/// With more bytes around the loop, stepping through all of a field is about as fast.
const MOST_AROUND: usize = 12;
const EMPTY: ByteSet = ByteSet(0, 0);

/// The runtime's `Middle`.
pub struct Middle {
    pub head: usize,
    pub state: StateId,
    pub members: ByteSet,
    pub tail: usize,
}

impl Middle {
    pub fn new(columns: &Columns, start: StateId, mode: Mode) -> Option<Self> {
        let edges = edges(columns, mode);
        let mut staying = edges.iter().filter(|edge| edge.from == edge.to);
        let &Edge { from: state, bytes: mut members, .. } = staying.next()?;
        for edge in staying {
            members |= (edge.from == state).then_some(edge.bytes)?;
        }
        let deepest = layers(&edges, start)?.iter().rposition(|layer| layer.contains(&state))?;
        // With a head, a field of another kind or script is known by its first byte.
        let (head, tail) = (deepest.max(1), layers(&edges, state)?.len() - 1);
        (head + tail <= MOST_AROUND).then_some(Self { head, state, members, tail })
    }
}

struct Edge {
    from: StateId,
    to: StateId,
    bytes: ByteSet,
}

/// The edges between live states that a haystack can take.
fn edges(columns: &Columns, mode: Mode) -> Vec<Edge> {
    let last = if mode == Mode::Text { STAND_INS.start - 1 } else { u8::MAX };
    let mut sets = vec![EMPTY; columns.targets.len()];
    for (byte, &column) in (0..=last).zip(&columns.of_byte) {
        sets[usize::from(column)] |= ByteSet::range(byte, byte);
    }
    let mut edges = Vec::new();
    for (targets, bytes) in columns.targets.iter().zip(sets) {
        let live = targets.iter().enumerate().filter(|&(_, &to)| to != StateId::DEAD);
        edges.extend(live.map(|(from, &to)| Edge { from: StateId::new(from), to, bytes }));
    }
    if mode == Mode::Text {
        // A driver may let continuations stay in every state. But in text they come only in a state
        // that was entered inside a character.
        let mut is_inside = vec![false; columns.targets[0].len()];
        for &Edge { from, to, bytes } in &edges {
            let entering = if from == to { HIGH & !CONTINUATIONS } else { HIGH };
            is_inside[to.index()] |= bytes & entering != EMPTY;
        }
        for edge in edges.iter_mut().filter(|edge| !is_inside[edge.from.index()]) {
            edge.bytes = edge.bytes & !CONTINUATIONS;
        }
    }
    edges.retain(|edge| edge.bytes != EMPTY);
    edges
}

/// The states that are 0, 1, 2 and so on edges from `first`, where staying is no edge. `None` if a
/// path is too long, as a loop through several states makes it.
fn layers(edges: &[Edge], first: StateId) -> Option<Vec<Vec<StateId>>> {
    let (mut layers, mut layer) = (Vec::new(), vec![first]);
    while !layer.is_empty() {
        if layers.len() > MOST_AROUND {
            return None;
        }
        let leaving =
            edges.iter().filter(|edge| edge.from != edge.to && layer.contains(&edge.from));
        let mut next = Vec::from_iter(leaving.map(|edge| edge.to));
        next.sort_unstable();
        next.dedup();
        layers.push(std::mem::replace(&mut layer, next));
    }
    Some(layers)
}
