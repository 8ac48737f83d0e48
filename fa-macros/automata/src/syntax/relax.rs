//! Simpler trees that answer one question as the original does.

use crate::alphabet::look::Look;
use crate::collect::IntoVec;
use crate::syntax::tree::{Around, AroundKind, Node, Repeat, Tree};

/// The end of a pattern that is being trimmed.
#[derive(Clone, Copy)]
enum End {
    First,
    Last,
}

/// A tree that matches somewhere in just those haystacks in which `tree` does. What is optional at
/// either end goes: `.*key=\d+` becomes `key=\d`.
pub fn essence(tree: &Tree) -> Tree {
    if tree.facts().arounds {
        return tree.clone();
    }
    trimmed(&trimmed(&tree.without_groups(), End::First), End::Last)
}

fn trimmed(tree: &Tree, end: End) -> Tree {
    let is_optional = |part: &Tree| part.facts().empty == Look::ALWAYS;
    match tree.node() {
        _ if is_optional(tree) => Tree::new(Node::Concat(Vec::new())),
        Node::Concat(parts) => {
            let mut parts = parts.clone();
            let needed = |part: &Tree| !is_optional(part);
            let outermost = match end {
                End::First => {
                    parts.drain(..parts.iter().position(needed).unwrap_or(0));
                    0
                }
                End::Last => {
                    let last = parts.iter().rposition(needed).unwrap_or(0);
                    parts.truncate(last + 1);
                    last
                }
            };
            parts[outermost] = trimmed(&parts[outermost], end);
            Tree::new(Node::Concat(parts))
        }
        Node::Union(_) => tree.map(&mut |branch| trimmed(branch, end)),
        Node::Repeat(Repeat { body, min: 1, .. }) => trimmed(body, end),
        Node::Repeat(repeat) => {
            Tree::new(Node::Repeat(Repeat { max: Some(repeat.min), ..repeat.clone() }))
        }
        _ => tree.clone(),
    }
}

/// A tree with no look-around that has every match of `tree`, and perhaps more.
pub fn unguarded(tree: &Tree) -> Tree {
    match tree.node() {
        _ if !tree.facts().arounds => tree.clone(),
        Node::Around(Around { kind: AroundKind::Atomic, body, .. }) => unguarded(body),
        Node::Around(_) => Tree::new(Node::Concat(Vec::new())),
        _ => tree.map(&mut unguarded),
    }
}

/// A pattern whose one counted repetition has become a test of the whole length.
pub struct Uncounted {
    /// The pattern with `*` for that repetition.
    pub tree: Tree,
    /// The fewest units in a match.
    pub min: usize,
    /// The most units in a match.
    pub max: Option<usize>,
}

impl Uncounted {
    /// For a sequence in which only one part varies in length, and repeats one set, as in
    /// `[a-z]\w{2,15}`. If that part has a fixed count, it is the longest such.
    pub fn of(tree: &Tree) -> Option<Self> {
        let parts = tree.sequence();
        let counts = parts.iter().map(|part| unit_count(part)).into_vec();
        let repeats = parts.iter().enumerate().filter_map(|(index, part)| match part.node() {
            Node::Repeat(repeat) if unit_count(&repeat.body) == Some(1) => Some((index, repeat)),
            _ => None,
        });
        let (index, repeat) =
            repeats.max_by_key(|&(index, repeat)| (counts[index].is_none(), repeat.min))?;
        let others = counts.iter().enumerate().filter(|&(other, _)| other != index);
        let rest: usize = others.map(|(_, &count)| count).sum::<Option<_>>()?;
        let mut parts: Vec<Tree> = parts.into_iter().cloned().into_vec();
        parts[index] = Tree::new(Node::Repeat(Repeat { min: 0, max: None, ..repeat.clone() }));
        (repeat.max.unwrap_or(repeat.min) > 1).then(|| Self {
            tree: Tree::new(Node::Concat(parts)),
            min: rest + repeat.min as usize,
            max: repeat.max.map(|max| rest + max as usize),
        })
    }
}

/// How many sets every match of `tree` passes, if that is always the same.
pub fn unit_count(tree: &Tree) -> Option<usize> {
    match tree.node() {
        Node::Chars(_) | Node::Bytes(_) => Some(1),
        Node::Look(_) => Some(0),
        Node::Concat(parts) => parts.iter().map(unit_count).sum(),
        Node::Union(branches) => {
            let first = unit_count(branches.first()?)?;
            branches[1..].iter().all(|other| unit_count(other) == Some(first)).then_some(first)
        }
        Node::Repeat(Repeat { body, min, max, .. }) if *max == Some(*min) => {
            Some(unit_count(body)? * *min as usize)
        }
        Node::Group(_, body) => unit_count(body),
        Node::Repeat(_) | Node::Graph(_) | Node::Around(_) => None,
    }
}
