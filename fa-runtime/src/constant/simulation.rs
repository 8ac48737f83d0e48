//! The Pike VM as a `const fn`. A thread carries one slot, so a match is run again for each.

use crate::engine::{Nfa, Oracle, Scope, State, UNSET};
use crate::search::{Apart, InnerGroup};

/// An NFA, with the sizes of [`scratch`](crate::engine::scratch) and of an oracle's room.
pub struct Simulation<
    const STATES: usize,
    const DEPTH: usize,
    const WIDTH: usize,
    const MARKS: usize,
    const WORDS: usize,
> {
    /// The automaton.
    pub nfa: &'static Nfa,
    /// Whether the longest match wins, and not the preferred one.
    pub longest: bool,
    /// Whether it has look-around compiled in. It then tries every start, and saves both ends,
    /// itself.
    pub searches: bool,
    /// What it asks about. Only then is `MARKS` more than 0.
    pub apart: Option<&'static Apart>,
}

/// The runs over one haystack, which share an oracle.
struct Runs<'r, const STATES: usize, const DEPTH: usize, const WIDTH: usize, const MARKS: usize> {
    haystack: &'r [u8],
    longest: bool,
    asked: Option<(&'static Apart, Oracle<'r>)>,
}

impl<
    const STATES: usize,
    const DEPTH: usize,
    const WIDTH: usize,
    const MARKS: usize,
    const WORDS: usize,
> Simulation<STATES, DEPTH, WIDTH, MARKS, WORDS>
{
    /// The start and the end of the leftmost match.
    pub const fn span(&self, haystack: &[u8]) -> Option<[usize; 2]> {
        let mut ends = [UNSET; 2];
        self.fill(haystack, &mut ends);
        if ends[0] == UNSET { None } else { Some(ends) }
    }

    /// Fills in the `slots` of the groups of the match that the first two give. If those are unset,
    /// it searches for them instead.
    pub const fn fill(&self, haystack: &[u8], slots: &mut [usize]) {
        let (mut marks, mut words, mut known) = ([0; MARKS], [0; WORDS], None);
        let asked = match self.apart {
            Some(apart) if MARKS > 0 => Some((
                apart,
                Oracle::new(&apart.assertions, haystack, 0, (&mut marks, &mut words), &mut known),
            )),
            _ => None,
        };
        let mut runs =
            Runs::<STATES, DEPTH, WIDTH, MARKS> { haystack, longest: self.longest, asked };
        let is_anchored = matches!(self.apart, Some(Apart { is_anchored: true, .. }));
        let (from, scope) = match *slots {
            _ if self.searches => (0, Scope::Anchored),
            [UNSET, ..] if is_anchored => (0, Scope::Anchored),
            [start @ ..UNSET, end, ..] => (start, Scope::Exactly { end }),
            _ => (0, Scope::EVERYWHERE),
        };
        if slots[0] == UNSET {
            [slots[0], slots[1]] = runs.run(self.nfa, from, scope, 0);
            if self.searches {
                slots[1] = runs.run(self.nfa, from, scope, 1)[0];
            }
        }
        let mut slot = 2;
        while slot < slots.len() {
            slots[slot] = runs.run(self.nfa, from, scope, slot)[0];
            slot += 1;
        }
        let mut groups = if let Some(apart) = self.apart { apart.inner_groups } else { &[] };
        while let [group, later @ ..] = groups {
            let first = 2 * group.number;
            if group.is_outermost && first < slots.len() {
                [slots[first], slots[first + 1]] = runs.inner_group(group, slots[first]);
            }
            groups = later;
        }
    }
}

