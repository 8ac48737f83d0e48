//! A DFA as a table, which spares the mispredicted branches of a `match`.

use crate::alphabet::Alphabet;
use crate::cells::Table;
use crate::engine::Recognizer;
use crate::vector::Scan;

/// The state that every DFA ends in when no match is possible.
pub(super) const DEAD: usize = 0;

/// A DFA over the classes of an alphabet.
pub struct Dfa {
    /// Its letters.
    pub alphabet: &'static Alphabet,
    /// How many states and classes it has.
    pub size: [u16; 2],
    /// A column with a cell for each state: for each class its targets, then its verdicts if the
    /// haystack ends there, then those of `matched`. Last comes the start state beside each
    /// class, if that matters.
    pub cells: Table,
    /// The start state at the haystack's edge, and the one elsewhere. That is `u16::MAX` if it
    /// depends on the class beside it.
    pub starts: (u16, u16),
    /// What its states mean to a search.
    pub kinds: Kinds,
    /// For each accelerated state, a scan for the bytes that can make it leave.
    pub accelerators: &'static [&'static dyn Scan],
}

/// The states of a searching DFA are sorted by kind, so that one comparison tells a state's kind.
/// These are the last states of the kinds, in order:
///
/// 1. Conclusive: the dead state, and those that report a match after which no other can come.
/// 2. Matching: the others that report a match.
/// 3. Accelerated: nearly all text leaves them as they are, as in `.*`. The first few of them may
///    be the last few matching ones.
/// 4. Idle: no match is under way.
#[derive(Clone, Copy)]
pub struct Kinds(pub u16, pub u16, pub u16, pub u16);

impl Dfa {
    #[inline(always)]
    const fn cell(&self, column: usize, state: usize) -> usize {
        self.cells.get(column * self.size[0] as usize + state)
    }

    #[inline(always)]
    pub(crate) const fn next(&self, state: usize, class: usize) -> usize {
        self.cells.in_column(class * self.size[0] as usize, state)
    }

    /// [`Self::next`], as a stream takes it.
    #[inline(always)]
    pub(crate) const fn step(&self, state: u32, symbol: char) -> u32 {
        self.next(state as usize, self.alphabet.class_of(symbol)) as u32
    }

    /// The verdict if the haystack ends in `state`.
    #[inline(always)]
    pub(crate) const fn at_end(&self, state: usize) -> u32 {
        self.cell(self.size[1] as usize, state) as u32
    }

    /// The verdict of the match that ended just before the symbol that led to `state`.
    ///
    /// A search learns of a match one symbol late, since an assertion may have to see that symbol.
    /// So `a+` on `aab` learns of 0..1 from the second `a`, and of 0..2 from the `b`.
    #[inline(always)]
    pub(crate) const fn matched(&self, state: usize) -> u32 {
        self.cell(self.size[1] as usize + 1, state) as u32
    }

    /// The start state next to a symbol of `class`.
    #[inline(always)]
    pub(crate) const fn start_beside(&self, class: usize) -> usize {
        match self.starts.1 {
            u16::MAX => self.cell(self.size[1] as usize + 2, class),
            start => start as usize,
        }
    }

    /// The start state for a forward run from `from`.
    #[inline(always)]
    pub(crate) const fn start_at(&self, haystack: &[u8], from: usize) -> usize {
        match self.starts {
            (start, _) if from == 0 => start as usize,
            (_, start) if start != u16::MAX => start as usize,
            _ => self.start_beside(self.alphabet.class_once_before(haystack, from).0),
        }
    }

    #[inline(always)]
    pub(crate) const fn last_conclusive(&self) -> usize {
        self.kinds.0 as usize
    }

    #[inline(always)]
    pub(crate) const fn last_matching(&self) -> usize {
        self.kinds.1 as usize
    }

    #[inline(always)]
    pub(crate) const fn last_accelerated(&self) -> usize {
        self.kinds.2 as usize
    }

    #[inline(always)]
    pub(crate) const fn last_idle(&self) -> usize {
        self.kinds.3 as usize
    }

    /// The verdict on the whole of `haystack`, or for a DFA that searches, that of any match in it.
    #[inline(never)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        let (mut state, mut at) = (self.starts.0 as usize, 0);
        while at < haystack.len() {
            let (class, length) = self.alphabet.class_at(haystack, at);
            (state, at) = (self.next(state, class), at + length);
            if state <= self.last_matching() {
                return self.matched(state);
            }
        }
        self.at_end(state)
    }

    /// For a state that reports a match or is dead, or else for the one at the haystack's end.
    #[inline(always)]
    pub(crate) const fn has_detected(&self, state: usize) -> bool {
        (state != DEAD) & ((state <= self.last_matching()) | (self.at_end(state) != 0))
    }
}

impl Recognizer for Dfa {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}
