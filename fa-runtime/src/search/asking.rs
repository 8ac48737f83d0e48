//! Runs a pattern that has kept its look-arounds apart: the Pike VM asks an oracle at each.

use core::cell::RefCell;

use super::prefilter::Prefilter;
use super::{Cursor, Strategy};
use crate::alphabet::{Encoding, utf8};
use crate::engine::{
    Assertions, Engine, Found, KnownRuns, Oracle, Outcome, PikeVm, Query, Recognizer, Scope, UNSET,
};
use crate::search::StrategyKind;
use crate::steps;

/// A pattern whose look-arounds are assertions.
pub struct Apart {
    /// What its oracle runs.
    pub assertions: Assertions,
    /// The simulation of the pattern's own NFA.
    pub vm: &'static PikeVm,
    /// A scan for what every match has.
    pub prefilter: Option<&'static Prefilter>,
    /// Whether a match can start only at the haystack's start.
    pub is_anchored: bool,
    /// Whether a search can read any distance past its match.
    pub overshoots: bool,
    /// The groups inside look-around, once for each look-around that encloses them. Past those that
    /// the oracle knows, each question is whether one of these takes part.
    pub inner_groups: &'static [InnerGroup],
}

/// A group inside a look-around. The NFA around that notes in the group's first slot only where the
/// look-around was passed. The group is found afterwards, by running the look-around there.
pub struct InnerGroup {
    /// Its number.
    pub number: usize,
    /// The index of the look-around's body.
    pub body: usize,
    /// The simulation of that body.
    pub vm: &'static PikeVm,
    /// Its index as a group of the next look-around inwards, if it is in one.
    pub deeper: Option<usize>,
    /// Whether the look-around is directly in the pattern.
    pub is_outermost: bool,
}

/// An [`Apart`] with room on the stack for its oracle.
pub struct Asking<const MARKS: usize, const WORDS: usize>(pub &'static Apart);

impl<const MARKS: usize, const WORDS: usize> Asking<MARKS, WORDS> {
    /// 1 if all of `haystack` matches, or else 0.
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        let mut marks = [0; MARKS];
        let mut words = [0; WORDS];
        let mut known = None;
        Oracle::new(&self.0.assertions, haystack, 0, (&mut marks, &mut words), &mut known)
            .is_full_match() as u32
    }
}

impl<const MARKS: usize, const WORDS: usize> Recognizer for Asking<MARKS, WORDS> {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}

impl<const MARKS: usize, const WORDS: usize> Strategy for Asking<MARKS, WORDS> {
    fn kind(&self) -> StrategyKind<'_> {
        StrategyKind::Apart(self.0, [MARKS, WORDS])
    }

    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        self.0.find(cursor, slots, (&mut [0; MARKS], &mut [0; WORDS]))
    }
}

