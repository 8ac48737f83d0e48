//! The states that have been built, of any number of patterns.
//!
//! A state is the index of its words: its [`Status`], a target for each class and for the edge,
//! where its links are, and its key after that key's length. A target of 0 has yet to be built.

use super::memory::List;
use super::subset::{Key, MatchKind, NONE, Scratch};
use crate::engine::Debt;
use crate::engine::nfa::states::Nfa;

const WORDS: usize = if cfg!(fa_small_cache) { 1 << 9 } else { 3 << 18 };

/// It is at most half full.
const SLOTS: usize = if cfg!(fa_small_cache) { 1 << 6 } else { 1 << 17 };
const FIRST_SLOTS: usize = 16;
/// The steps of a run that can be followed back.
pub(super) const TRAIL: usize = if cfg!(fa_small_cache) { 1 << 4 } else { 1 << 15 };
/// Enough for a match of 256 MiB.
const CHECKPOINTS: usize = 1 << 13;
/// The steps that a DFA can build before it has read anything.
const FREE_STEPS: usize = if cfg!(fa_small_cache) { 1 << 3 } else { 1 << 14 };

/// What the states of one DFA are built from.
#[derive(Clone, Copy)]
pub(super) struct Recipe {
    pub(super) nfa: &'static Nfa,
    pub(super) kind: MatchKind,
    /// What building a step costs, as the bytes that simulation would read in that time. It is 0
    /// for the Pike VM, which is no faster than building every step.
    pub(super) price: usize,
    /// Where the order of the threads means nothing, this sorts them, so that more keys are equal.
    /// It is a pointer so that other programs link no sort.
    pub(super) sort: Option<fn(&mut [u32])>,
}

impl Recipe {
    /// The words that a state has for its status and its targets.
    #[inline(always)]
    fn past_row(self) -> usize {
        1 + self.nfa.contexts.len()
    }

    fn account(self) -> usize {
        self.nfa.fingerprint as usize % ACCOUNTS
    }
}

/// The verdict of a state, above a few flags. A flag is set for what is usual, so that the zeros at
/// index 0 stop a run as well.
#[derive(Clone, Copy)]
pub(super) struct Status(u32);

impl Status {
    /// It reports no match, and a match is still possible.
    pub(super) const QUIET: u32 = 1;
    /// It is not idle: it has threads, or is anchored.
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

const ACCOUNTS: usize = 32;
const STARTS: usize = 16;

/// All that decides the first state of a run: the NFA's fingerprint, and the rest in one word.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Start(u64, u64);

impl Start {
    #[inline(always)]
    pub(super) fn new(recipe: Recipe, behind: u8, entry: u32, anchored: bool) -> Self {
        // The high bit tells it from the default.
        let flags = 1 << 31 | (recipe.kind as u64) << 4 | (anchored as u64) << 3 | behind as u64;
        Self(recipe.nfa.fingerprint, (entry as u64) << 32 | flags)
    }

    /// Its index in [`Cache::starts`].
    #[inline(always)]
    pub(super) fn place(self) -> usize {
        (self.0 ^ self.1 ^ self.1 >> 3 ^ self.1 >> 32) as usize % STARTS
    }
}

#[derive(Default)]
pub(super) struct Cache {
    /// The first is no part of any state.
    pub(super) words: List<u32, WORDS>,
    /// Where each key is, by its hash, with open addressing. Their number is a power of two.
    slots: List<u32, SLOTS>,
    /// Where each key is, in the order in which the states were built.
    keys: List<u32, { SLOTS / 2 }>,
    /// The start states of the last few runs, which are quicker to find here than by their keys.
    pub(super) starts: [(Start, usize); STARTS],
    /// How often it has been cleared, which makes every state's index void.
    pub(super) clearings: usize,
    /// What building has cost, less the bytes that were read. Several DFAs may share an account.
    debts: [Debt; ACCOUNTS],
    /// The first steps of a run: the state, and the class with the symbol's length above it.
    pub(super) trail: List<[u32; 2], TRAIL>,
    /// The state and the position at the start of each stretch of a match that is too long for
    /// that.
    pub(super) checkpoints: List<[usize; 2], CHECKPOINTS>,
    pub(super) scratch: Scratch,
}

impl Cache {
    /// The class is added to the address first, so that a run waits only for the load.
    #[inline(always)]
    pub(super) fn target(words: &[u32], state: usize, class: usize) -> usize {
        let column = if class < words.len() { words.split_at(1 + class).1 } else { &[] };
        if state < column.len() { column[state] as usize } else { 0 }
    }

    #[inline(always)]
    pub(super) fn status(words: &[u32], state: usize) -> Status {
        Status(if state < words.len() { words[state] } else { 0 })
    }

    /// 0 past the end, where no caller reads.
    #[inline(always)]
    pub(super) fn word(&self, index: usize) -> u32 {
        match self.words.get(index) {
            Some(&word) => word,
            None => {
                crate::polyfill::cold_path();
                0
            }
        }
    }

