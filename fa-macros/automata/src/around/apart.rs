//! Keeps each look-around apart from its pattern, as an assertion with an NFA of its own. That
//! takes no more states than the pattern has, but a search has to stop and ask wherever it comes to
//! one.
//!
//! An atomic group stays in its pattern. The second way out of each choice in it is guarded by the
//! assertion that the first way cannot reach the group's end.

use super::needs::reach;
use crate::alphabet::classes::Alphabet;
use crate::alphabet::look::Look;
use crate::collect::IntoVec;
use crate::ids::{AroundId, NfaId, PatternId, SetId};
use crate::nfa::marks::{Marks, Role};
use crate::nfa::states::{Nfa, State};
use crate::nfa::thompson::build_marked;
use crate::sorted::{SortedMap, sort};
use crate::syntax::groups::for_each_mandatory;
use crate::syntax::relax::unit_count;
use crate::syntax::shape::Shape;
use crate::syntax::tree::{AroundKind, Node, Tree};

/// A pattern, and its look-arounds as assertions.
#[derive(Clone, Debug, Default)]
pub struct Apart {
    /// Each comes after those that it asks about. The last is the pattern's own.
    pub bodies: Vec<Body>,
    /// What the bodies ask.
    pub assertions: Vec<Assertion>,
    /// The groups inside look-around, once for each look-around that encloses them.
    pub inner_groups: Vec<InnerGroup>,
}

/// The NFA of a pattern, a look-around or an atomic group.
#[derive(Clone, Debug, Default)]
pub struct Body {
    /// That of a look-behind whose length varies starts with a loop over any text.
    pub nfa: Nfa,
    /// The states that a thread passes only if the answer to a question is yes, in order. In `nfa`
    /// they have an assertion that always holds.
    pub questions: Vec<(NfaId, Question)>,
    /// For a look-behind, how many units before its end it can start. `usize::MAX` is no bound.
    pub reach: Option<usize>,
    /// Whether a run of it can read any distance ahead, itself or through what it asks.
    pub reads_far: bool,
    /// The inner groups of the look-arounds that are directly in it. Each notes in its first slot
    /// only where its look-around was passed.
    pub inner_groups: Vec<usize>,
}

/// What a state of a [`Body`] asks at a position.
#[derive(Clone, Copy, Debug)]
pub enum Question {
    /// Whether the assertion with this index holds.
    Holds(usize),
    /// Whether the inner group with this index takes part in the match of its look-around.
    TakesPart(usize),
}

/// That a path leads from a state of a body to its end, or that none does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assertion {
    /// The index of the body.
    pub body: usize,
    /// The state.
    pub entry: NfaId,
    /// Whether it holds where there is no path.
    pub is_negated: bool,
}

/// A group inside a look-around.
#[derive(Clone, Copy, Debug)]
pub struct InnerGroup {
    /// Its number.
    pub number: usize,
    /// The index of the look-around's body.
    pub body: usize,
    /// Its index as an inner group of the next look-around inwards, if it is in one.
    pub deeper: Option<usize>,
}

impl Apart {
    /// Takes `tree` apart. `anything` is the set of all the classes of `alphabet`.
    pub(crate) fn new(tree: &Tree, alphabet: &Alphabet, anything: SetId) -> Self {
        let (nfa, entries, marks) = build_marked(&[&[(PatternId(0), tree)]], alphabet);
        let mut repeated = Vec::new();
        note_repeated(tree, false, &mut repeated);
        let mut builder = Builder {
            nfa: &nfa,
            marks: &marks,
            anything,
            repeated,
            built: vec![None; marks.bodies.len()],
            seen: vec![usize::MAX; nfa.states.len()],
            apart: Self::default(),
        };
        builder.body(None, &entries);
        builder.apart
    }

    /// The pattern's own body.
    pub fn pattern(&self) -> &Body {
        &self.bodies[self.bodies.len() - 1]
    }
}

