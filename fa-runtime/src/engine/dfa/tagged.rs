//! A tagged DFA as a table. As it reads, it notes in registers where groups open and close.

use super::table::DEAD;
use crate::alphabet::Alphabet;
use crate::cells::{Cells, Table};
use crate::engine::{Engine, Outcome, Query, Scope, UNSET};
use crate::layout::tagged::{FIRST_ROUTINE, HERE};
use crate::steps;

/// Most patterns need no more, and clearing them all would take longer than reading a field.
const FEW_REGISTERS: usize = 16;

/// An anchored DFA whose edges have actions, as `layout::tagged` says.
pub struct TaggedDfa {
    /// Its letters.
    pub alphabet: &'static Alphabet,
    /// How many states, classes and registers it has.
    pub size: [u16; 3],
    /// Columns with a cell for each state: for each class its targets, and then its actions. The
    /// columns after those have the action with which a match ends. The first of them is for the
    /// haystack's end.
    pub cells: Table,
    /// The routines, and after them the two lists below. One pointer to all three takes less room.
    pub code: Cells<2>,
    /// Where the start state for each entry is. Without one: that at the haystack's start, and then
    /// that after each class.
    pub starts: u32,
    /// Where, for each class, the column is that ends a match before it. This list is empty if that
    /// is always the first such column.
    pub endings: u32,
}

impl Engine for TaggedDfa {
    fn run(&self, query: &Query<'_>, slots: &mut [usize]) -> Outcome {
        let outcome = self.attempt(query, slots);
        steps::count(outcome.read_to() - query.from);
        outcome
    }
}

impl TaggedDfa {
    /// [`Engine::run`] as a `const fn`.
    #[inline(always)]
    pub const fn attempt(&self, query: &Query<'_>, slots: &mut [usize]) -> Outcome {
        let (mut few, mut many);
        let registers: &mut [usize] = if self.size[2] as usize <= FEW_REGISTERS {
            few = [UNSET; FEW_REGISTERS];
            &mut few
        } else {
            many = [UNSET; FIRST_ROUTINE];
            &mut many
        };
        self.run_in(query, slots, registers)
    }

    #[inline(always)]
    const fn run_in(
        &self,
        query: &Query<'_>,
        slots: &mut [usize],
        registers: &mut [usize],
    ) -> Outcome {
        let Query { haystack, from, scope, entry, .. } = *query;
        let mut state = self.code(
            self.starts as usize
                + match entry {
                    Some(entry) => entry as usize,
                    None if from == 0 => 0,
                    None => 1 + self.alphabet.class_once_before(haystack, from).0,
                },
        );
        let given_end = if let Scope::Exactly { end } = scope { Some(end) } else { None };
        let (mut at, mut best) = (from, (0, 0));
        let end = match given_end {
            Some(end) if end < haystack.len() => end,
            _ => haystack.len(),
        };
        while at < end && state != DEAD {
            let (class, length) = self.alphabet.class_at(haystack, at);

            let (target, action) = self.edge(class, state);

            if action < registers.len() {
                registers[action] = at;
            } else {
                self.perform(action, at, registers, slots, &mut best);
            }
            (state, at) = (target, at + length);
        }
        let mut ending = 2 * self.size[1] as usize;
        if given_end.is_some() {
            best = (0, 0);
            if at < haystack.len() {
                ending +=
                    self.code(self.endings as usize + self.alphabet.class_once_at(haystack, at).0);
            }
        }
        let action = self.cells.get(ending * self.size[0] as usize + state);
        if action >= FIRST_ROUTINE {
            self.perform(action, at, registers, slots, &mut best);
        }
        let (verdict, end) = best;
        if let [first, last, ..] = slots {
            (*first, *last) = (from, end);
        }
        Outcome::of(verdict, from, end, at)
    }

    /// The target and the action of `state` on `class`.
    #[inline(always)]
    const fn edge(&self, class: usize, state: usize) -> (usize, usize) {
        let states = self.size[0] as usize;
        let column = 2 * states * class;
        (self.cells.in_column(column, state), self.cells.in_column(0, column + states + state))
    }

    #[inline(always)]
    const fn code(&self, place: usize) -> usize {
        self.code.get(place) as usize
    }

    /// Runs the routine of `action`. One that reports a match sets the verdict and end in `best`.
    #[inline(never)]
    const fn perform(
        &self,
        action: usize,
        at: usize,
        registers: &mut [usize],
        slots: &mut [usize],
        best: &mut (u32, usize),
    ) {
        let mut place = self.code(action - FIRST_ROUTINE);
        registers[HERE] = at;
        if let verdict @ 1.. = self.code(place) {
            *best = (verdict as u32, registers[self.code(place + 1)]);
            place += 2;
            let last = place + 2 * self.code(place);
            while place < last {
                if self.code(place + 1) < slots.len() {
                    slots[self.code(place + 1)] = registers[self.code(place + 2)];
                }
                place += 2;
            }
        }
        place += 1;
        let last = place + 2 * self.code(place);
        while place < last {
            registers[self.code(place + 1)] = registers[self.code(place + 2)];
            place += 2;
        }
    }
}
