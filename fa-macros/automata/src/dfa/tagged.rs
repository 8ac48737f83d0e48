//! The tagged DFA, which notes where groups open and close: TDFA(1), after Laurikari and
//! Trofimovich.
//!
//! A state is an ordered list of threads, each with a register for every slot. Registers are
//! numbered in the order in which the threads use them, so equivalent states have equal keys. A
//! slot is saved on the edge that reads the next letter, so only by threads that survive it.
//!
//! Where the end is given, no thread is dropped, so the best thread that accepts at a given end is
//! the match with that end.

use crate::alphabet::classes::Alphabet;
use crate::alphabet::look::{Context, PerContext};
use crate::collect::IntoVec;
use crate::ids::{ClassId, NfaId, PatternId};
use crate::intern::Interner;
use crate::limits::Budget;
use crate::nfa::closure::{Closure, Slots};
use crate::nfa::states::{Nfa, State};

/// In a key, the version of a slot that is sure to be saved again.
const UNUSED: u32 = u32::MAX;

/// One of the values that the threads of a state hold for a slot. All start out unset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register {
    /// The slot.
    pub slot: usize,
    /// Which of its values.
    pub version: u32,
}

/// Where a value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The position before the letter that is being read.
    Here,
    /// A register of the state that is being left.
    Register(Register),
}

/// What happens on one class.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TaggedEdge {
    /// The next state, unless every thread ends.
    pub target: Option<usize>,
    /// Assignments, all made at once.
    pub moves: Vec<(Register, Source)>,
}

/// A state of a [`Tagged`] machine.
#[derive(Clone, Debug)]
pub struct TaggedState {
    /// The edges, by [`ClassId`].
    pub edges: Vec<TaggedEdge>,
    /// By the context ahead: if a match can end here, the value of each tracked slot.
    pub accepts: PerContext<Option<Vec<Source>>>,
    /// The pattern of each such match.
    pub patterns: PerContext<PatternId>,
}

/// An anchored, tagged DFA.
#[derive(Clone, Debug)]
pub struct Tagged {
    /// The states.
    pub states: Vec<TaggedState>,
    /// The start state, by the context behind; or for each of the entries that were given.
    pub starts: Vec<usize>,
    /// No thread ever ranks below a match, so the last match of a run is the preferred one, and
    /// the machine can search without being told the end.
    pub one_pass: bool,
}

impl Tagged {
    /// The machine that notes `slots` for `nfa`, if it is within `budget`.
    pub fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        slots: &[usize],
        budget: &mut Budget,
    ) -> Option<Self> {
        let side = &alphabet.before;
        let occurring = |behind| if side.distinct().contains(&behind) { behind } else { side.edge };
        let entries = Context::ALL.map(|behind| (occurring(behind), nfa.start));
        Self::build(nfa, alphabet, slots, &entries, Worse::Kept, budget)
    }

    /// As [`Self::new`], for a machine that is never told the end, and can begin at each of
    /// `entries`: a state, with the context behind it.
    pub fn searching(
        nfa: &Nfa,
        alphabet: &Alphabet,
        slots: &[usize],
        entries: &[(Context, NfaId)],
        budget: &mut Budget,
    ) -> Option<Self> {
        Self::build(nfa, alphabet, slots, entries, Worse::Dropped, budget)
    }

    fn build(
        nfa: &Nfa,
        alphabet: &Alphabet,
        slots: &[usize],
        entries: &[(Context, NfaId)],
        worse: Worse,
        budget: &mut Budget,
    ) -> Option<Self> {
        if slots.iter().any(|&slot| slot >= Slots::BITS as usize) {
            return None;
        }
        let (closure, needed) = (Closure::new(nfa), needed_slots(nfa));
        let keys = Interner::default();
        let mut builder =
            Builder { nfa, alphabet, slots, closure, needed, keys, worse, one_pass: true };
        let mut starts = Vec::new();
        for &(behind, entry) in entries {
            let versions = slots.iter().map(|&slot| builder.version(entry, slot, || 0));
            let key = [behind as u32, entry.0].into_iter().chain(versions).into_vec();
            starts.push(builder.keys.intern(&key));
        }
        let mut states = Vec::new();
        while states.len() < builder.keys.count() {
            if builder.keys.count() > budget.max_states {
                return None;
            }
            states.push(builder.expand(states.len(), budget)?);
        }
        Some(Self { states, starts, one_pass: builder.one_pass })
    }
}