/// Lists the bodies of the look-arounds that one match of what encloses them can pass twice.
fn note_repeated(tree: &Tree, repeats: bool, bodies: &mut Vec<*const Node>) {
    let repeats = match tree.node() {
        Node::Around(around) if around.kind != AroundKind::Atomic => {
            bodies.extend(repeats.then_some(std::ptr::from_ref(around.body.node())));
            false
        }
        Node::Repeat(repeat) => repeats || repeat.max != Some(1),
        _ => repeats,
    };
    if tree.facts().arounds && tree.facts().groups {
        tree.node().for_each_child(&mut |child| note_repeated(child, repeats, bodies));
    }
}

/// A body that has been copied out of the marked NFA.
#[derive(Clone)]
struct Built {
    index: usize,
    /// The states that it has been copied from, in the order of their copies.
    originals: Vec<u32>,
    /// Its inner groups, and whether a pass has to ask before it notes each.
    groups: Vec<(usize, bool)>,
}

struct Builder<'b> {
    nfa: &'b Nfa,
    marks: &'b Marks,
    anything: SetId,
    repeated: Vec<*const Node>,
    /// By [`AroundId`].
    built: Vec<Option<Built>>,
    /// For each state of the marked NFA, the last body that was found to have it.
    seen: Vec<usize>,
    apart: Apart,
}

