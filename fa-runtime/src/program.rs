//! A pattern as data: the tables that the macro has built, and the engines that run them.

use crate::cells::Cells;
use crate::engine::{
    Collector, Engine, Found, Literals, Nfa, Query, Recognizer, Scope, UNSET, Want,
};
use crate::haystack::Haystack;
use crate::search::{Cursor, Strategy, StrategyKind, Test};

/// All that a pattern can be asked. A typed pattern takes one part at a time from it while
/// compiling, so a binary has only the tables and engines of the methods that are called.
pub struct Program {
    /// The pattern as written.
    pub source: &'static str,
    /// The name of each group, from group 0 on.
    pub names: &'static [Option<&'static str>],
    /// How many groups take part in a match, if that is always the same.
    pub static_count: Option<u32>,
    /// For `is_full_match`. A pattern of `compat`, which is seldom asked that, has none if the
    /// engine of its search can tell.
    pub full: Option<&'static dyn Recognizer>,
    /// For `is_match`.
    pub test: Test,
    /// For `find`, and all that is built on it.
    pub search: &'static dyn Strategy,
    /// For `captures`, unless there is only group 0.
    pub groups: Option<&'static GroupFinder>,
    /// For `find_in`, if a search has to attend to look-around.
    pub look_around: Option<&'static LookAround>,
}

/// What a search in a reader has to know of a pattern's look-around.
pub struct LookAround {
    /// The NFA that searches for it, unless it has been kept apart.
    pub nfa: Option<&'static Nfa>,
    /// How many symbols before a match an oracle can read.
    pub reach: usize,
    /// Whether it has groups, which may end later than the match is settled.
    pub has_groups: bool,
}

/// The same for a set of patterns.
pub struct SetProgram {
    /// The patterns as written.
    pub sources: &'static [&'static str],
    /// For `is_match`.
    pub test: Test,
    /// For `find`.
    pub search: &'static dyn Strategy,
    /// For `matches`. Each is a pass over the haystack.
    pub anywhere: &'static [&'static dyn Collector],
    /// For `full_matches`.
    pub full: &'static [&'static dyn Collector],
}

impl SetProgram {
    /// That of the set with no patterns.
    pub(crate) const EMPTY: Self = Self {
        sources: &[],
        test: Test::BY_SEARCH,
        search: &Literals(&[]),
        anywhere: &[],
        full: &[],
    };
}

/// Finds the groups of a match.
pub struct GroupFinder {
    /// A search whose engines fill in the slots as they go, where they can.
    pub one_pass: Option<&'static dyn Strategy>,
    /// It fills them in for a match whose ends are known. It is not needed if `offsets` has them
    /// all.
    pub between: Option<&'static dyn Engine>,
    /// For each slot that no engine notes: itself, a slot that is noted, and the signed distance
    /// from that one.
    pub offsets: Cells<4>,
    /// Whether it is so thin that a typed pattern gains from having it compiled into each call.
    pub is_inlined: bool,
}

impl GroupFinder {
    /// Fills in the `slots` of the match from `start` to `end`. Without `between`, it takes for
    /// granted that there is one.
    #[inline(always)]
    pub fn fill(
        &self,
        haystack: &[u8],
        start: usize,
        end: usize,
        slots: &mut [usize],
    ) -> Option<()> {
        if let Some(engine) = self.between {
            let query = Query::new(haystack, start, Scope::Exactly { end });
            engine.run(&query, slots).found().filter(|found| found.end == end)?;
        }
        slots.get_mut(..2)?.copy_from_slice(&[start, end]);
        add_offsets(self.offsets, slots);
        Some(())
    }
}

/// Fills in the `slots` that [`GroupFinder::offsets`] has.
#[inline(always)]
pub const fn add_offsets(offsets: Cells<4>, slots: &mut [usize]) {
    let mut row = 0;
    while row < offsets.count() / 3 {
        let (slot, noted) = (offsets.get(3 * row) as usize, offsets.get(3 * row + 1) as usize);
        if slot < slots.len() && noted < slots.len() {
            slots[slot] =
                slots[noted].wrapping_add_signed(offsets.get(3 * row + 2) as i32 as isize);
        }
        row += 1;
    }
}

/// The parts of a [`Program`] that `captures` needs.
#[derive(Clone, Copy)]
pub(crate) struct Capturing {
    pub(crate) search: &'static dyn Strategy,
    pub(crate) is_one_pass: bool,
    pub(crate) groups: Option<&'static GroupFinder>,
}

impl Program {
    #[inline(always)]
    pub(crate) fn is_match(&self, haystack: &[u8]) -> bool {
        self.test.passes_by(haystack, || self.test_verdict(haystack))
    }

    #[inline(never)]
    fn test_verdict(&self, haystack: &[u8]) -> u32 {
        self.test.verdict(haystack, self.search)
    }