    #[inline(always)]
    pub(super) fn key(&self, recipe: Recipe, state: usize) -> Key<'_> {
        Key::of(key_words(&self.words, Self::links_word(recipe, state) + 1))
    }

    /// The word that says where the links of `state` are.
    #[inline(always)]
    pub(super) fn links_word(recipe: Recipe, state: usize) -> usize {
        state + recipe.past_row()
    }

    /// The state with this key, if it has been built.
    fn find(&self, recipe: Recipe, key: &[u32]) -> Option<usize> {
        let mut slot = hash(key);
        loop {
            slot &= self.slots.len().wrapping_sub(1);
            let key_at = self.slots.get(slot).map_or(0, |&key_at| key_at as usize);
            if key_at == 0 {
                return None;
            }
            if self.word(key_at) as usize == key.len()
                && self.words[key_at + 1..][..key.len()].iter().zip(key).all(|(a, b)| a == b)
            {
                return Some(key_at - 1 - recipe.past_row());
            }
            slot += 1;
        }
    }

    /// The state whose key is in the scratch. If there is no room for it, all others go.
    #[inline(never)]
    pub(super) fn intern(&mut self, recipe: Recipe) -> Option<usize> {
        if let Some(state) = self.find(recipe, &self.scratch.key) {
            return Some(state);
        }
        self.add_state(recipe).or_else(|| {
            self.make_room()?;
            self.add_state(recipe)
        })
    }

    fn add_state(&mut self, recipe: Recipe) -> Option<usize> {
        if 2 * self.keys.len() >= self.slots.len() {
            self.double_slots()?;
        }
        let state = self.allocate(recipe.past_row() + 1)?;
        let (key, key_at) = (&self.scratch.key, self.words.len() as u32);
        self.words[state] = Status::of(&Key::of(key)).0;
        self.words.push(key.len() as u32)?;
        self.words.append(key)?;
        self.keys.push(key_at)?;
        place(&mut self.slots, key, key_at);
        Some(state)
    }

    fn double_slots(&mut self) -> Option<()> {
        self.slots.grow_to((2 * self.slots.len()).max(FIRST_SLOTS), 0)?;
        self.slots.fill(0);
        for &key_at in self.keys.iter() {
            place(&mut self.slots, key_words(&self.words, key_at as usize), key_at);
        }
        Some(())
    }

    /// The first of `size` new words, which are zeros.
    pub(super) fn allocate(&mut self, size: usize) -> Option<usize> {
        let start = self.words.len().max(1);
        self.words.grow_to(start + size, 0).map(|()| start)
    }

    /// Forgets every state. `None` if there is none to forget.
    pub(super) fn make_room(&mut self) -> Option<()> {
        let had_states = !self.keys.is_empty();
        self.slots.fill(0);
        self.words.clear();
        self.starts = Default::default();
        self.keys.clear();
        self.clearings = self.clearings.wrapping_add(1);
        had_states.then_some(())
    }

    /// Takes the step from `state` on `class` in the scratch.
    pub(super) fn step(&mut self, recipe: Recipe, state: usize, class: usize) -> Option<()> {
        let key = Key::of(key_words(&self.words, Self::links_word(recipe, state) + 1));
        self.scratch.step(recipe, &key, class)
    }

    /// Builds the target of `state` on `class`. `None` leaves the search to simulation.
    #[cold]
    pub(super) fn build(&mut self, recipe: Recipe, state: usize, class: usize) -> Option<usize> {
        let debt = &mut self.debts[recipe.account()];
        if recipe.price > 0 && debt.exceeds(FREE_STEPS * recipe.price) {
            return None;
        }
        debt.charge(recipe.price);
        let clearings = self.clearings;
        self.step(recipe, state, class)?;
        let target = self.intern(recipe)?;
        if self.clearings == clearings {
            self.words[state + 1 + class] = target as u32;
        }
        Some(target)
    }

    /// Repays the debt of `recipe` with `bytes` that have been read, by its DFA or in its place.
    pub(super) fn repay(&mut self, recipe: Recipe, bytes: usize) {
        self.debts[recipe.account()].repay(bytes);
    }
}

#[inline(always)]
fn key_words(words: &[u32], key_at: usize) -> &[u32] {
    &words[key_at + 1..][..words[key_at] as usize]
}

#[inline(always)]
fn hash(key: &[u32]) -> usize {
    let mix = |hash: u64, &word: &u32| {
        (hash.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    (key.iter().fold(0, mix) >> 40) as usize
}

/// Puts `key_at` into the first free slot for `key`.
fn place(slots: &mut [u32], key: &[u32], key_at: u32) {
    let (mut slot, last) = (hash(key), slots.len() - 1);
    while slots[slot & last] != 0 {
        slot += 1;
    }
    slots[slot & last] = key_at;
}
