//! Answers on the spot, by simulating an NFA with threads in no order.

use super::{Body, Oracle};
use crate::engine::nfa::states::State;

impl Oracle<'_> {
    /// Whether a path leads from `entry` at `at` to the end of `body`: at `end`, or else anywhere.
    pub(super) const fn run_nfa(
        &mut self,
        body: &Body,
        entry: u32,
        mut at: usize,
        end: Option<usize>,
    ) -> bool {
        let (nfa, marks) = (body.nfa, body.marks + 1);
        let (mut threads, mut next) = (body.lists, body.lists + body.width);
        let (waiting, mut count) = (next + body.width, 1);
        self.words[threads] = entry;
        while count > 0 {
            let (class, length) = nfa.ahead_of(self.haystack, at);
            let position = nfa.position(nfa.behind_at(self.haystack, at), class);
            let (may_end, may_read) = match end {
                Some(end) => (at == end, at < end),
                None => (true, length > 0),
            };
            let (round, mut stepped, mut depth) = (self.begin_round(body), 0, 0);
            while count + depth > 0 {
                let mut id = if depth > 0 {
                    depth -= 1;
                    self.words[waiting + depth]
                } else {
                    count -= 1;
                    self.words[threads + count]
                };
                while self.marks[marks + id as usize] != round {
                    self.marks[marks + id as usize] = round;
                    self.spend(1);
                    self.wants_more |= length == 0 && nfa.depends_on_next(nfa.state(id), position);
                    match nfa.state(id) {
                        State::Split(first, second) => {
                            self.words[waiting + depth] = second;
                            (id, depth) = (first, depth + 1);
                        }
                        State::Look(look, next) if nfa.looks[look] & position != 0 => id = next,
                        State::Ask(question, next) if self.holds(question, at) => id = next,
                        State::Save(_, next) => id = next,
                        State::Accept(..) if may_end => return true,
                        state => {
                            if let (true, Some(target)) = (may_read, nfa.step(state, class)) {
                                self.words[next + stepped] = target;
                                stepped += 1;
                            }
                        }
                    }
                }
            }
            (threads, next, count, at) = (next, threads, stepped, at + length);
        }
        false
    }

    /// A number that no state of `body` is marked with.
    const fn begin_round(&mut self, body: &Body) -> u8 {
        if self.marks[body.marks] == u8::MAX {
            let mut index = 0;
            while index <= body.nfa.size() {
                self.marks[body.marks + index] = 0;
                index += 1;
            }
        }
        self.marks[body.marks] += 1;
        self.marks[body.marks]
    }
}
