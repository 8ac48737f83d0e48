//! Answers by a pass from the haystack's end, which takes the same time however often it is asked.
//!
//! At each position it knows every state from which a path leads to the end of its body. That
//! follows from the same for the next position. But questions come from left to right, and there is
//! no room to keep all positions. So it keeps a checkpoint half way to the one that is asked about,
//! another half way from there, and so on, and starts again from the nearest.

use super::{Body, Oracle};
use crate::engine::nfa::states::State;
use crate::layout::CHECKPOINTS;

impl Oracle<'_> {
    /// Whether a path leads from `entry` at `at` to the end of `body`.
    pub(super) const fn look_up(&mut self, body: &Body, entry: u32, at: usize) -> bool {
        while self.depth > 0 && self.checkpoints[self.depth - 1] < at {
            self.depth -= 1;
        }
        if self.depth == 0 {
            self.take_step(self.haystack.len());
            self.push(self.haystack.len());
        }
        while self.checkpoints[self.depth - 1] > at {
            let (mut position, base) = (self.checkpoints[self.depth - 1], self.depth);
            let halfway = at + (position - at) / 2;
            while position > halfway {
                position -= body.nfa.alphabet.class_before(self.haystack, position).1;
                self.take_step(position);
                self.depth = if base < CHECKPOINTS { base } else { base - 1 };
                self.push(position);
            }
        }
        self.bit(self.depth, body.first_bit + entry as usize)
    }

    /// The words in a state of the pass.
    const fn width(&self) -> usize {
        self.assertions.far_states.div_ceil(32)
    }

    /// A bit of the state that is being made, which is number 0, or of that of a checkpoint.
    const fn bit(&self, number: usize, bit: usize) -> bool {
        self.words[number * self.width() + bit / 32] >> (bit % 32) & 1 == 1
    }

    /// Keeps the state that has been made as that of a new checkpoint.
    const fn push(&mut self, at: usize) {
        self.checkpoints[self.depth] = at;
        self.depth += 1;
        let mut index = 0;
        while index < self.width() {
            self.words[self.depth * self.width() + index] = self.words[index];
            index += 1;
        }
    }

    /// Makes the state for `at`. That of the last checkpoint is the one for the next position.
    const fn take_step(&mut self, at: usize) {
        let mut bodies = self.assertions.bodies;
        while let [body, later @ ..] = bodies {
            let (nfa, first) = (body.nfa, body.first_bit);
            let (class, length) = nfa.ahead_of(self.haystack, at);
            let position = nfa.position(nfa.behind_at(self.haystack, at), class);
            let mut index = 0;
            while index < body.order.count() {
                let id = body.order.get(index);
                let has_path = match nfa.state(id) {
                    State::Split(one, other) => {
                        self.bit(0, first + one as usize) || self.bit(0, first + other as usize)
                    }
                    State::Look(look, next) => {
                        nfa.looks[look] & position != 0 && self.bit(0, first + next as usize)
                    }
                    State::Ask(question, next) => {
                        self.bit(0, first + next as usize) && self.holds_in_step(question, at)
                    }
                    State::Save(_, next) => self.bit(0, first + next as usize),
                    State::Accept(..) => true,
                    state => match nfa.step(state, class) {
                        Some(next) => length > 0 && self.bit(self.depth, first + next as usize),
                        None => false,
                    },
                };
                let (word, bit) = ((first + id as usize) / 32, (first + id as usize) % 32);
                self.words[word] = self.words[word] & !(1 << bit) | (has_path as u32) << bit;
                index += 1;
            }
            self.spend(index);
            bodies = later;
        }
    }

    /// As [`Self::holds`], for the position whose state is being made.
    const fn holds_in_step(&mut self, question: usize, at: usize) -> bool {
        match self.assertions.question(question) {
            Some((body, entry, is_negated)) if self.assertions.bodies[body].order.count() > 0 => {
                self.bit(0, self.assertions.bodies[body].first_bit + entry as usize) != is_negated
            }
            _ => self.holds(question, at),
        }
    }
}
