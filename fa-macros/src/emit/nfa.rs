//! An NFA as data, and the engines that run it where a DFA is too big to build.

use std::hash::{DefaultHasher, Hasher};

use fa_automata::Error;
use fa_automata::stages::{Alphabet, IntoVec, Nfa, Preference, State, live_contexts};

use super::Emitter;
use super::syntax::{bytes, cells, list, optional, packed, words};
use crate::layout::opcode;
use crate::plan::numbering::index_in;
use crate::plan::{Extent, Interface};

/// Words of masks, past which a simulation takes its steps one by one.
const MOST_SHIFT_WORDS: usize = 4096;
/// Arrays up to this length are rounded up, so that many patterns share the code that makes them.
const SMALL_ARRAY: usize = 256;

impl Emitter<'_> {
    /// `Nfa`.
    pub(super) fn nfa(&mut self) -> String {
        if let Some(known) = self.known("NFA") {
            return known;
        }
        let (nfa, alphabet) = (&self.automata.nfa, &self.compiler.pipeline.alphabet);
        let (mut states, mut sets, mut looks) = (Vec::new(), Vec::new(), Vec::new());
        let mut rows = vec![None; alphabet.sets().len()];
        for &state in &nfa.states {
            let (code, operand, next) = match state {
                State::Step(set, next) => match alphabet.sets()[set.index()].as_slice() {
                    [only] => (opcode::CLASS, only.index(), next.0),
                    classes => {
                        let row = rows[set.index()].get_or_insert_with(|| {
                            let row = sets.len();
                            sets.resize(row + alphabet.class_count().div_ceil(8), 0);
                            classes
                                .iter()
                                .for_each(|c| sets[row + c.index() / 8] |= 1 << (c.0 % 8));
                            row
                        });
                        (opcode::SET, *row, next.0)
                    }
                },
                State::Split(first, second) => (opcode::SPLIT, first.index(), second.0),
                State::Look(look, next) => (opcode::LOOK, index_in(&mut looks, &look.0), next.0),
                State::Save(slot, next) => (opcode::SAVE, slot, next.0),
                State::Accept(pattern) => {
                    let lazy_rule = nfa.rules.get(pattern.index()).filter(|rule| rule.lazy);
                    (opcode::ACCEPT, pattern.index() + 1, lazy_rule.map_or(0, |rule| rule.end.0))
                }
                State::Fail => (opcode::FAIL, 0, 0),
            };
            states.extend_from_slice(&[code | (operand as u32) << opcode::BITS, next]);
        }
        for &(state, question) in self.automata.questions.iter().flatten() {
            states[2 * state.index()] = opcode::ASK | (question as u32) << opcode::BITS;
        }
        let (before, after) = (&alphabet.before, &alphabet.after);
        let pairs =
            before.of_class.iter().zip(&after.of_class).chain([(&before.edge, &after.edge)]);
        let contexts =
            bytes(&pairs.map(|(&behind, &ahead)| behind as u8 | (ahead as u8) << 4).into_vec());
        let is_compact = states.iter().all(|&half| half <= u16::MAX.into());
        let (states, sets, looks) = (
            packed(&states, if is_compact { 2 } else { 4 }),
            bytes(&sets),
            list(&looks, &|look| format!("{look:#x}")),
        );
        let fields = format!(
            "states: {states}, is_compact: {is_compact}, \
             sets: {sets}, contexts: {contexts}, looks: &[{looks}]"
        );
        let (alphabet, start, fingerprint) = (self.alphabet(), nfa.start.0, fingerprint(&fields));
        let value = format!(
            "&Nfa {{ alphabet: {alphabet}, {fields}, start: {start}, \
             fingerprint: {fingerprint:#x} }}"
        );
        self.define("NFA", "Nfa", value)
    }

    /// `PikeVm`.
    pub(super) fn pike_vm(&mut self) -> Result<String, Error> {
        if let Some(known) = self.known("PIKE_VM") {
            return Ok(known);
        }
        let (storage, searching) = (self.automata.storage()?, self.automata.searching);
        let has_arounds = searching.is_some() || self.automata.questions.is_some();
        let batch = storage.batch(self.automata.slots).max(if has_arounds { 2 } else { 1 });
        // With look-around, a thread may also have to note the state in which it matched.
        let slots = storage.width * batch.max(if searching.is_some() { 3 } else { 1 });
        let least = if self.compiler.caches() { SMALL_ARRAY / 4 } else { 16 };
        let rounded = |length: usize| {
            if length <= SMALL_ARRAY { length.next_power_of_two().max(least) } else { length }
        };
        let [states, depth, width, slots] =
            [storage.states, storage.depth, storage.width, slots].map(rounded);
        let obligations = optional(searching.map(|searching| {
            let rows = searching
                .open
                .iter()
                .flat_map(|one| [one.state.0, one.opposite.0, one.met.0])
                .into_vec();
            format!("Obligations({})", cells(&rows, 4))
        }));
        let (nfa, longest) = (self.nfa(), self.automata.preference == Preference::Longest);
        let value = format!(
            "&PikeVm {{ nfa: {nfa}, longest: {longest}, obligations: {obligations}, \
             batch: {batch}, scratch: scratch::<{states}, {depth}, {width}, {slots}> }}"
        );
        Ok(self.define("PIKE_VM", "PikeVm", value))
    }

    /// The `PikeVm` that keeps an iteration linear, unless it would need too much stack.
    pub(super) fn memoizing_pike_vm(&mut self) -> Option<String> {
        self.automata
            .storage()
            .is_ok_and(|storage| storage.is_roomy)
            .then(|| self.pike_vm().ok())?
    }

    /// The `Engine` that runs the NFA with ordered threads.
    pub(super) fn ordered(&mut self) -> Result<String, Error> {
        let vm = self.pike_vm()?;
        Ok(if self.compiler.caches() { format!("&LazyDfa({vm})") } else { vm })
    }

    /// The type and the value of the engine that runs the NFA with a set of threads.
    pub(super) fn unordered(&mut self, extent: Extent) -> (String, String) {
        let (width, bits) = (self.bit_words(), self.bits(extent));
        if self.compiler.caches() {
            (format!("LazyBits<{width}>"), format!("&LazyBits(BitVector::<{width}>({bits}))"))
        } else {
            (format!("BitVector<{width}>"), format!("&BitVector::<{width}>({bits})"))
        }
    }

    /// The words in a set of threads.
    pub(super) fn bit_words(&self) -> usize {
        self.automata.nfa.states.len().div_ceil(64)
    }

    /// `Bits`.
    pub(super) fn bits(&mut self, extent: Extent) -> String {
        let searches = extent == Extent::Anywhere;
        let name = if searches { "SEARCH_BITS" } else { "FULL_BITS" };
        if let Some(known) = self.known(name) {
            return known;
        }
        let (nfa, alphabet) = (&self.automata.nfa, &self.compiler.pipeline.alphabet);
        let [silent, shifts, jumps] = masks(nfa, alphabet).map(|mask| words(&mask));
        // Only a stream asks whether it is dead.
        let live = if self.compiler.interface == Interface::Typed {
            live_contexts(nfa, alphabet, !searches)
        } else {
            Vec::new()
        };
        let at_start = live.get(nfa.start.index()).copied().unwrap_or(0);
        let can_start = searches
            && alphabet.before.of_class.iter().any(|&behind| at_start >> behind as u8 & 1 == 1);
        let (nfa, live, start_contexts) =
            (self.nfa(), bytes(&live), if can_start { u8::MAX } else { 0 });
        let value = format!(
            "&Bits {{ nfa: {nfa}, silent: {silent}, shifts: {shifts}, jumps: {jumps}, \
             live: {live}, searches: {searches}, start_contexts: {start_contexts} }}"
        );
        self.define(name, "Bits", value)
    }
}

/// What tells an NFA from every other in the cache of the lazy DFA.
fn fingerprint(fields: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(fields.as_bytes());
    hasher.finish()
}

/// The silent states, the steps to the next lower state by class, and the other steps.
fn masks(nfa: &Nfa, alphabet: &Alphabet) -> [Vec<u64>; 3] {
    let width = nfa.states.len().div_ceil(64);
    let shift_words =
        Some(width * alphabet.class_count()).filter(|&words| words <= MOST_SHIFT_WORDS);
    let [mut silent, mut shifts, mut jumps] =
        [width, shift_words.unwrap_or(0), width].map(|words| vec![0; words]);
    for (id, state) in nfa.states.iter().enumerate() {
        let (word, bit) = (id / 64, 1 << (id % 64));
        match state {
            State::Step(set, next) if next.index() + 1 == id && shift_words.is_some() => {
                alphabet.sets()[set.index()]
                    .iter()
                    .for_each(|class| shifts[class.index() * width + word] |= bit);
            }
            State::Step(..) => jumps[word] |= bit,
            State::Split(..) | State::Look(..) | State::Save(..) => silent[word] |= bit,
            State::Accept(_) | State::Fail => {}
        }
    }
    [silent, shifts, jumps]
}
