//! The threads that follow one state of subset construction, on each class.
//!
//! Macros run unoptimised, so these are plain loops over storage that is made once.

use std::rc::Rc;

use crate::alphabet::classes::{Alphabet, Side};
use crate::alphabet::look::Context;
use crate::collect::IntoVec;
use crate::ids::ClassId;
use crate::intern::Interner;
use crate::nfa::states::{Nfa, State};
use crate::sorted::SortedMap;

/// Stands among the threads where those that began later follow.
pub(super) const LATER: u32 = u32::MAX;

/// Among more sets than this, few classes are alike.
const FEW_SETS: usize = 12;
/// The most classes, over all groupings, that are remembered.
const MOST_GROUPED: usize = 1 << 20;

/// The classes as some sets see them. In `.{0,200}x`, all but two are alike in every state.
struct Grouping {
    /// For each class, the first that is in the same sets and gives the same contexts.
    firsts: Rc<[usize]>,
    /// The classes of each set that are such a first one.
    members: Vec<Vec<ClassId>>,
}

pub(super) struct Successors<'a> {
    states: &'a [State],
    sets: &'a [Vec<ClassId>],
    sides: [&'a Side; 2],
    /// For each class, a row with room for a thread from each step.
    rows: Vec<u32>,
    room: usize,
    counts: Vec<usize>,
    /// The first grouping keeps every class apart. Each other is for a list of sets.
    groupings: Vec<Grouping>,
    set_lists: Interner,
    grouping: usize,
    /// Equal to `stamp` for the NFA states that the list being made already has.
    listed: Vec<u32>,
    stamp: u32,
}

impl<'a> Successors<'a> {
    pub(super) fn new(
        nfa: &'a Nfa,
        alphabet: &'a Alphabet,
        behind: &'a Side,
        ahead: &'a Side,
    ) -> Self {
        let mut set_lists = Interner::default();
        set_lists.intern(&[]);
        Self {
            states: &nfa.states,
            sets: alphabet.sets(),
            sides: [behind, ahead],
            rows: Vec::new(),
            room: 0,
            counts: vec![0; alphabet.class_count()],
            groupings: vec![Grouping {
                firsts: (0..alphabet.class_count()).into_vec().into(),
                members: Vec::new(),
            }],
            set_lists,
            grouping: 0,
            listed: vec![0; nfa.states.len()],
            stamp: 0,
        }
    }

    /// Hands the target of each of `steps` to the classes that it reads, if they give the context
    /// `ahead`. Says how much work that counts as.
    pub(super) fn distribute(&mut self, mut steps: &[u32], ahead: Context) -> usize {
        self.room = steps.len();
        if self.rows.len() < self.room * self.counts.len() {
            self.rows = vec![0; 2 * self.room * self.counts.len()];
        }
        self.grouping = self.group(steps);
        let (few, members) =
            (self.set_lists.get(self.grouping), self.groupings[self.grouping].members.as_slice());
        let (rows, counts, room) =
            (self.rows.as_mut_slice(), self.counts.as_mut_slice(), self.room);
        let (of_class, mut work) = (self.sides[1].of_class.as_slice(), 0);
        while let [step, later @ ..] = steps {
            steps = later;
            if *step == LATER {
                for (class, count) in counts.iter_mut().enumerate().filter(|(_, count)| **count > 0)
                {
                    rows[class * room + *count] = LATER;
                    *count += 1;
                }
                work += counts.len();
            } else if let State::Step(set, next) = self.states[*step as usize] {
                let (all, mut index) = (self.sets[set.index()].as_slice(), 0);
                while index < few.len() && few[index] != set.0 {
                    index += 1;
                }
                let mut classes = if index < few.len() { members[index].as_slice() } else { all };
                work += all.len();
                while let [ClassId(class), rest @ ..] = classes {
                    let class = *class as usize;
                    if of_class[class] as u8 == ahead as u8 {
                        rows[class * room + counts[class]] = next.0;
                        counts[class] += 1;
                    }
                    classes = rest;
                }
            }
        }
        work
    }

    /// The number of the grouping for the sets of `steps`.
    fn group(&mut self, mut steps: &[u32]) -> usize {
        let (mut sets, mut count) = ([0; FEW_SETS], 0);
        while let [step, later @ ..] = steps {
            let state = if *step == LATER { State::Fail } else { self.states[*step as usize] };
            if let State::Step(set, _) = state {
                let mut index = count;
                while index > 0 && sets[index - 1] != set.0 {
                    index -= 1;
                }
                if index == 0 && count == FEW_SETS {
                    return 0;
                } else if index == 0 {
                    (sets[count], count) = (set.0, count + 1);
                }
            }
            steps = later;
        }
        let is_full = self.groupings.len() * self.counts.len() > MOST_GROUPED;
        let number = if is_full { 0 } else { self.set_lists.intern(&sets[..count]) };
        if number == self.groupings.len() {
            self.groupings.push(self.grouping_by(&sets[..count]));
        }
        number
    }

    fn grouping_by(&self, sets: &[u32]) -> Grouping {
        let contexts = |class: usize| {
            self.sides[0].of_class[class] as usize * 8 + self.sides[1].of_class[class] as usize
        };
        let mut marks: Vec<usize> = (0..self.counts.len()).map(contexts).into_vec();
        for (bit, &set) in sets.iter().enumerate() {
            self.sets[set as usize].iter().for_each(|class| marks[class.index()] |= 64 << bit);
        }
        let mut first_with = SortedMap::default();
        let firsts: Vec<usize> =
            (0..marks.len()).map(|class| *first_with.entry(marks[class], class)).into_vec();
        let members = |&set: &u32| {
            self.sets[set as usize]
                .iter()
                .copied()
                .filter(|class| firsts[class.index()] == class.index())
                .into_vec()
        };
        Grouping { members: sets.iter().map(members).into_vec(), firsts: firsts.into() }
    }

    /// For each class, the first that has the same threads and gives the same contexts. Only that
    /// one's can be asked for.
    pub(super) fn firsts(&self) -> Rc<[usize]> {
        self.groupings[self.grouping].firsts.clone()
    }

    /// Whether any thread follows on `class`.
    #[inline(always)]
    pub(super) fn any(&self, class: usize) -> bool {
        self.counts.as_slice()[class] != 0
    }

    /// Moves the threads of `class` to `list` from `start` on, each once, and says where they end.
    pub(super) fn take(&mut self, class: usize, list: &mut [u32], start: usize) -> usize {
        self.stamp += 1;
        let (rows, counts, listed) =
            (self.rows.as_slice(), self.counts.as_mut_slice(), self.listed.as_mut_slice());
        let (mut at, mut length) = (class * self.room, start);
        let end = at + counts[class];
        while at < end {
            let thread = rows[at];
            if thread == LATER && length > start && list[length - 1] != LATER {
                (list[length], length) = (thread, length + 1);
            } else if thread != LATER && listed[thread as usize] != self.stamp {
                listed[thread as usize] = self.stamp;
                (list[length], length) = (thread, length + 1);
            }
            at += 1;
        }
        counts[class] = 0;
        length - (length > start && list[length - 1] == LATER) as usize
    }
}
