//! A DFA over [`Encoding::BytesInWords`] as a DFA over plain bytes, to count its states.
//!
//! The mark of a lead byte depends on the bytes after it. So inside a character the old DFA runs
//! once for each way in which that character can turn out, and the last byte picks one of the runs.

use crate::alphabet::classes::Alphabet;
use crate::alphabet::encoding::{Encoding, Neighbour};
use crate::alphabet::look::Context;
use crate::alphabet::units::UnitSet;
use crate::alphabet::utf8::Continuations;
use crate::dfa::table::{Dfa, Output};
use crate::ids::StateId;
use crate::intern::Interner;
use crate::limits::{Budget, OverBudget};

/// Bytes in the longest character, and so how far back a byte's mark looks.
const LONGEST_CHARACTER: u32 = 4;

/// A state of the new DFA.
#[derive(Clone, Copy)]
struct Progress {
    /// The old DFA's state for each [`Neighbour`] that the open character can be. With no open
    /// character, all three are the same.
    runs: [StateId; 3],
    /// The open character's state in [`Continuations`], or 0.
    open: u32,
    /// The last character, which stray continuation bytes after it still see.
    last: Neighbour,
    /// Bytes since the open or the last character began.
    length: u32,
}

impl Progress {
    fn settled(state: StateId, last: Neighbour, length: u32) -> Self {
        let is_seen =
            state != StateId::DEAD && last != Neighbour::Invalid && length < LONGEST_CHARACTER;
        let (last, length) = if is_seen { (last, length) } else { (Neighbour::Invalid, 0) };
        Self { runs: [state; 3], open: 0, last, length }
    }

    /// The old DFA's state if the open character is never finished.
    fn abandoned(&self) -> StateId {
        self.runs[Neighbour::Invalid as usize]
    }

    fn key(&self) -> [u32; 6] {
        let [a, b, c] = self.runs.map(|state| state.0);
        [a, b, c, self.open, self.last as u32, self.length]
    }
}

struct Reader<'a> {
    marked: &'a Dfa,
    alphabet: &'a Alphabet,
    /// Labels each character with its [`Neighbour`].
    characters: Continuations,
    leads: Vec<(u32, u32)>,
}

impl Reader<'_> {
    fn step(&self, state: StateId, byte: u8, starts: Neighbour, ends: Neighbour) -> StateId {
        self.marked.next(state, self.alphabet.class_of(Encoding::marked(byte, starts, ends)))
    }

    fn next(&self, from: Progress, byte: u8) -> Progress {
        use Neighbour::{Invalid, Other, Word};
        let length = from.length + 1;
        let inside = |runs: [StateId; 3], open, length| match runs {
            [StateId::DEAD, StateId::DEAD, StateId::DEAD] => Progress::settled(runs[0], Invalid, 0),
            _ => Progress { runs, open, last: Invalid, length },
        };
        match self.characters.next(from.open, byte) {
            Some((label, 0)) => {
                let last = Neighbour::ALL[label as usize];
                return Progress::settled(
                    self.step(from.runs[last as usize], byte, Invalid, last),
                    last,
                    length,
                );
            }
            Some((open, _)) => {
                return inside(
                    from.runs.map(|run| self.step(run, byte, Invalid, Invalid)),
                    open,
                    length,
                );
            }
            None => {}
        }
        let state = from.abandoned();
        if let Some(&(_, open)) = self.leads.iter().find(|&&(lead, _)| lead == u32::from(byte)) {
            return inside(
                Neighbour::ALL.map(|starts| self.step(state, byte, starts, Invalid)),
                open,
                1,
            );
        }
        let (last, length) = match byte {
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => (Word, 1),
            ..0x80 => (Other, 1),
            0x80..0xC0 => (from.last, length),
            _ => (Invalid, 0),
        };
        Progress::settled(self.step(state, byte, Invalid, last), last, length)
    }
}

/// The full-match DFA, not yet minimal, whose classes are the 256 bytes.
pub(crate) fn over_bytes(
    marked: &Dfa,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa, OverBudget> {
    let (word, other) = (Neighbour::Word as u32, Neighbour::Other as u32);
    let mut labels = vec![(0, other)];
    let words = UnitSet::word();
    labels.extend(words.ranges().iter().flat_map(|&(low, high)| [(low, word), (high + 1, other)]));
    let mut characters = Continuations::default();
    let leads = characters.add(&labels);
    let reader = Reader { marked, alphabet, characters, leads };

    let mut keys = Interner::default();
    let mut number = |states: &mut Vec<Progress>, progress: Progress| {
        let number = keys.intern(&progress.key());
        states.extend((number == states.len()).then_some(progress));
        StateId::new(number)
    };
    let mut states = Vec::new();
    let [_dead, start] = [StateId::DEAD, marked.start]
        .map(|state| number(&mut states, Progress::settled(state, Neighbour::Invalid, 0)));
    let (mut targets, mut outputs) = (Vec::new(), Vec::new());
    while let Some(&from) = states.get(outputs.len()) {
        budget.spend(256)?;
        targets.extend((0..=u8::MAX).map(|byte| number(&mut states, reader.next(from, byte))));
        outputs
            .push(Output { at_end: marked.output(from.abandoned()).at_end, ..Output::default() });
    }
    let (start_after, verdicts) = ([start; Context::ALL.len()], marked.verdicts.clone());
    Ok(Dfa { classes: 256, targets, outputs, start, start_after, verdicts, prunes: false })
}
