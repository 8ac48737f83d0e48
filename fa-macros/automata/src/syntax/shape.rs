//! What the bytes of every match must look like. Each fact may say too little, never too much.

use std::collections::VecDeque;

use crate::alphabet::byte_set::ByteSet;
use crate::collect::IntoVec;
use crate::sorted::sort_by_key;
use crate::syntax::tree::{Around, AroundKind, Graph, Node, Repeat, Tree};

/// Positions that are followed from either end.
const REACH: usize = 32;

/// Bounds on the matches of a tree, in bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    /// What each of the first bytes can be.
    pub head: Vec<ByteSet>,
    /// What the byte after those can be, in a match that has one.
    pub next: ByteSet,
    /// What each of the last bytes can be, the very last one first.
    pub tail: Vec<ByteSet>,
    /// Every byte that can occur.
    pub all: ByteSet,
    /// The least length.
    pub min: usize,
    /// The greatest length, if there is one.
    pub max: Option<usize>,
}

impl Shape {
    /// The shape of `tree`.
    pub fn of(tree: &Tree) -> Self {
        match tree.node() {
            Node::Chars(set) => Self::any_of(set.spellings().iter().cloned().map(Self::exactly)),
            Node::Bytes(set) => Self::exactly(vec![ByteSet::of_ranges(set.ranges())]),
            Node::Around(Around { kind: AroundKind::Atomic, body, .. }) => Self::of(body),
            Node::Look(_) | Node::Around(_) => Self::exactly(Vec::new()),
            Node::Concat(parts) => Self::each_of(parts.iter().map(Self::of)),
            Node::Union(branches) => Self::any_of(branches.iter().map(Self::of)),
            Node::Repeat(repeat) => Self::of(&repeat.body).repeated(repeat),
            Node::Group(_, body) => Self::of(body),
            Node::Graph(graph) => Self::of_graph(graph),
        }
    }

    /// The length, if all matches have the same.
    pub fn width(&self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }

    /// What a match that is not empty can start with.
    pub fn first(&self) -> ByteSet {
        if let [first, ..] = self.head[..] { first } else { self.next }
    }

    fn exactly(head: Vec<ByteSet>) -> Self {
        let all = head.iter().fold(ByteSet::default(), |all, &set| all | set);
        let tail = head.iter().rev().copied().into_vec();
        Self { min: head.len(), max: Some(head.len()), head, next: ByteSet::default(), tail, all }
    }

    /// The shape of `parts`, one after another.
    pub fn each_of(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::exactly(Vec::new());
        for mut part in parts {
            if whole.max == Some(whole.head.len()) {
                whole.head.extend_from_slice(&part.head);
                whole.next = if whole.head.len() > REACH { whole.head[REACH] } else { part.next };
                whole.head.truncate(REACH);
            } else if whole.min == whole.head.len() {
                whole.next |= part.first();
            }
            if part.max == Some(part.tail.len()) {
                part.tail.extend_from_slice(&whole.tail);
                part.tail.truncate(REACH);
            }
            whole.tail = part.tail;
            whole.all |= part.all;
            whole.min += part.min;
            whole.max = whole.max.zip(part.max).map(|(a, b)| a + b);
        }
        whole
    }

    /// The shape of any one of `branches`.
    pub fn any_of(branches: impl IntoIterator<Item = Self>) -> Self {
        let overlay = |sets: &mut Vec<ByteSet>, others: &[ByteSet]| {
            sets.truncate(others.len());
            sets.iter_mut().zip(others).for_each(|(set, &other)| *set |= other);
        };
        let either = |mut a: Self, b: Self| {
            let common = a.head.len().min(b.head.len());
            a.next =
                *a.head.get(common).unwrap_or(&a.next) | *b.head.get(common).unwrap_or(&b.next);
            overlay(&mut a.head, &b.head);
            overlay(&mut a.tail, &b.tail);
            let max = a.max.zip(b.max).map(|(a, b)| a.max(b));
            Self { all: a.all | b.all, min: a.min.min(b.min), max, ..a }
        };
        let nothing = || Self::exactly(vec![ByteSet::default()]);
        branches.into_iter().reduce(either).unwrap_or_else(nothing)
    }

    fn repeated(self, repeat: &Repeat) -> Self {
        let rounds = repeat.min as usize;
        let ends = Self::each_of(std::iter::repeat_n(self.clone(), rounds.min(REACH)));
        let max = self.max.zip(repeat.max).map(|(bytes, rounds)| bytes * rounds as usize);
        let next = if ends.min == ends.head.len() && repeat.max != Some(rounds.min(REACH) as u32) {
            ends.next | self.first()
        } else {
            ends.next
        };
        Self { all: self.all, min: self.min * rounds, max, next, ..ends }
    }

