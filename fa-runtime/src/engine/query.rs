//! The questions that an engine can answer, and their answers.

use core::panic::RefUnwindSafe;

use super::{Dfa, Literals, PikeVm, TwoWay, Words};

/// The position in a slot whose group took no part in a match.
pub const UNSET: usize = usize::MAX;

/// Finds where a match is.
pub trait Engine: Sync + RefUnwindSafe {
    /// An engine that knows of groups also fills in `slots`, if there are any. Slots `2 * n` and
    /// `2 * n + 1` are the ends of group `n`. Without a match, they are left in any state.
    fn run(&self, query: &Query<'_>, slots: &mut [usize]) -> Outcome;

    /// What it runs, for a search in a reader.
    fn kind(&self) -> EngineKind<'_> {
        EngineKind::Other
    }
}

/// An [`Engine`] as its own type. Code that needs this is linked only where it is called, which a
/// method of the trait would not be.
#[allow(missing_docs, reason = "each is the type that it holds")]
pub enum EngineKind<'e> {
    Dfa(&'e Dfa),
    TwoWay(&'e TwoWay),
    Literals(&'e Literals),
    Words(&'e Words),
    PikeVm(&'e PikeVm),
    Other,
}

/// Says yes or no to a whole haystack, with less to set up than an [`Engine`] has. It is made for
/// one question: whether that is a match, or whether it has one.
pub trait Recognizer: Sync + RefUnwindSafe {
    /// 0 for no, or else the number of the first pattern that matches, plus one.
    fn recognize(&self, haystack: &[u8]) -> u32;
}

/// Says which patterns of a set match.
pub trait Collector: Sync + RefUnwindSafe {
    /// Sets the bit of each of its patterns that matches from `from` on. Says whether that has
    /// settled the whole set, so that no later collector is needed.
    fn collect(&self, haystack: &[u8], from: usize, hits: &mut [u64]) -> bool;
}

/// What an [`Engine`] is asked.
#[derive(Clone, Copy)]
pub struct Query<'h> {
    /// All of the haystack, since assertions see what comes before `from`.
    pub haystack: &'h [u8],
    /// The first place where a match may start. It is not past the end.
    pub from: usize,
    /// Where else it may start and end.
    pub scope: Scope,
    /// How much has to be known of it.
    pub want: Want,
    /// The state to begin in, for an automaton with several ways in.
    pub entry: Option<u32>,
}

/// Which matches a query is about.
#[derive(Clone, Copy)]
pub enum Scope {
    /// Those that start at `from`.
    Anchored,
    /// Those that start at `from` or later.
    Unanchored {
        /// Past this, the engine may stop wherever no match is under way.
        until: usize,
    },
    /// Those that start at `from`, and end at a given place.
    Exactly {
        /// That place.
        end: usize,
    },
}

/// How much the caller needs to know of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Want {
    /// Only that there is one, so an engine may stop at the first that it sees.
    Existence,
    /// Where the preferred one starts and ends.
    Span,
}

impl<'h> Query<'h> {
    /// The query for the span of the preferred match in `scope`.
    #[inline(always)]
    pub const fn new(haystack: &'h [u8], from: usize, scope: Scope) -> Self {
        Self { haystack, from, scope, want: Want::Span, entry: None }
    }
}

impl Scope {
    /// To the end of the haystack.
    pub(crate) const EVERYWHERE: Self = Self::Unanchored { until: usize::MAX };
}

/// A match.
#[derive(Clone, Copy, Debug)]
// No two positions that are copied together are neighbours, or they would be read as one wide piece
// just after they were written apart, which stalls the processor.
#[repr(C)]
pub struct Found {
    /// The byte after its last.
    pub end: usize,
    /// Its first byte.
    pub start: usize,
    /// Its pattern's number plus one.
    pub verdict: u32,
    /// How far the engine read, to learn that there is no better match. If it saw the haystack's
    /// end, this is at least there.
    pub read_to: usize,
}

impl Found {
    /// A match of the only pattern, past which nothing was read.
    #[inline(always)]
    pub(crate) const fn exactly(start: usize, end: usize) -> Self {
        Self { start, end, verdict: 1, read_to: end }
    }
}

/// How a run ended.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// With a match.
    Found(Found),
    /// An unanchored run stopped here, past its `until`. No match starts before this.
    Idle(usize),
    /// There is no match. The engine read to here.
    Nothing(usize),
}

impl Outcome {
    /// The match, if there is one.
    #[inline(always)]
    pub const fn found(self) -> Option<Found> {
        if let Self::Found(found) = self { Some(found) } else { None }
    }

    /// How far the engine read.
    #[inline(always)]
    pub const fn read_to(self) -> usize {
        let (Self::Found(Found { read_to, .. }) | Self::Idle(read_to) | Self::Nothing(read_to)) =
            self;
        read_to
    }

    /// The verdict and the end of a lexer's token at `at`, which it moves as far as the engine
    /// read.
    #[inline(always)]
    pub fn token(self, at: &mut usize) -> (u32, usize) {
        let start = core::mem::replace(at, self.read_to());
        self.found().map_or((0, start), |found| (found.verdict, found.end))
    }

    /// The end of a run that read to `read_to`. The verdict 0 is no match.
    #[inline(always)]
    pub const fn of(verdict: u32, start: usize, end: usize, read_to: usize) -> Self {
        if verdict == 0 {
            Self::Nothing(read_to)
        } else {
            Self::Found(Found { start, end, verdict, read_to })
        }
    }
}
