//! The syntax tree that every later stage reads.

use std::rc::Rc;

use crate::alphabet::look::{Context, Look};
use crate::alphabet::units::UnitSet;
use crate::collect::IntoVec;
use crate::syntax::diagnose::Written;

/// One construct of a pattern.
#[derive(Clone, Debug)]
pub enum Node {
    /// One character of a set. Sets within ASCII are always this, never `Bytes`.
    Chars(UnitSet),
    /// One byte of a set.
    Bytes(UnitSet),
    /// An assertion.
    Look(Look),
    /// Each part in turn. With no parts, the empty string.
    Concat(Vec<Tree>),
    /// Any branch, the earlier preferred.
    Union(Vec<Tree>),
    /// A repetition.
    Repeat(Repeat),
    /// The capture group with this number.
    Group(usize, Tree),
    /// A machine, written by hand or made by a construction.
    Graph(Graph),
    /// A look-around or an atomic group.
    Around(Around),
}

/// A look-around, or an atomic group, in which each choice looks ahead at the better ones.
#[derive(Clone, Debug)]
pub struct Around {
    /// What it does with its body.
    pub kind: AroundKind,
    /// What is in its brackets.
    pub body: Tree,
    /// Where the user wrote it, unless it has been added.
    pub(crate) written: Option<Written>,
}

/// The opening of an [`Around`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AroundKind {
    /// `(?=`.
    Ahead,
    /// `(?!`.
    NotAhead,
    /// `(?<=`.
    Behind,
    /// `(?<!`.
    NotBehind,
    /// `(?>`.
    Atomic,
}

impl AroundKind {
    pub(crate) fn is_behind(self) -> bool {
        matches!(self, Self::Behind | Self::NotBehind)
    }

    pub(crate) fn is_negated(self) -> bool {
        matches!(self, Self::NotAhead | Self::NotBehind)
    }
}

/// `body`, between `min` and `max` times.
#[derive(Clone, Debug)]
pub struct Repeat {
    /// What repeats.
    pub body: Tree,
    /// The fewest rounds.
    pub min: u32,
    /// The most rounds, if there is a bound.
    pub max: Option<u32>,
    /// Whether more rounds are preferred.
    pub greedy: bool,
}

/// An automaton whose edges are labelled with trees. Its states are `0..states`.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// How many states there are.
    pub states: usize,
    /// The start states.
    pub starts: Vec<usize>,
    /// The accepting states.
    pub accepts: Vec<usize>,
    /// Source, label and target of each edge.
    pub edges: Vec<(usize, Tree, usize)>,
}

/// What is known of a tree without walking it.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// An upper bound on the states of its NFA.
    pub size: u64,
    /// Its height.
    pub depth: u64,
    /// Where it matches the empty string. With `arounds`, where it may.
    pub empty: Look,
    /// It has a set with characters beyond ASCII.
    pub wide_chars: bool,
    /// It has a set with bytes beyond ASCII.
    pub raw_bytes: bool,
    /// It has a Unicode word boundary.
    pub unicode_words: bool,
    /// It has a lazy repetition that can decide where a match ends.
    pub lazy: bool,
    /// It has a capture group.
    pub groups: bool,
    /// It has a look-around or an atomic group.
    pub arounds: bool,
}

/// A shared, immutable [`Node`] with its [`Facts`].
#[derive(Clone, Debug)]
pub struct Tree(Rc<(Node, Facts)>);

impl Tree {
    /// Wraps `node`.
    pub fn new(node: Node) -> Self {
        let facts = Facts::of(&node);
        Self(Rc::new((node, facts)))
    }

    /// One byte of `set`.
    pub fn bytes(set: UnitSet) -> Self {
        Self::new(if set.is_ascii() { Node::Chars(set) } else { Node::Bytes(set) })
    }

    /// The construct at the root.
    #[inline(always)]
    pub fn node(&self) -> &Node {
        &self.0.0
    }

    /// What is known of the whole tree.
    #[inline(always)]
    pub fn facts(&self) -> &Facts {
        &self.0.1
    }

    /// The same construct over children that went through `change`.
    pub(crate) fn map(&self, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        Self::new(match self.node() {
            Node::Chars(_) | Node::Bytes(_) | Node::Look(_) => return self.clone(),
            Node::Concat(parts) => Node::Concat(parts.iter().map(change).into_vec()),
            Node::Union(branches) => Node::Union(branches.iter().map(change).into_vec()),
            Node::Repeat(repeat) => Node::Repeat(Repeat { body: change(&repeat.body), ..*repeat }),
            Node::Group(index, body) => Node::Group(*index, change(body)),
            Node::Around(around) => {
                Node::Around(Around { body: change(&around.body), ..around.clone() })
            }
            Node::Graph(graph) => {
                let mut graph = graph.clone();
                graph.edges.iter_mut().for_each(|edge| edge.1 = change(&edge.1));
                Node::Graph(graph)
            }
        })
    }

    /// The same language, with no capture groups.
    pub fn without_groups(&self) -> Self {
        match self.node() {
            _ if !self.facts().groups => self.clone(),
            Node::Group(_, body) => body.without_groups(),
            _ => self.map(&mut Self::without_groups),
        }
    }

    /// The same as an atomic group, so that it has one match at each start: the preferred one.
    pub fn atomic(&self) -> Self {
        Self::new(Node::Around(Around {
            kind: AroundKind::Atomic,
            body: self.clone(),
            written: None,
        }))
    }

