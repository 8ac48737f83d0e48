//! The states that have been built, of any number of patterns.
//!
//! A state is the index of its words: its [`Status`], a target for each class and for the edge,
//! where its links are, and its key after that key's length. A target of 0 has yet to be built.

use super::subset::{Keep, Key, NONE, Scratch};
use crate::engine::fallback::nfa::Nfa;

const WORDS: usize = if cfg!(fa_small_cache) { 1 << 9 } else { 3 << 18 };
/// So many words past those are never used, and spare a bounds check.
const MOST_CLASSES: usize = 1 << 16;
/// It is at most half full.
const SLOTS: usize = if cfg!(fa_small_cache) { 1 << 6 } else { 1 << 17 };
/// The steps of a run that can be followed back.
pub(super) const TRAIL: usize = if cfg!(fa_small_cache) { 1 << 4 } else { 1 << 15 };
/// The steps that a machine with a price can build before it has read anything.
const CREDIT: usize = if cfg!(fa_small_cache) { 1 << 3 } else { 1 << 14 };

/// An NFA, and the question that its DFA answers.
#[derive(Clone, Copy)]
pub(super) struct Machine {
    pub(super) nfa: &'static Nfa,
    pub(super) keep: Keep,
    /// How many bytes it has to read for each step that it builds. That is 0 where simulating a
    /// step would be no cheaper.
    pub(super) price: usize,
}

impl Machine {
    /// From a state to the word that says where its links are.
    #[inline(always)]
    fn past_row(self) -> usize {
        1 + self.nfa.contexts.len()
    }

    fn account(self) -> usize {
        core::ptr::from_ref(self.nfa).addr() / size_of::<Nfa>() % ACCOUNTS
    }
}

/// The verdict of a state, above a few flags. A flag is set for what is usual, so that the zeros at
/// index 0 stop a run as well.
#[derive(Clone, Copy)]
pub(super) struct Status(u32);

impl Status {
    /// It reports no match, and a match is still possible.
    pub(super) const QUIET: u32 = 1;
    /// It has threads, or can begin none.
    pub(super) const BUSY: u32 = 2;
    /// A match is still possible.
    pub(super) const ALIVE: u32 = 4;
    /// As the fields of [`Beginning`](super::subset::Beginning).
    pub(super) const NEW: u32 = 8;
    pub(super) const NOTED: u32 = 16;

    fn of(key: &Key<'_>) -> Self {
        let verdict = key.verdicts.first().copied().unwrap_or(0);
        let is_alive = key.begin != NONE || !key.threads.is_empty();
        let is_busy = key.begin == NONE || !key.threads.is_empty();
        let flag = |flag: u32, is_set: bool| if is_set { flag } else { 0 };
        Self(
            verdict << 5
                | flag(Self::NEW, key.beginning.is_new)
                | flag(Self::NOTED, key.beginning.match_is_noted)
                | flag(Self::QUIET, is_alive && verdict == 0)
                | flag(Self::BUSY, is_busy)
                | flag(Self::ALIVE, is_alive),
        )
    }

    #[inline(always)]
    pub(super) fn has(self, flags: u32) -> bool {
        self.0 & flags == flags
    }

    #[inline(always)]
    pub(super) fn verdict(self) -> u32 {
        self.0 >> 5
    }
}

const ACCOUNTS: usize = 64;

pub(super) struct Cache {
    pub(super) words: [u32; WORDS + MOST_CLASSES],
    /// The last word that is in use.
    last: usize,
    /// Where each key is, by its hash, with open addressing.
    slots: [u32; SLOTS],
    states: usize,
    /// How often it has been cleared, which makes every state's index void.
    pub(super) clearings: usize,
    /// The bytes that machines with a price have yet to read. Several may share an account.
    debts: [usize; ACCOUNTS],
    /// A ring of the last steps of a run: the state, and the class with the symbol's length above
    /// it.
    pub(super) trail: [[u32; 2]; TRAIL],
    pub(super) scratch: Scratch,
}

impl Cache {
    #[allow(clippy::large_const_arrays, reason = "it only fills a static")]
    pub(super) const EMPTY: Self = Self {
        words: [0; WORDS + MOST_CLASSES],
        last: 0,
        slots: [0; SLOTS],
        states: 0,
        clearings: 0,
        debts: [0; ACCOUNTS],
        trail: [[0; 2]; TRAIL],
        scratch: Scratch::EMPTY,
    };

    /// The class is added to the address first, so that a run waits only for the load.
    #[inline(always)]
    pub(super) fn target(&self, state: usize, class: usize) -> usize {
        let column = &self.words[1 + class % MOST_CLASSES..][..WORDS];
        column.get(state).map_or(0, |&target| target as usize)
    }