    pub(crate) fn is_full_match(&self, haystack: &[u8]) -> bool {
        let engine = match (self.full, self.search.kind()) {
            (Some(full), _) => return full.recognize(haystack) != 0,
            (_, StrategyKind::Anchored(engine)) => engine,
            (_, StrategyKind::Prefiltered(search)) => search.anchored.unwrap_or(search.unanchored),
            _ => return false,
        };
        let query = Query::new(haystack, 0, Scope::Exactly { end: haystack.len() });
        engine.run(&query, &mut []).found().is_some_and(|found| found.end == haystack.len())
    }

    #[inline(always)]
    pub(crate) const fn capturing(&self) -> Capturing {
        let groups = self.groups;
        match groups {
            Some(&GroupFinder { one_pass: Some(search), .. }) => {
                Capturing { search, is_one_pass: true, groups }
            }
            _ => Capturing { search: self.search, is_one_pass: false, groups },
        }
    }
}

impl Capturing {
    /// Fills in the `slots` of the leftmost match from byte `start` on.
    #[inline(always)]
    pub(crate) fn first<H: Haystack + ?Sized>(
        self,
        haystack: &H,
        start: usize,
        slots: &mut [usize],
    ) -> Option<()> {
        let mut cursor = Cursor::new(haystack.raw(), first_start(haystack, start)?, Want::Span);
        let found =
            self.search.find(&mut cursor, if self.is_one_pass { slots } else { &mut [] })?;
        self.complete(haystack.raw(), found, slots)
    }

    /// Whether [`Self::first`] suits a typed pattern better than [`Self::first_out_of_line`].
    pub(crate) const fn is_inlined(self) -> bool {
        if let Some(groups) = self.groups { groups.is_inlined } else { true }
    }

    #[inline(never)]
    pub(crate) fn first_out_of_line<H: Haystack + ?Sized>(
        &self,
        haystack: &H,
        start: usize,
        slots: &mut [usize],
    ) -> Option<()> {
        self.first(haystack, start, slots)
    }

    /// Fills in the `slots` of the next match of an iteration.
    #[inline(always)]
    pub(crate) fn next(
        self,
        cursor: &mut Cursor<'_>,
        is_text: bool,
        slots: &mut [usize],
    ) -> Option<()> {
        let found =
            cursor.next(self.search, is_text, if self.is_one_pass { slots } else { &mut [] })?;
        self.complete(cursor.haystack(), found, slots)
    }

    /// A search in one pass leaves the first slot unset if it has not filled in the others.
    #[inline(always)]
    pub(crate) fn complete(self, haystack: &[u8], found: Found, slots: &mut [usize]) -> Option<()> {
        match self.groups {
            Some(groups) if self.is_one_pass && *slots.first()? != UNSET => {
                add_offsets(groups.offsets, slots);
                Some(())
            }
            groups => fill(groups, haystack, found.start, found.end, slots),
        }
    }
}

#[inline(always)]
pub(crate) fn fill(
    groups: Option<&GroupFinder>,
    haystack: &[u8],
    start: usize,
    end: usize,
    slots: &mut [usize],
) -> Option<()> {
    const NO_GROUPS: &GroupFinder =
        &GroupFinder { one_pass: None, between: None, offsets: Cells(&[]), is_inlined: true };
    groups.unwrap_or(NO_GROUPS).fill(haystack, start, end, slots)
}

/// Fills in the `slots` if all of `haystack` is a match.
#[inline(always)]
pub(crate) fn full_captures(
    is_full_match: impl FnOnce() -> bool,
    groups: Option<&GroupFinder>,
    haystack: &[u8],
    slots: &mut [usize],
) -> Option<()> {
    let has_engine = groups.is_some_and(|groups| groups.between.is_some());
    (has_engine || is_full_match()).then(|| fill(groups, haystack, 0, haystack.len(), slots))?
}

/// The leftmost match from byte `start` on.
#[inline]
pub(crate) fn find<H: Haystack + ?Sized>(
    search: &dyn Strategy,
    haystack: &H,
    start: usize,
    want: Want,
) -> Option<Found> {
    search.find(&mut Cursor::new(haystack.raw(), first_start(haystack, start)?, want), &mut [])
}

/// Sets the bit of each pattern that `passes` find from byte `start` on.
#[inline]
pub(crate) fn collect<H: Haystack + ?Sized>(
    passes: &[&dyn Collector],
    haystack: &H,
    start: usize,
    hits: &mut [u64],
) {
    if let Some(from) = first_start(haystack, start) {
        _ = passes.iter().any(|pass| pass.collect(haystack.raw(), from, hits));
    }
}

/// The first position from `start` on where a match may start, unless that is past the end.
#[inline(always)]
fn first_start<H: Haystack + ?Sized>(haystack: &H, start: usize) -> Option<usize> {
    let start = if start == 0 { 0 } else { haystack.boundary(start) };
    (start <= haystack.raw().len()).then_some(start)
}