    /// Calls `visit` on every node, parents first.
    pub(crate) fn walk<'t>(&'t self, visit: &mut dyn FnMut(&'t Node)) {
        visit(self.node());
        self.node().for_each_child(&mut |child| child.walk(visit));
    }

    /// The branches of a choice. Any other construct has none.
    pub fn branches(&self) -> &[Self] {
        if let Node::Union(branches) = self.node() { branches } else { &[] }
    }

    /// How it is written, if it is an assertion.
    pub fn look_name(&self) -> Option<&'static str> {
        if let Node::Look(look) = self.node() { look.name() } else { None }
    }

    /// The parts that match one after another, with nested sequences and groups opened up.
    pub fn sequence(&self) -> Vec<&Self> {
        match self.node() {
            Node::Concat(parts) => parts.iter().flat_map(Self::sequence).into_vec(),
            Node::Group(_, body) => body.sequence(),
            _ => vec![self],
        }
    }
}

impl Node {
    pub(crate) fn for_each_child<'t>(&'t self, visit: &mut dyn FnMut(&'t Tree)) {
        match self {
            Self::Chars(_) | Self::Bytes(_) | Self::Look(_) => {}
            Self::Concat(children) | Self::Union(children) => children.iter().for_each(visit),
            Self::Repeat(Repeat { body, .. })
            | Self::Group(_, body)
            | Self::Around(Around { body, .. }) => visit(body),
            Self::Graph(graph) => graph.edges.iter().for_each(|edge| visit(&edge.1)),
        }
    }
}

impl Facts {
    fn of(node: &Node) -> Self {
        let mut facts = Self {
            size: 0,
            depth: 1,
            empty: Look::NEVER,
            wide_chars: matches!(node, Node::Chars(set) if !set.is_ascii()),
            raw_bytes: matches!(node, Node::Bytes(_)),
            unicode_words: matches!(node, Node::Look(look) if look.is_unicode()),
            lazy: matches!(node, Node::Repeat(r) if !r.greedy && r.max != Some(r.min)),
            groups: matches!(node, Node::Group(..)),
            arounds: matches!(node, Node::Around(_)),
        };
        let (mut all_empty, mut any_empty) = (Look::ALWAYS, Look::NEVER);
        node.for_each_child(&mut |child| {
            let child = child.facts();
            facts.size = facts.size.saturating_add(child.size);
            facts.depth = facts.depth.max(child.depth + 1);
            facts.wide_chars |= child.wide_chars;
            facts.raw_bytes |= child.raw_bytes;
            facts.unicode_words |= child.unicode_words;
            facts.lazy |= child.lazy && !matches!(node, Node::Around(_));
            facts.arounds |= child.arounds;
            facts.groups |= child.groups;
            all_empty.0 &= child.empty.0;
            any_empty.0 |= child.empty.0;
        });
        let (copies, own_states, empty) = match node {
            Node::Chars(_) | Node::Bytes(_) => (0, 1, Look::NEVER),
            Node::Look(look) => (0, 1, *look),
            Node::Concat(parts) => (1, u64::from(parts.is_empty()), all_empty),
            Node::Union(branches) => (1, branches.len().max(2) as u64 - 1, any_empty),
            Node::Group(..) | Node::Around(Around { kind: AroundKind::Atomic, .. }) => {
                (1, 2, all_empty)
            }
            // What needs a character ahead cannot hold inside one, so a search may go by
            // characters.
            Node::Around(Around { kind: AroundKind::Ahead, .. })
                if any_empty == Look::NEVER && !facts.raw_bytes =>
            {
                (1, 2, Look::from_fn(|_, after| after != Context::Invalid))
            }
            Node::Around(_) => (1, 2, Look::ALWAYS),
            Node::Repeat(Repeat { min, max, .. }) => (
                u64::from(max.unwrap_or(*min).max(1)),
                max.map_or(2, |max| u64::from(max - min)),
                if *min == 0 { Look::ALWAYS } else { all_empty },
            ),
            Node::Graph(graph) => {
                let ends = graph.starts.len() + graph.accepts.len();
                (1, (graph.states + graph.edges.len() + ends + 1) as u64, graph.matches_empty())
            }
        };
        facts.size = facts.size.saturating_mul(copies).saturating_add(own_states);
        facts.empty = empty;
        facts
    }
}

impl Graph {
    /// The label and target of the edges that leave each state.
    pub(crate) fn outgoing(&self) -> Vec<Vec<(&Tree, usize)>> {
        let mut outgoing = vec![Vec::new(); self.states];
        for (from, label, to) in &self.edges {
            outgoing[*from].push((label, *to));
        }
        outgoing
    }

    fn matches_empty(&self) -> Look {
        let outgoing = self.outgoing();
        let mut reached = vec![Look::NEVER; self.states];
        let mut pending = self.starts.iter().map(|&state| (state, Look::ALWAYS)).into_vec();
        while let Some((state, look)) = pending.pop() {
            if look.0 & !reached[state].0 != 0 {
                reached[state].0 |= look.0;
                let onward = |&(label, to): &(&Tree, _)| (to, Look(look.0 & label.facts().empty.0));
                pending.extend(outgoing[state].iter().map(onward));
            }
        }
        Look(self.accepts.iter().fold(0, |any, &state| any | reached[state].0))
    }
}