    #[inline(always)]
    pub(super) fn status(&self, state: usize) -> Status {
        Status(self.word(state))
    }

    /// 0 past the end, where no caller reads.
    #[inline(always)]
    pub(super) fn word(&self, index: usize) -> u32 {
        match self.words[..WORDS].get(index) {
            Some(&word) => word,
            None => {
                core::hint::cold_path();
                0
            }
        }
    }

    #[inline(always)]
    pub(super) fn key(&self, machine: Machine, state: usize) -> Key<'_> {
        Key::of(key_words(&self.words, machine, state))
    }

    /// The word that says where the links of `state` are.
    #[inline(always)]
    pub(super) fn links_word(machine: Machine, state: usize) -> usize {
        state + machine.past_row()
    }

    /// The state with this key, or else the slot for it.
    #[inline(always)]
    pub(super) fn find(&self, machine: Machine, key: &[u32]) -> Result<usize, usize> {
        let mix = |hash: u64, &word: &u32| {
            (hash.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mut slot = (key.iter().fold(0, mix) >> 40) as usize;
        loop {
            slot %= SLOTS;
            let key_at = self.slots[slot] as usize;
            if key_at == 0 {
                return Err(slot);
            }
            if self.word(key_at) as usize == key.len()
                && self.words[key_at + 1..][..key.len()].iter().zip(key).all(|(a, b)| a == b)
            {
                return Ok(key_at - 1 - machine.past_row());
            }
            slot += 1;
        }
    }

    /// The state whose key is in the scratch. If there is no room for it, all others go.
    #[inline(never)]
    pub(super) fn intern(&mut self, machine: Machine) -> Option<usize> {
        let size = machine.past_row() + 2 + self.scratch.key.all().len();
        loop {
            let slot = match self.find(machine, self.scratch.key.all()) {
                Ok(state) => return Some(state),
                Err(slot) => slot,
            };
            let Some(state) = self.allocate(size).filter(|_| 2 * self.states < SLOTS) else {
                self.make_room()?;
                continue;
            };
            let key = self.scratch.key.all();
            let key_at = state + machine.past_row() + 1;
            self.words[state] = Status::of(&Key::of(key)).0;
            self.words[key_at] = key.len() as u32;
            self.words[key_at + 1..][..key.len()].copy_from_slice(key);
            (self.slots[slot], self.states) = (key_at as u32, self.states + 1);
            return Some(state);
        }
    }

    /// The first of `size` new words, which are zeros.
    pub(super) fn allocate(&mut self, size: usize) -> Option<usize> {
        let start = self.last + 1;
        self.words[..WORDS].get_mut(start..start + size)?.fill(0);
        self.last += size;
        Some(start)
    }

    /// Forgets every state. `None` if there is none to forget.
    pub(super) fn make_room(&mut self) -> Option<()> {
        let had_states = self.states > 0;
        self.slots.fill(0);
        (self.last, self.states, self.clearings) = (0, 0, self.clearings.wrapping_add(1));
        had_states.then_some(())
    }

    /// Takes the step from `state` on `class` in the scratch.
    pub(super) fn step(&mut self, machine: Machine, state: usize, class: usize) -> Option<()> {
        let key = Key::of(key_words(&self.words, machine, state));
        self.scratch.step(machine.nfa, machine.keep, &key, class)
    }

    /// Builds the target of `state` on `class`. `None` leaves the search to simulation.
    #[cold]
    pub(super) fn build(&mut self, machine: Machine, state: usize, class: usize) -> Option<usize> {
        let debt = &mut self.debts[machine.account()];
        if machine.price > 0 && *debt > CREDIT * machine.price {
            return None;
        }
        *debt += machine.price;
        let clearings = self.clearings;
        self.step(machine, state, class)?;
        let target = self.intern(machine)?;
        if self.clearings == clearings {
            self.words[state + 1 + class] = target as u32;
        }
        Some(target)
    }

    /// Credits `machine` with `bytes` that have been read, by the DFA or in its place.
    #[inline(always)]
    pub(super) fn credit(&mut self, machine: Machine, bytes: usize) {
        if machine.price > 0 {
            let debt = &mut self.debts[machine.account()];
            *debt = debt.saturating_sub(bytes);
        }
    }
}

#[inline(always)]
fn key_words(words: &[u32], machine: Machine, state: usize) -> &[u32] {
    let length = state + machine.past_row() + 1;
    &words[length + 1..][..words[length] as usize]
}
