//! Recognises a validator that is one run of a class, perhaps after another first character.

use fa_automata::stages::{ByteSet, Node, Repeat, Tree};

use crate::plan::bytes::nibbles::{Nibbles, nibbles};
use crate::plan::bytes::ranges::HIGH;

/// The fields of the runtime's `WholeRun`.
pub struct WholeRun {
    pub first: Nibbles,
    pub rest: Nibbles,
    pub has_wide: bool,
    pub lengths: u64,
}

impl WholeRun {
    pub fn recognise(tree: &Tree) -> Option<Self> {
        let [start, ref heads @ .., run, end] = tree.sequence()[..] else { return None };
        let Node::Repeat(Repeat { body, min, max, .. }) = run.node() else { return None };
        if (start.look_name(), end.look_name()) != (Some("^"), Some("$")) || heads.len() > 1 {
            return None;
        }
        let (first, rest) = (ascii(heads.first().copied().unwrap_or(body))?, ascii(body)?);
        let mut lengths = 0;
        for length in 1..=64 {
            let rounds = length - heads.len() as u32;
            lengths |=
                u64::from((*min..=max.unwrap_or(u32::MAX)).contains(&rounds)) << (length - 1);
        }
        Some(Self {
            first,
            rest,
            has_wide: tree.facts().wide_chars || tree.facts().raw_bytes,
            lengths,
        })
    }
}

/// The members in ASCII, if `tree` is a class. Its eight high nibbles always get a bit each.
fn ascii(tree: &Tree) -> Option<Nibbles> {
    let [class] = tree.sequence()[..] else { return None };
    let (Node::Chars(set) | Node::Bytes(set)) = class.node() else { return None };
    Some(nibbles(ByteSet::of_ranges(set.ranges()) & !HIGH).0)
}