/// As [`Asking`], for all the groups of a match, also those inside look-around.
pub struct AskingForGroups<const MARKS: usize, const WORDS: usize>(pub &'static Apart);

impl<const MARKS: usize, const WORDS: usize> Engine for AskingForGroups<MARKS, WORDS> {
    fn run(&self, query: &Query<'_>, slots: &mut [usize]) -> Outcome {
        self.0.groups(query, slots, (&mut [0; MARKS], &mut [0; WORDS]))
    }
}

/// The marks and the words of an oracle.
type Room<'r> = (&'r mut [u8], &'r mut [u32]);

impl Apart {
    fn find(
        &'static self,
        cursor: &mut Cursor<'_>,
        slots: &mut [usize],
        room: Room<'_>,
    ) -> Option<Found> {
        let (haystack, mut known): (_, Option<KnownRuns>) =
            (cursor.haystack, cursor.memo.known_runs);
        let oracle =
            RefCell::new(Oracle::new(&self.assertions, haystack, cursor.at, room, &mut known));
        let found =
            self.search(cursor, slots, &|question, at| oracle.borrow_mut().holds(question, at));
        let Oracle { work, wants_more, .. } = oracle.into_inner();
        steps::count(work);
        cursor.note_run(
            cursor.at,
            if wants_more { usize::MAX } else { found.map_or(usize::MAX, |found| found.read_to) },
        );
        cursor.memo.known_runs = known;
        found.inspect(|found| cursor.memo.note(found.end, found.read_to))
    }

    fn search(
        &self,
        cursor: &mut Cursor<'_>,
        slots: &mut [usize],
        ask: &dyn Fn(usize, usize) -> bool,
    ) -> Option<Found> {
        let (haystack, mut floor) = (cursor.haystack, cursor.at);
        let reads_characters = self.vm.nfa.alphabet.encoding == Encoding::Chars;
        let aligned = |at| if reads_characters { utf8::next_start(haystack, at) } else { at };
        if self.is_anchored {
            let query = (floor == 0).then(|| cursor.query(0, Scope::Anchored))?;
            return self.vm.run_asking(&query, slots, ask, None).found();
        }
        if self.overshoots && cursor.memo.needs_pike_vm(haystack, floor) {
            let query = cursor.query(aligned(floor), Scope::EVERYWHERE);
            return self.vm.run_asking(&query, slots, ask, Some(&mut cursor.memo.doomed)).found();
        }
        while floor <= haystack.len() {
            let (start, until) = match self.prefilter {
                Some(prefilter) => {
                    let candidate = prefilter.next(haystack, floor, &mut cursor.block)?;
                    (candidate.start, candidate.window)
                }
                None => (floor, usize::MAX),
            };
            let query = cursor.query(aligned(start), Scope::Unanchored { until });
            match self.vm.run_asking(&query, slots, ask, None) {
                Outcome::Idle(at) => floor = at,
                outcome => return outcome.found(),
            }
        }
        None
    }

    fn groups(&'static self, query: &Query<'_>, slots: &mut [usize], room: Room<'_>) -> Outcome {
        let (haystack, mut known) = (query.haystack, None);
        let oracle =
            RefCell::new(Oracle::new(&self.assertions, haystack, query.from, room, &mut known));
        let finder = Finder { apart: self, haystack, oracle };
        let outcome =
            self.vm.run_asking(query, slots, &|question, at| finder.ask(question, at), None);
        for group in self.inner_groups.iter().filter(|group| group.is_outermost) {
            let pair = slots.get_mut(2 * group.number..).and_then(<[usize]>::first_chunk_mut);
            if let (Outcome::Found(_), Some(pair)) = (outcome, pair) {
                *pair = finder.group(group, pair[0]);
            }
        }
        let Oracle { work, wants_more, .. } = finder.oracle.into_inner();
        steps::count(work);
        match outcome {
            Outcome::Found(found) if wants_more => {
                Outcome::Found(Found { read_to: haystack.len() + 1, ..found })
            }
            outcome => outcome,
        }
    }
}

/// Finds the groups inside look-around.
struct Finder<'f> {
    apart: &'f Apart,
    haystack: &'f [u8],
    oracle: RefCell<Oracle<'f>>,
}

impl Finder<'_> {
    fn ask(&self, question: usize, at: usize) -> bool {
        match question.checked_sub(self.apart.assertions.count()) {
            Some(group) => self.group(&self.apart.inner_groups[group], at)[0] != UNSET,
            None => self.oracle.borrow_mut().holds(question, at),
        }
    }

    /// The slots of `group`, if its look-around was passed at `at`.
    fn group(&self, group: &InnerGroup, at: usize) -> [usize; 2] {
        if at == UNSET {
            return [UNSET; 2];
        }
        let body = &self.apart.assertions.bodies[group.body];
        let scope = if body.reach.is_some() { Scope::Exactly { end: at } } else { Scope::Anchored };
        let query = Query::new(self.haystack, body.start(self.haystack, at), scope);
        let (slots, read_to) =
            group.vm.group(&query, group.number, &|question, at| self.ask(question, at));
        self.oracle.borrow_mut().wants_more |= read_to > self.haystack.len();
        group.deeper.map_or(slots, |deeper| self.group(&self.apart.inner_groups[deeper], slots[0]))
    }
}