    fn of_graph(graph: &Graph) -> Self {
        let labels: Vec<Self> = graph.edges.iter().map(|edge| Self::of(&edge.1)).into_vec();
        let (mut forward, mut backward) =
            (vec![Vec::new(); graph.states], vec![Vec::new(); graph.states]);
        for (&(from, _, to), label) in graph.edges.iter().zip(&labels) {
            forward[from].push((label, to));
            backward[to].push((label, from));
        }
        let head = Self::each_of(layers(&forward, &graph.starts, &graph.accepts)).head;
        let tail =
            Self::each_of(layers(&backward, &graph.accepts, &graph.starts).into_iter().rev()).tail;
        let all = labels.iter().fold(ByteSet::default(), |all, label| all | label.all);
        let min = least_length(&forward, graph).unwrap_or(0).max(head.len()).max(tail.len());
        Self {
            head,
            next: all,
            tail,
            all,
            min,
            max: greatest_length(&forward).map(|max| max.max(min)),
        }
    }
}

type Edges<'a> = [Vec<(&'a Shape, usize)>];

/// The shape of the first edge of every path, of the second, and so on while no path has ended.
fn layers(edges: &Edges<'_>, from: &[usize], until: &[usize]) -> Vec<Shape> {
    let (mut frontier, mut layers) = (from.to_vec(), Vec::new());
    let mut ends = vec![false; edges.len()];
    until.iter().for_each(|&state| ends[state] = true);
    while layers.len() < REACH && !frontier.iter().any(|&state| ends[state]) {
        let leaving = frontier.iter().flat_map(|&state| &edges[state]).into_vec();
        layers.push(Shape::any_of(leaving.iter().map(|edge| edge.0.clone())));
        frontier = leaving.iter().map(|edge| edge.1).into_vec();
        sort_by_key(&mut frontier, &|&state| state as u32);
        frontier.dedup();
    }
    layers
}

fn least_length(edges: &Edges<'_>, graph: &Graph) -> Option<usize> {
    let mut least = vec![usize::MAX; edges.len()];
    let mut pending: VecDeque<_> = graph.starts.iter().map(|&state| (state, 0)).collect();
    while let Some((state, length)) = pending.pop_front() {
        if length < least[state] {
            least[state] = length;
            pending.extend(edges[state].iter().map(|&(label, to)| (to, length + label.min)));
        }
    }
    graph.accepts.iter().map(|&state| least[state]).min().filter(|&min| min != usize::MAX)
}

/// The longest path, if there is no cycle.
fn greatest_length(edges: &Edges<'_>) -> Option<usize> {
    let mut waiting = vec![0; edges.len()];
    edges.iter().flatten().for_each(|edge| waiting[edge.1] += 1);
    let mut ready = (0..edges.len()).filter(|&state| waiting[state] == 0).into_vec();
    let mut greatest = vec![0; edges.len()];
    while let Some(state) = ready.pop() {
        for &(label, to) in &edges[state] {
            greatest[to] = greatest[to].max(greatest[state] + label.max?);
            waiting[to] -= 1;
            ready.extend((waiting[to] == 0).then_some(to));
        }
    }
    waiting.iter().all(|&count| count == 0).then(|| greatest.into_iter().max().unwrap_or(0))
}

/// At most `limit` lists of sets, each of at most `length`, such that every match of `parts` starts
/// like one of them. Unlike [`Shape::head`], this keeps alternatives apart.
pub fn heads(parts: &[&Tree], length: usize, limit: usize) -> Option<Vec<Vec<ByteSet>>> {
    let (mut done, mut steps) = (Vec::new(), 0);
    // What has been spelt, and the parts that follow, the next one last. `None` ends what is known.
    let rest = parts.iter().take(REACH).map(|&part| Some(part)).rev().into_vec();
    let mut pending = vec![(Vec::new(), rest)];
    while let Some((mut head, mut rest)) = pending.pop() {
        steps += 1;
        if done.len() + pending.len() >= limit || steps > limit * REACH {
            return None;
        }
        let Some(part) = rest.pop().flatten().filter(|_| head.len() < length) else {
            head.truncate(length);
            if !done.contains(&head) {
                done.push(head);
            }
            continue;
        };
        let before =
            |trees: &mut dyn Iterator<Item = _>| rest.iter().copied().chain(trees).into_vec();
        match part.node() {
            Node::Chars(set) if set.ranges().len() <= 4 => {
                pending.extend(
                    set.spellings().iter().map(|s| ([&head[..], s].concat(), rest.clone())),
                );
            }
            Node::Concat(parts) => {
                let cut = (parts.len() > REACH).then_some(None);
                pending.push((
                    head,
                    before(&mut cut.into_iter().chain(parts.iter().take(REACH).map(Some).rev())),
                ));
            }
            Node::Union(all) if all.len() > limit => return None,
            Node::Union(all) => {
                pending
                    .extend(all.iter().map(|b| (head.clone(), before(&mut [Some(b)].into_iter()))));
            }
            Node::Group(_, body) => pending.push((head, before(&mut [Some(body)].into_iter()))),
            Node::Repeat(Repeat { body, min: 0, max, .. }) => {
                let cut = (*max != Some(1)).then_some(None);
                pending.push((head.clone(), before(&mut cut.into_iter().chain([Some(body)]))));
                pending.push((head, rest));
            }
            _ => {
                let shape = Shape::of(part);
                head.extend_from_slice(&shape.head);
                rest.extend((shape.max != Some(shape.head.len())).then_some(None));
                pending.push((head, rest));
            }
        }
    }
    Some(done)
}
