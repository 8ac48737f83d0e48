//! An ε-NFA as data, for the machines whose DFA would be too big.

use crate::alphabet::Alphabet;
use crate::cells::{Cells, has_bit, word};
use crate::layout::opcode;

/// The states are encoded as `layout::opcode` says.
pub struct Nfa {
    /// Its letters.
    pub alphabet: &'static Alphabet,
    /// The states, eight bytes each. Unless they are rules apart, the accepting ones come first.
    pub states: &'static [u8],
    /// Whether each half of a state takes two bytes, and not four. That is enough for most NFAs.
    pub is_compact: bool,
    /// Rows of a bit for each class.
    pub sets: &'static [u8],
    /// For each class, and last for the edge: its context when behind, and in the high half, ahead.
    pub contexts: &'static [u8],
    /// For each assertion, whether it holds, at bit `8 * behind + ahead`.
    pub looks: &'static [u64],
    /// Where every run begins.
    pub start: u32,
    /// A hash of all that decides its DFA, by which the cache knows it. An address would not do: a
    /// library that is unloaded leaves its addresses to the next.
    pub fingerprint: u64,
}

#[derive(Clone, Copy)]
pub(crate) enum State {
    /// Reads this class.
    Class(usize, u32),
    /// Reads a class of the row at this byte of `sets`.
    Set(usize, u32),
    Split(u32, u32),
    Look(usize, u32),
    Save(usize, u32),
    /// Goes on if an oracle says yes to this question.
    Ask(usize, u32),
    /// A verdict. A lazy rule also drops its worse threads, in the states up to the second.
    Accept(u32, u32),
    Fail,
}

impl Nfa {
    /// How many states it has.
    #[inline(always)]
    pub(crate) const fn size(&self) -> usize {
        self.states.len() / if self.is_compact { 4 } else { 8 }
    }

    #[inline(always)]
    pub(crate) const fn state(&self, id: u32) -> State {
        let (first, next) = if self.is_compact {
            let halves = Cells::<4>(self.states).get(id as usize);
            (halves & 0xFFFF, halves >> 16)
        } else {
            let halves = word(self.states, id as usize);
            (halves as u32, (halves >> 32) as u32)
        };
        let operand = first >> opcode::BITS;
        match first % (1 << opcode::BITS) {
            opcode::CLASS => State::Class(operand as usize, next),
            opcode::SET => State::Set(operand as usize, next),
            opcode::SPLIT => State::Split(operand, next),
            opcode::LOOK => State::Look(operand as usize, next),
            opcode::SAVE => State::Save(operand as usize, next),
            opcode::ACCEPT => State::Accept(operand, next),
            opcode::ASK => State::Ask(operand as usize, next),
            _ => State::Fail,
        }
    }

    /// Where `state` goes on `class`, if it reads that.
    #[inline(always)]
    pub(crate) const fn step(&self, state: State, class: usize) -> Option<u32> {
        match state {
            State::Class(only, next) if only == class => Some(next),
            State::Set(row, next) if has_bit(self.sets.split_at(row).1, class) => Some(next),
            _ => None,
        }
    }

    /// Whether what `state` does depends on the next symbol. `position` is as [`Self::position`]
    /// gives it.
    #[inline]
    pub(crate) const fn depends_on_next(&self, state: State, position: u64) -> bool {
        match state {
            State::Class(..) | State::Set(..) => true,
            State::Look(look, _) => {
                looks_ahead(self.looks[look], (position.trailing_zeros() / 8) as u8)
            }
            _ => false,
        }
    }

    /// The class that stands for the haystack's edge.
    #[inline(always)]
    pub(crate) const fn edge(&self) -> usize {
        self.contexts.len() - 1
    }

    /// The class and the length of what follows `at`.
    #[inline(always)]
    pub(crate) const fn ahead_of(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at < haystack.len() {
            self.alphabet.class_once_at(haystack, at)
        } else {
            (self.edge(), 0)
        }
    }

    /// The context before `at`.
    #[inline(always)]
    pub(crate) const fn behind_at(&self, haystack: &[u8], at: usize) -> u8 {
        self.behind(if at == 0 {
            self.edge()
        } else {
            self.alphabet.class_once_before(haystack, at).0
        })
    }

    /// The context that `class` gives to the position after it.
    #[inline(always)]
    pub(crate) const fn behind(&self, class: usize) -> u8 {
        self.contexts[class] & 7
    }

    /// The bit of a look's table for a position with `behind` before it and `class` after it.
    #[inline(always)]
    pub(crate) const fn position(&self, behind: u8, class: usize) -> u64 {
        1 << (8 * behind + (self.contexts[class] >> 4))
    }
}

/// Whether the assertion with the table `look` depends on what follows the context `behind`.
#[inline]
pub(crate) const fn looks_ahead(look: u64, behind: u8) -> bool {
    const CONTEXTS: u64 = 0x7F;
    !matches!(look >> (8 * behind) & CONTEXTS, 0 | CONTEXTS)
}