impl Builder<'_> {
    /// Adds the body of `around`, or without one the pattern's, and first all that it asks about.
    fn body(&mut self, around: Option<AroundId>, entries: &[NfaId]) -> (usize, Vec<u32>) {
        let is_end =
            |marks: &Marks, id| around.is_some_and(|own| marks.of(id).role == Role::End(own));
        let (mut originals, mut pending) = (Vec::new(), entries.to_vec());
        let stamp = around.map_or(self.built.len(), AroundId::index);
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut self.seen[id.index()], stamp) != stamp {
                originals.push(id.0);
                match self.nfa.states[id.index()] {
                    _ if is_end(self.marks, id) => {}
                    State::Split(first, second) => pending.extend_from_slice(&[first, second]),
                    State::Step(_, next) | State::Look(_, next) | State::Save(_, next) => {
                        pending.push(next)
                    }
                    State::Accept(_) | State::Fail => {}
                }
            }
        }
        sort(&mut originals);
        let (lowest, highest) = (originals[0] as usize, originals[originals.len() - 1] as usize);
        let mut copies = vec![NfaId(0); highest + 1 - lowest];
        (0..originals.len())
            .for_each(|new| copies[originals[new] as usize - lowest] = NfaId::new(new));
        let copy = |id: NfaId| copies[id.index() - lowest];

        let mut body = Body::default();
        body.nfa.states = vec![State::Fail; originals.len()];
        let mut questions = SortedMap::default();
        for (index, &original) in originals.iter().enumerate() {
            let (id, state) = (NfaId(original), self.nfa.states[original as usize]);
            body.nfa.states[index] = match (self.marks.of(id).role, state) {
                _ if is_end(self.marks, id) => State::Accept(PatternId(0)),
                (Role::Test(inner), State::Look(look, next)) => {
                    let entry = self.marks.bodies[inner.index()].entry;
                    let is_negated = self.marks.bodies[inner.index()].around.kind.is_negated();
                    questions.insert(NfaId::new(index), self.ask(inner, entry, is_negated));
                    State::Look(look, self.note_pass(inner, copy(next), &mut body, &mut questions))
                }
                (Role::Choice(group), State::Split(first, second)) if Some(group) != around => {
                    let guard = body.nfa.push(State::Look(Look::ALWAYS, copy(second)));
                    questions.insert(guard, self.ask(group, first, true));
                    State::Split(copy(first), guard)
                }
                _ => state.map(copy),
            };
        }
        body.nfa.start = body.nfa.fork(&entries.iter().map(|&entry| copy(entry)).into_vec());
        body.questions = questions.0;
        self.finish(around, body);
        (self.apart.bodies.len() - 1, originals)
    }

    fn finish(&mut self, around: Option<AroundId>, mut body: Body) {
        let Apart { bodies, assertions, .. } = &mut self.apart;
        let asks_far = body.questions.iter().any(|&(_, question)| {
            matches!(question, Question::Holds(index) if bodies[assertions[index].body].reads_far)
        });
        body.reads_far = asks_far;
        if let Some(around) = around.map(|id| &self.marks.bodies[id.index()].around) {
            if around.kind.is_behind() {
                body.reach = Some(reach(&around.body));
                if unit_count(&around.body) != body.reach {
                    let waiting = body.nfa.push(State::Fail);
                    let step = body.nfa.push(State::Step(self.anything, waiting));
                    body.nfa.states[waiting.index()] = State::Split(body.nfa.start, step);
                    body.nfa.start = waiting;
                }
            } else {
                body.reads_far |= Shape::of(&around.body).max.is_none();
            }
        }
        bodies.push(body);
    }

    /// The question whether a path leads from the marked state `entry` to the end of `around`.
    fn ask(&mut self, around: AroundId, entry: NfaId, is_negated: bool) -> Question {
        if self.built[around.index()].is_none() {
            self.built[around.index()] = Some(self.build(around));
        }
        let Some(Built { index: body, originals, .. }) = &self.built[around.index()] else {
            unreachable!("it has just been built")
        };
        let entry = match self.marks.bodies[around.index()].around.kind {
            AroundKind::Atomic => NfaId::new(originals.partition_point(|&id| id < entry.0)),
            _ => self.apart.bodies[*body].nfa.start,
        };
        let (assertion, all) =
            (Assertion { body: *body, entry, is_negated }, &mut self.apart.assertions);
        let known = all.iter().rposition(|other| *other == assertion);
        all.extend(known.is_none().then_some(assertion));
        Question::Holds(known.unwrap_or(all.len() - 1))
    }

    fn build(&mut self, id: AroundId) -> Built {
        let marked = &self.marks.bodies[id.index()];
        let (around, mut entries, mut groups) = (&marked.around, vec![marked.entry], Vec::new());
        if around.kind == AroundKind::Atomic {
            for (state, mark) in self.nfa.states.iter().zip(&self.marks.of_states) {
                entries.extend(state.successors().next().filter(|_| mark.role == Role::Choice(id)));
            }
        }
        let (index, originals) = self.body(Some(id), &entries);
        if around.kind != AroundKind::Atomic {
            // A later pass that leaves a group out must not hide an earlier one that had it.
            let is_repeated = self.repeated.contains(&std::ptr::from_ref(around.body.node()));
            let mut mandatory = Vec::new();
            for_each_mandatory(&around.body, &mut |number| mandatory.push(number));
            around.body.walk(&mut |node| {
                if let Node::Group(number, _) = *node {
                    let Apart { bodies, inner_groups: all, .. } = &mut self.apart;
                    let deeper = bodies[index]
                        .inner_groups
                        .iter()
                        .copied()
                        .find(|&one| all[one].number == number);
                    groups.push((all.len(), is_repeated && !mandatory.contains(&number)));
                    all.push(InnerGroup { number, body: index, deeper });
                }
            });
        }
        Built { index, originals, groups }
    }

    /// Puts states in front of `next` that note the position for each group inside `around`.
    fn note_pass(
        &self,
        around: AroundId,
        mut next: NfaId,
        body: &mut Body,
        questions: &mut SortedMap<NfaId, Question>,
    ) -> NfaId {
        for &(group, asks) in self.built[around.index()].iter().flat_map(|built| &built.groups) {
            let save = body.nfa.push(State::Save(2 * self.apart.inner_groups[group].number, next));
            next = if asks {
                let asking = body.nfa.push(State::Look(Look::ALWAYS, save));
                questions.insert(asking, Question::TakesPart(group));
                body.nfa.push(State::Split(asking, next))
            } else {
                save
            };
            if !body.inner_groups.contains(&group) {
                body.inner_groups.push(group);
            }
        }
        next
    }
}
