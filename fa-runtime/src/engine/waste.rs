//! Keeps a whole iteration linear, although each search may read far past its match.
//!
//! `.*[^A-Z]|[A-Z]` on `AAAA…` reads to the end for each `A`. But a search that reads on and finds
//! nothing better has proved that the threads which it had at the match's end are doomed on this
//! haystack. A careful search takes those along, and drops any thread that meets one. No state is
//! then tried at one position twice. It is slow, so it is used only while much has been read in
//! vain.

use crate::layout::DOOMED_WORDS as WORDS;

/// How much may be read in vain before searches are careful: so many bytes however short the
/// haystack, and so many times its length and the distance that the iteration has come.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub(crate) bytes: usize,
    pub(crate) passes: usize,
}

impl Allowance {
    /// For a careful search by ordered threads, which is very slow.
    pub(crate) const OF_THREADS: Self = Self { bytes: 1 << 14, passes: 8 };
}

/// What an iteration has read in vain, and has learnt by it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Waste {
    bytes: usize,
    pub(crate) doomed: Option<Doomed>,
    /// How far the look-behinds have read, which would otherwise read it all again.
    pub(crate) tracked: Tracked,
}

/// A position, and the state of a tracker there.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tracked {
    pub(crate) at: usize,
    pub(crate) state: u32,
}

impl Waste {
    /// That of an iteration that has not begun.
    pub const NONE: Self = Self { bytes: 0, doomed: None, tracked: Tracked { at: 0, state: 0 } };

    /// Notes a run that read to `read_to`, after which the next starts at `end`.
    #[inline(always)]
    pub fn note(&mut self, end: usize, read_to: usize) {
        self.bytes = self.bytes.saturating_add(read_to.saturating_sub(end));
    }

    /// Whether the search from `at` has to be careful.
    #[inline(always)]
    pub(crate) fn is_past(&self, allowance: Allowance, haystack: &[u8], at: usize) -> bool {
        if self.bytes <= allowance.bytes {
            return false;
        }
        crate::polyfill::cold_path();
        self.bytes / allowance.passes > haystack.len().saturating_add(at)
    }
}

/// States from which no match can be reached, if they are entered at `at`.
///
/// An NFA of up to 1,024 states has a bit for each. Otherwise the first 32 are listed.
#[derive(Clone, Copy, Debug)]
pub struct Doomed {
    pub(crate) at: usize,
    words: [u32; WORDS],
    /// How many are listed, unless they are bits.
    listed: Option<u8>,
}

impl Doomed {
    pub(crate) fn new(at: usize, nfa_size: usize, states: impl Iterator<Item = u32>) -> Self {
        let mut words = [0; WORDS];
        if nfa_size <= 32 * WORDS {
            states.for_each(|state| words[state as usize / 32 % WORDS] |= 1 << (state % 32));
            return Self { at, words, listed: None };
        }
        let count = words.iter_mut().zip(states).map(|(word, state)| *word = state).count();
        Self { at, words, listed: Some(count as u8) }
    }

    /// An empty list.
    #[inline(always)]
    pub(crate) fn listing(at: usize) -> Self {
        Self { at, words: [0; WORDS], listed: Some(0) }
    }

    /// The states of a list.
    #[inline(always)]
    pub(crate) fn listed(&self) -> &[u32] {
        &self.words[..self.listed.map_or(0, usize::from).min(WORDS)]
    }

    /// Whether a list has `state`.
    #[inline(always)]
    pub(crate) fn has(&self, state: u32) -> bool {
        #[allow(clippy::manual_contains, reason = "that is made for long lists")]
        self.listed().iter().any(|&other| other == state)
    }

    /// Adds `state` to a list, unless it is there.
    #[inline(always)]
    pub(crate) fn add(&mut self, state: u32) {
        let count = self.listed().len();
        if count < WORDS && !self.has(state) {
            (self.words[count], self.listed) = (state, Some(count as u8 + 1));
        }
    }

    /// Moves a list of a DFA's states on to `at`. Those that die are dropped.
    #[inline(always)]
    pub(crate) fn step(&mut self, at: usize, next: impl Fn(u32) -> u32) {
        let count = self.listed().len();
        (self.at, self.listed) = (at, Some(0));
        for index in 0..count {
            let state = next(self.words[index]);
            if state != 0 {
                self.add(state);
            }
        }
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = u32> {
        let listed = self.listed().iter().copied();
        let words = (0..).step_by(32).zip(self.words).filter(|_| self.listed.is_none());
        listed.chain(words.flat_map(|(base, word): (u32, u32)| {
            let rest = core::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            rest.take_while(|&word| word != 0).map(move |word| base + word.trailing_zeros())
        }))
    }
}
