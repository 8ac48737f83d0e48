//! A small DFA as a shift DFA: one word for each byte, which holds the targets of all states.

use fa_automata::Mode;
use fa_automata::stages::{ByteSet, ClassId, Dfa, StateId};

use crate::layout::{ByteRange, PADDING, SHIFT_DEAD, SHIFT_FIELD, SHIFT_QUIT};
use crate::plan::bytes::ranges::{self, HIGH};
use crate::plan::symbols::Symbols;

/// The states that fit into a word, with the dead one.
const SHIFT_STATES: usize = ((u64::BITS - SHIFT_DEAD) / SHIFT_FIELD) as usize;
/// The most ranges by which the runtime tests that a state stays as it is.
const LOOP_RANGES: usize = 6;

/// What a shift DFA calls `state`.
pub fn number(state: StateId) -> u32 {
    SHIFT_DEAD + state.0 * SHIFT_FIELD
}

pub struct Shift {
    pub dfa: Dfa,
    /// Bytes that do the same, and their word.
    columns: Vec<(ByteSet, u64)>,
    /// Whether there is a byte that does not settle where its character leads.
    pub quits: bool,
}

impl Shift {
    /// `None` if `dfa` has too many states, or more to report than yes or no.
    pub fn new(symbols: &Symbols, dfa: &Dfa) -> Option<Self> {
        if dfa.outputs.len() > SHIFT_STATES
            || dfa.verdicts.iter().any(|list| list.iter().any(|pattern| pattern.0 > 0))
        {
            return None;
        }
        let mut shift = Self { dfa: dfa.clone(), columns: Vec::new(), quits: false };
        for (class, bytes) in symbols.bytes_by_class().into_iter().enumerate() {
            shift.add(bytes, &|state| Some(dfa.next(state, ClassId::new(class))));
        }
        let agreed = |state, classes: &[ClassId]| {
            let target = dfa.next(state, classes[0]);
            classes.iter().all(|&class| dfa.next(state, class) == target).then_some(target)
        };
        if symbols.reads_text() {
            // The lead byte takes the step of its character, and the others stay.
            shift.add(HIGH, &Some);
            symbols
                .leads
                .iter()
                .for_each(|(bytes, classes)| shift.add(*bytes, &|state| agreed(state, classes)));
        } else if let wide @ [_, ..] = &symbols.classes[symbols.byte_count()..] {
            // Where a character ends is not known, so it must not matter how many steps it takes.
            shift.add(HIGH, &|state| {
                agreed(state, wide).filter(|&target| agreed(target, wide) == Some(target))
            });
        }
        if symbols.mode == Mode::Text {
            shift.add(ByteSet::range(PADDING, PADDING), &Some);
        }
        Some(shift)
    }

    /// Says where `bytes` lead from each state, in place of what was said before. `None` is to
    /// quit.
    fn add(&mut self, bytes: ByteSet, target: &dyn Fn(StateId) -> Option<StateId>) {
        let mut word = 0;
        for state in self.dfa.states() {
            let target = target(state);
            self.quits |= target.is_none();
            word |= u64::from(target.map_or(SHIFT_QUIT, number)) << number(state);
        }
        self.columns.push((bytes, word));
    }

    /// The word of each byte.
    pub fn rows(&self) -> [u64; 256] {
        let mut rows = [0; 256];
        for &(bytes, word) in &self.columns {
            bytes.fill(&mut rows, word);
        }
        rows
    }

    /// A bit at each state that accepts.
    pub fn accepting(&self) -> u64 {
        self.dfa
            .states()
            .fold(0, |bits, state| bits | u64::from(self.dfa.accepts(state)) << number(state))
    }

    /// States with the bytes on which they stay, if those are several. No ranges mean all bytes.
    pub fn loops(&self) -> Vec<(u32, Vec<ByteRange>)> {
        let mut loops = Vec::new();
        for state in self.dfa.states().skip(1).map(number) {
            let mut stays = !ByteSet::default();
            for &(bytes, word) in &self.columns {
                stays = if (word >> state) as u32 % (1 << SHIFT_FIELD) == state {
                    stays | bytes
                } else {
                    stays & !bytes
                };
            }
            if stays == !ByteSet::default() {
                loops.push((state, Vec::new()));
            } else if (stays & !HIGH).count() > 1 {
                loops.push((state, ranges::inside(stays, LOOP_RANGES)));
            }
        }
        loops
    }
}
