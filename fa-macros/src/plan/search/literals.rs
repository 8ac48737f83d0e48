//! Recognises patterns that are a few strings, which are compared faster than a DFA reads them.

use fa_automata::Expr;
use fa_automata::stages::{IntoVec, Node, Preference, Tree, sort_by_key};

const MOST_STRINGS: usize = 8;

/// A string, and the number of the pattern that matches it.
pub type Literal = (Vec<u8>, usize);

/// Every match of `patterns`, the preferred one first. None is empty.
pub fn literals(patterns: &[Expr], preference: Preference) -> Option<Vec<Literal>> {
    let mut all = Vec::new();
    for (index, pattern) in patterns.iter().enumerate() {
        all.extend(strings(pattern.tree())?.into_iter().map(|string| (string, index)));
        if all.len() > MOST_STRINGS {
            return None;
        }
    }
    if preference == Preference::Longest {
        sort_by_key(&mut all, &|(string, _)| !(string.len() as u32));
    }
    all.iter().all(|(string, _)| !string.is_empty()).then_some(all)
}

fn strings(tree: &Tree) -> Option<Vec<Vec<u8>>> {
    let few = |strings: Vec<Vec<u8>>| (strings.len() <= MOST_STRINGS).then_some(strings);
    match tree.node() {
        Node::Chars(set) => match *set.ranges() {
            [(unit, last)] if unit == last => Some(vec![char::from_u32(unit)?.to_string().into()]),
            _ => None,
        },
        Node::Bytes(set) => match *set.ranges() {
            [(unit, last)] if unit == last => Some(vec![vec![unit as u8]]),
            _ => None,
        },
        Node::Group(_, body) => strings(body),
        Node::Union(branches) => branches
            .iter()
            .try_fold(Vec::new(), |all, branch| few([all, strings(branch)?].concat())),
        Node::Concat(parts) => parts.iter().try_fold(vec![Vec::new()], |mut starts, part| {
            let ends = strings(part)?;
            if let [end] = &ends[..] {
                starts.iter_mut().for_each(|start| start.extend_from_slice(end));
                return Some(starts);
            }
            few(starts
                .iter()
                .flat_map(|start| ends.iter().map(|end| [&start[..], end].concat()))
                .into_vec())
        }),
        Node::Look(_) | Node::Repeat(_) | Node::Graph(_) | Node::Around(_) => None,
    }
}