impl<const STATES: usize, const DEPTH: usize, const WIDTH: usize, const MARKS: usize>
    Runs<'_, STATES, DEPTH, WIDTH, MARKS>
{
    /// The value of `slot` in the match, and where that was accepted. Slot 0 starts as a thread's
    /// start.
    const fn run(&mut self, nfa: &Nfa, from: usize, scope: Scope, slot: usize) -> [usize; 2] {
        let mut seen = [0u8; STATES];
        // A state, and whether the slot has been saved on the way to it.
        let mut waiting = [(0, false); DEPTH];
        // Two lists of threads, which take turns.
        let mut states = [[0; WIDTH]; 2];
        let mut values = [[0; WIDTH]; 2];
        let end = if let Scope::Exactly { end } = scope { end } else { self.haystack.len() };
        let (mut at, mut round, mut side, mut count) = (from, 0, 0, 0);
        // As in the Pike VM, threads for which there is no room are tried if the others fail.
        let (mut best, mut crowded_out) = ([UNSET; 2], UNSET);
        loop {
            let (class, length) = nfa.ahead_of(self.haystack, at);
            let position = nfa.position(nfa.behind_at(self.haystack, at), class);
            let may_begin = matches!(scope, Scope::Unanchored { .. })
                && best[1] == UNSET
                && crowded_out == UNSET;
            if round == u8::MAX {
                (seen, round) = ([0; STATES], 0);
            }
            round += 1;
            let (threads, mut index, mut stepped) =
                (count + (at == from || may_begin) as usize, 0, 0);
            'threads: while index < threads {
                let (mut id, value) = if index < count {
                    (states[side][index], values[side][index])
                } else {
                    (nfa.start, if slot == 0 { at } else { UNSET })
                };
                if self.longest && value > best[0] || crowded_out != UNSET && value >= crowded_out {
                    break;
                }
                let (mut is_saved, mut depth) = (false, 0);
                loop {
                    while seen[id as usize] != round {
                        seen[id as usize] = round;
                        match nfa.state(id) {
                            State::Split(first, second) => {
                                waiting[depth] = (second, is_saved);
                                (id, depth) = (first, depth + 1);
                            }
                            State::Look(look, next) if nfa.looks[look] & position != 0 => id = next,
                            State::Ask(question, next) if MARKS > 0 && self.ask(question, at) => {
                                id = next
                            }
                            State::Save(saved, next) => {
                                (id, is_saved) = (next, is_saved || saved == slot)
                            }
                            State::Accept(..)
                                if at == end || !matches!(scope, Scope::Exactly { .. }) =>
                            {
                                best = [if is_saved { at } else { value }, at];
                                if !self.longest {
                                    break 'threads;
                                }
                            }
                            state if at < end => match nfa.step(state, class) {
                                Some(_) if stepped == WIDTH => {
                                    crowded_out = value;
                                    break 'threads;
                                }
                                Some(target) => {
                                    states[1 - side][stepped] = target;
                                    values[1 - side][stepped] = if is_saved { at } else { value };
                                    stepped += 1;
                                }
                                None => {}
                            },
                            _ => {}
                        }
                    }
                    if depth == 0 {
                        break;
                    }
                    depth -= 1;
                    (id, is_saved) = waiting[depth];
                }
                index += 1;
            }
            if crowded_out != UNSET && best[0] >= crowded_out {
                best = [UNSET; 2];
            }
            (side, count) = (1 - side, stepped);
            if count == 0 && best[1] == UNSET && crowded_out != UNSET {
                (at, crowded_out) = (crowded_out, UNSET);
            } else if at >= end || count == 0 && !(may_begin && best[1] == UNSET) {
                return best;
            } else {
                at += length;
            }
        }
    }

    const fn ask(&mut self, question: usize, at: usize) -> bool {
        let Some((apart, oracle)) = &mut self.asked else { return false };
        match (*apart, question.checked_sub(apart.assertions.count())) {
            (apart, Some(group)) => self.inner_group(&apart.inner_groups[group], at)[0] != UNSET,
            (_, None) => oracle.holds(question, at),
        }
    }

    /// The slots of `group`, if its look-around was passed at `at`.
    const fn inner_group(&mut self, group: &InnerGroup, at: usize) -> [usize; 2] {
        let (Some((apart, _)), true) = (&self.asked, at != UNSET) else { return [UNSET; 2] };
        let (apart, body) = (*apart, &apart.assertions.bodies[group.body]);
        let scope = if body.reach.is_some() { Scope::Exactly { end: at } } else { Scope::Anchored };
        let (from, first) = (body.start(self.haystack, at), 2 * group.number);
        let start = self.run(body.nfa, from, scope, first)[0];
        match group.deeper {
            Some(deeper) => self.inner_group(&apart.inner_groups[deeper], start),
            None => [start, self.run(body.nfa, from, scope, first + 1)[0]],
        }
    }
}
