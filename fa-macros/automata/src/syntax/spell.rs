//! Chooses the units that a pattern is read in, and spells its characters in them.

use crate::alphabet::encoding::{Encoding, Mode};
use crate::alphabet::look::{Context, Look};
use crate::alphabet::units::{BySet, UnitSet};
use crate::alphabet::utf8::Continuations;
use crate::collect::IntoVec;
use crate::sorted::SortedMap;
use crate::syntax::tree::{Facts, Graph, Node, Tree};

/// Bytes where they will do as they are. Otherwise characters, where they give the right
/// answers, since `\w` alone is 300 states over bytes.
pub(crate) fn best_encoding(trees: &[Tree], mode: Mode) -> Encoding {
    let any = |test: fn(&Facts) -> bool| trees.iter().any(|tree| test(tree.facts()));
    // A search by characters would step over such a match.
    let matches_inside_character = any(|facts| {
        let before_stray = |before| facts.empty.holds(before, Context::Invalid);
        // With look-around, it never starts at a byte that could continue a character.
        if facts.arounds {
            Context::ALL.into_iter().any(before_stray)
        } else {
            facts.empty != Look::ALWAYS && before_stray(Context::Invalid)
        }
    });
    let needs_bytes = any(|facts| facts.raw_bytes) || matches_inside_character;
    let is_ascii = !any(|facts| facts.wide_chars);
    match (mode, needs_bytes, any(|facts| facts.unicode_words)) {
        (_, false, false) if is_ascii => Encoding::Bytes,
        (Mode::Text, ..) | (_, false, _) => Encoding::Chars,
        (_, true, false) => Encoding::Bytes,
        (_, true, true) => Encoding::BytesInWords,
    }
}

/// `tree` with every set over the units of `encoding`.
pub(crate) fn in_units(tree: &Tree, encoding: Encoding) -> Tree {
    if encoding == Encoding::Chars { tree.clone() } else { spell_out(tree, &mut BySet::default()) }
}

/// Replaces each set of characters by the machine of their UTF-8 forms.
fn spell_out(tree: &Tree, known: &mut BySet<Tree>) -> Tree {
    match tree.node() {
        _ if !tree.facts().wide_chars => tree.clone(),
        Node::Chars(set) => known.get(set, || utf8_tree(set)).clone(),
        _ => tree.map(&mut |child| spell_out(child, known)),
    }
}

/// A tree over bytes that matches the UTF-8 form of each character of `set`.
fn utf8_tree(set: &UnitSet) -> Tree {
    let only = match *set.ranges() {
        [(low, high)] if low == high => char::from_u32(low),
        _ => None,
    };
    if let Some(c) = only {
        let byte = |byte: u8| Tree::bytes(UnitSet::new([(byte.into(), byte.into())]));
        return Tree::new(Node::Concat(c.to_string().bytes().map(byte).into_vec()));
    }
    let mut labels = vec![(0, 0)];
    labels.extend(set.ranges().iter().flat_map(|&(low, high)| [(low, 1), (high + 1, 0)]));
    let mut inside = Continuations::default();
    let leads = inside.add(&labels);

    let (start, end) = (0, inside.count() + 1);
    let mut edges = SortedMap::default();
    for &(low, high) in set.ranges().iter().filter(|range| range.0 < 0x80) {
        edges.entry((start, end), Vec::new()).push((low, high.min(0x7F)));
    }
    for (lead, target) in leads {
        edges.entry((start, target as usize), Vec::new()).push((lead, lead));
    }
    for (from, state) in (1..).zip(inside.iter()) {
        for edge in state[1..].chunks(3) {
            let (low, high, target) = (edge[0], edge[1], edge[2]);
            let to = if state[0] == 1 { end } else { target as usize };
            edges.entry((from, to), Vec::new()).push((low, high));
        }
    }
    let edge = |((from, to), bytes)| (from, Tree::bytes(UnitSet::new(bytes)), to);
    let edges = edges.0.into_iter().map(edge).into_vec();
    Tree::new(Node::Graph(Graph {
        states: end + 1,
        starts: vec![start],
        accepts: vec![end],
        edges,
    }))
}
