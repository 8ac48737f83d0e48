//! The capture groups of a pattern: their names, and what is known of them before any search.

use crate::collect::IntoVec;
use crate::syntax::shape::Shape;
use crate::syntax::tree::{AroundKind, Node, Tree};

/// One capture group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Whether it takes part in every match.
    pub mandatory: bool,
}

/// How the position in a slot is found. Slots 0 and 1 are the ends of the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A machine has to note it.
    Tracked,
    /// So many bytes after a tracked slot. That slot comes earlier in the match, though its number
    /// may be higher.
    After(usize, usize),
    /// So many bytes before the end of the match.
    BeforeEnd(usize),
}

/// The groups of a pattern, with the whole match as group 0.
#[derive(Clone, Debug)]
pub struct GroupLayout {
    /// Each group, by number.
    pub list: Vec<Group>,
    /// The place of each slot: `2 * n` where group `n` opens, `2 * n + 1` where it closes.
    pub places: Vec<Place>,
    /// How many groups take part in a match, if that is always the same.
    pub static_count: Option<usize>,
    /// Whether a group is inside a look-around.
    pub looks_around: bool,
}

impl GroupLayout {
    /// The groups of `tree`, which have `names` from the first on.
    pub(crate) fn of(tree: &Tree, names: &[Option<String>]) -> Self {
        let group = |name: &Option<String>| Group { name: name.clone(), mandatory: false };
        let mut list = vec![Group { name: None, mandatory: true }];
        list.extend(names.iter().map(group));
        let mut groups = Self {
            places: vec![Place::Tracked; 2 * list.len()],
            list,
            static_count: Some(1),
            looks_around: false,
        };
        if !names.is_empty() {
            tree.walk(&mut |node| {
                groups.looks_around |= matches!(node, Node::Around(around)
                    if around.kind != AroundKind::Atomic && around.body.facts().groups);
            });
            for_each_mandatory(tree, &mut |index| groups.list[index].mandatory = true);
            groups.fix_places(tree);
            groups.static_count = static_count(tree).map(|count| count + 1);
        }
        groups
    }

    /// Only the whole match.
    pub fn whole() -> Self {
        Self::of(&Tree::new(Node::Concat(Vec::new())), &[])
    }

    /// The slots of groups that a machine has to note.
    pub fn tracked(&self) -> Vec<usize> {
        (2..self.places.len()).filter(|&slot| self.places[slot] == Place::Tracked).into_vec()
    }

    fn fix_places(&mut self, tree: &Tree) {
        let mut marks = Vec::new();
        spine(tree, &mut marks);
        let mut base = Some((0, 0));
        for mark in &marks {
            base = match (*mark, base) {
                (Mark::Slot(slot), None) => Some((slot, 0)),
                (Mark::Slot(slot), Some((known, distance))) => {
                    self.places[slot] = Place::After(known, distance);
                    base
                }
                (Mark::Bytes(width), Some((known, distance))) => Some((known, distance + width)),
                _ => None,
            };
        }
        let mut distance = 0;
        for mark in marks.iter().rev() {
            match *mark {
                Mark::Slot(slot) => self.places[slot] = Place::BeforeEnd(distance),
                Mark::Bytes(width) => distance += width,
                Mark::Varying => break,
            }
        }
    }
}

/// Calls `visit` with the number of each group that takes part in every match of `tree`.
pub(crate) fn for_each_mandatory(tree: &Tree, visit: &mut dyn FnMut(usize)) {
    match tree.node() {
        Node::Group(index, body) => {
            visit(*index);
            for_each_mandatory(body, visit);
        }
        Node::Concat(parts) => parts.iter().for_each(|part| for_each_mandatory(part, visit)),
        Node::Repeat(repeat) if repeat.min > 0 => for_each_mandatory(&repeat.body, visit),
        Node::Around(around) => for_each_mandatory(&around.body, visit),
        _ => {}
    }
}

fn static_count(tree: &Tree) -> Option<usize> {
    match tree.node() {
        _ if !tree.facts().groups => Some(0),
        Node::Group(_, body) => Some(1 + static_count(body)?),
        Node::Concat(parts) => parts.iter().map(static_count).sum(),
        Node::Union(branches) => {
            branches.iter().map(static_count).reduce(|a, b| a.filter(|_| a == b))?
        }
        Node::Repeat(repeat) if repeat.min > 0 => static_count(&repeat.body),
        Node::Around(around) => static_count(&around.body),
        _ => None,
    }
}

#[derive(Clone, Copy)]
enum Mark {
    Slot(usize),
    Bytes(usize),
    Varying,
}

/// What every match passes exactly once, in order.
fn spine(tree: &Tree, marks: &mut Vec<Mark>) {
    match tree.node() {
        Node::Concat(parts) => parts.iter().for_each(|part| spine(part, marks)),
        Node::Group(index, body) => {
            marks.push(Mark::Slot(2 * index));
            spine(body, marks);
            marks.push(Mark::Slot(2 * index + 1));
        }
        _ => marks.push(Shape::of(tree).width().map_or(Mark::Varying, Mark::Bytes)),
    }
}