/// For each state, the slots whose present value can still reach a match.
fn needed_slots(nfa: &Nfa) -> Vec<Slots> {
    let predecessors = nfa.predecessors();
    let mut needed = vec![0; nfa.states.len()];
    let mut pending = nfa.accepting().map(|state| (state, Slots::MAX)).into_vec();
    while let Some((state, mut slots)) = pending.pop() {
        if let State::Save(slot, _) = nfa.states[state.index()] {
            slots &= !Slots::checked_shl(1, slot as u32).unwrap_or(0);
        }
        if slots & !needed[state.index()] != 0 {
            needed[state.index()] |= slots;
            pending.extend(predecessors[state.index()].iter().map(|&from| (from, slots)));
        }
    }
    needed
}

/// What becomes of the threads that rank below a match.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Worse {
    Kept,
    Dropped,
}

/// A key is the context behind, then for each thread its NFA state and a version for each slot.
struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    slots: &'a [usize],
    closure: Closure<'a>,
    needed: Vec<Slots>,
    keys: Interner,
    worse: Worse,
    one_pass: bool,
}

/// A thread that has reached a step: its target, the slots just saved, and its earlier versions.
type Stepping<'k> = (NfaId, Slots, &'k [u32]);

impl Builder<'_> {
    fn version(&self, state: NfaId, slot: usize, used: impl FnOnce() -> u32) -> u32 {
        if self.needed[state.index()] >> slot & 1 == 1 { used() } else { UNUSED }
    }

    fn source(&self, index: usize, saved: Slots, versions: &[u32]) -> Source {
        let slot = self.slots[index];
        let register = Register { slot, version: versions[index] };
        if saved >> slot & 1 == 1 { Source::Here } else { Source::Register(register) }
    }

    fn expand(&mut self, state: usize, budget: &mut Budget) -> Option<TaggedState> {
        let (key, alphabet) = (self.keys.get(state).to_vec(), self.alphabet);
        let behind = Context::ALL[key[0] as usize];
        let (mut accepts, mut patterns) = (PerContext::default(), PerContext::default());
        let mut readers: Vec<Vec<Stepping<'_>>> = vec![Vec::new(); alphabet.class_count()];
        for ahead in alphabet.after.distinct() {
            self.closure.clear();
            let accept: &mut Option<Vec<Source>> = &mut accepts[ahead as usize];
            'threads: for thread in key[1..].chunks(1 + self.slots.len()) {
                self.closure.reached.clear();
                self.closure.add(NfaId(thread[0]), behind, ahead);
                for &(id, saved) in &self.closure.reached {
                    if let State::Accept(pattern) = self.nfa.states[id.index()] {
                        let sources =
                            (0..self.slots.len()).map(|i| self.source(i, saved, &thread[1..]));
                        (*accept, patterns[ahead as usize]) = (Some(sources.into_vec()), pattern);
                        if self.worse == Worse::Dropped {
                            break 'threads;
                        }
                    }
                    let State::Step(set, next) = self.nfa.states[id.index()] else { continue };
                    for class in &alphabet.sets()[set.index()] {
                        let readers = &mut readers[class.index()];
                        budget.spend(1 + readers.len()).ok()?;
                        if alphabet.after.of_class[class.index()] == ahead {
                            self.one_pass &= accept.is_none();
                            if readers.iter().all(|reader| reader.0 != next) {
                                readers.push((next, saved, &thread[1..]));
                            }
                        }
                    }
                }
            }
            budget.spend(self.closure.visits).ok()?;
        }
        let mut edges = Vec::with_capacity(readers.len());
        for (class, readers) in alphabet.classes().zip(&readers) {
            budget.spend(1 + 4 * readers.len() * (1 + self.slots.len())).ok()?;
            edges.push(self.edge(class, readers));
        }
        Some(TaggedState { edges, accepts, patterns })
    }

    fn edge(&mut self, class: ClassId, readers: &[Stepping<'_>]) -> TaggedEdge {
        if readers.is_empty() {
            return TaggedEdge::default();
        }
        let mut key = vec![self.alphabet.before.of_class[class.index()] as u32];
        let mut values: Vec<Vec<Source>> = vec![Vec::new(); self.slots.len()];
        let mut moves = Vec::new();
        for &(next, saved, versions) in readers {
            key.push(next.0);
            for (index, (&slot, values)) in self.slots.iter().zip(&mut values).enumerate() {
                key.push(self.version(next, slot, || {
                    let source = self.source(index, saved, versions);
                    let known = values.iter().position(|&value| value == source);
                    let register = Register { slot, version: known.unwrap_or(values.len()) as u32 };
                    if known.is_none() {
                        values.push(source);
                        moves.extend(
                            (source != Source::Register(register)).then_some((register, source)),
                        );
                    }
                    register.version
                }));
            }
        }
        TaggedEdge { target: Some(self.keys.intern(&key)), moves }
    }
}
