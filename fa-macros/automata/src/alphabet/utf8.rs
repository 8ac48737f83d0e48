//! Characters as sequences of bytes.

use crate::collect::IntoVec;
use crate::intern::Interner;

/// The states that a byte machine passes through inside a character, with equal ones shared.
///
/// A state is its number of missing bytes, then triples: first byte, last byte, target. A target
/// is 0 for none; otherwise a label on the last byte, and a state's number plus one before that.
#[derive(Default)]
pub(crate) struct Continuations {
    states: Interner,
}

/// A label for every code point: each entry holds from its code point up to the next entry's.
/// The first starts at 0, and the label 0 rejects.
pub(crate) type Labels = [(u32, u32)];

impl Continuations {
    pub(crate) fn count(&self) -> usize {
        self.states.count()
    }

    /// Every state, in order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.states.iter()
    }

    /// Adds the states for `labels`, and returns each useful lead byte with the state it enters.
    pub(crate) fn add(&mut self, labels: &Labels) -> Vec<(u32, u32)> {
        let enter = |lead: u32| {
            let (missing, payload) = match lead {
                ..=0xDF => (1, lead & 0x1F),
                0xE0..=0xEF => (2, lead & 0x0F),
                _ => (3, lead & 0x07),
            };
            // The second byte rules out overlong forms, surrogates and what lies past Unicode.
            let valid = match lead {
                0xE0 => (0x20, 0x3F),
                0xED => (0x00, 0x1F),
                0xF0 => (0x10, 0x3F),
                0xF4 => (0x00, 0x0F),
                _ => (0x00, 0x3F),
            };
            (lead, self.state(labels, payload << (6 * missing), missing, valid))
        };
        (0xC2..=0xF4).map(enter).filter(|&(_, target)| target != 0).into_vec()
    }

    /// Where `state` goes on `byte`, and how many bytes are then missing. With none, it is a label.
    pub(crate) fn next(&self, state: u32, byte: u8) -> Option<(u32, u32)> {
        let (missing, edges) = self.states.get((state as usize).checked_sub(1)?).split_first()?;
        let takes = |edge: &&[u32]| (edge[0]..=edge[1]).contains(&byte.into());
        edges.chunks(3).find(takes).map(|edge| (edge[2], missing - 1))
    }

    fn state(&mut self, labels: &Labels, base: u32, missing: u32, valid: (u32, u32)) -> u32 {
        let width = 1 << (6 * (missing - 1));
        let mut state = vec![missing];
        let mut first = valid.0;
        while first <= valid.1 {
            let from = base + first * width;
            let after = labels.partition_point(|entry| entry.0 <= from);
            let alike = labels.get(after).map_or(64, |entry| (entry.0 - from) / width);
            let last = (first + alike.max(1) - 1).min(valid.1);
            let target = match missing {
                1 => labels[after - 1].1,
                _ => self.state(labels, from, missing - 1, (0, 0x3F)),
            };
            match &mut state[1..] {
                _ if target == 0 => {}
                [.., end, same] if *same == target && *end + 1 == 0x80 + first => {
                    *end = 0x80 + last
                }
                _ => state.extend([0x80 + first, 0x80 + last, target]),
            }
            first = last + 1;
        }
        if state.len() == 1 { 0 } else { self.states.intern(&state) as u32 + 1 }
    }
}
