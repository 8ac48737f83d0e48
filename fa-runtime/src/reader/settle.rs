//! Finds the matches in a text that no more input can change.

use std::vec::Vec;

use super::outline::{Outline, Parts};
use super::watch::{Progress, Watcher};
use crate::engine::{Debt, Found, Query, Scope, UNSET, Want};
use crate::program::{Capturing, add_offsets};
use crate::search::{Contest, Cursor, Tracked};

/// About how many spans one search hands over. Its cursor is too large to store for each match.
const BATCH: usize = 1024;
/// Text that no watcher follows is searched again after each read. So much of it is free each time,
const FREE_STRETCH: usize = 256;
/// and so much more for each byte that arrives,
const REPAYMENT: usize = 16;
/// and so much in all beyond that. Then the search waits for more input.
const CREDIT: usize = 1 << 20;

/// All its positions are in the buffer's text.
pub(super) struct Settler {
    pub(super) outline: Outline,
    /// Where the next match may start. All before it is settled.
    pub(super) at: usize,
    follows_match: bool,
    /// The tracker of look-behind, at `at` or before.
    tracked: Tracked,
    /// That of a search that has stopped because its batch was full.
    cursor: Option<Cursor<'static>>,
    watcher: Option<Watcher>,
    rereading: Debt,
    /// The spans of each match of the last search, as many at a time as `groups` has.
    pub(super) batch: Vec<[usize; 2]>,
    /// Room for those of one match. With look-around, groups have to be found along with their
    /// match. Otherwise it has only group 0.
    pub(super) groups: Vec<[usize; 2]>,
}

impl Settler {
    #[inline]
    pub(super) fn new(outline: Outline) -> Self {
        let count = if outline.parts.look_around.is_some() { outline.parts.group_count } else { 1 };
        Self {
            outline,
            at: 0,
            follows_match: false,
            tracked: Tracked::START,
            cursor: None,
            watcher: None,
            rereading: Debt::NONE,
            batch: Vec::new(),
            groups: std::vec![[UNSET; 2]; count],
        }
    }

    /// Starts again just after a stray, with which the text now starts.
    #[inline]
    pub(super) fn pass_stray(&mut self) {
        (self.at, self.follows_match, self.tracked) = (1, false, Tracked::START);
    }

    /// Gives up all of `text` that it no longer needs, and says how many bytes that is.
    #[inline]
    pub(super) fn release(&mut self, text: &[u8]) -> usize {
        let count = self.at.saturating_sub(self.outline.context());
        if let Some(around) = self.outline.around().filter(|around| around.tracker.row > 0) {
            around.tracker.state_at(text, around.tracker.aligned(text, self.at), &mut self.tracked);
            self.tracked.at -= count;
        }
        self.at -= count;
        self.watcher.iter_mut().for_each(|watcher| watcher.shift(count));
        count
    }

    #[inline]
    pub(super) fn note_input(&mut self, bytes: usize) {
        self.rereading.repay(bytes.saturating_mul(REPAYMENT));
    }

    /// Fills the batch, and says whether that is all that can be settled in `text`. No match passes
    /// the `barrier`. Past `limit` bytes of unsettled text, it puts no work off.
    #[inline]
    pub(super) fn search(&mut self, text: &[u8], barrier: Option<usize>, limit: usize) -> bool {
        self.batch.clear();
        let (watcher, is_urgent) =
            (self.watcher.take(), text.len().saturating_sub(self.at) > limit);
        match watcher {
            _ if barrier.is_some() => {}
            Some(mut watcher) => match watcher.resume(&self.outline, text, is_urgent) {
                Progress::Waiting(earliest) => {
                    self.wait(text, earliest, Some(watcher));
                    return true;
                }
                Progress::Over(earliest) => self.skip_to(earliest),
            },
            None if self.rereading.exceeds(CREDIT) && !is_urgent && self.cursor.is_none() => {
                return true;
            }
            None => {}
        }

        let mut cursor = match self.cursor.take() {
            Some(cursor) => cursor.moved_to(text),
            None => {
                let mut cursor = Cursor::new(text, self.at, Want::Span);
                (cursor.follows_match, cursor.memo.tracked) = (self.follows_match, self.tracked);
                // What is unsettled is worked out for the first prefilter alone.
                cursor.contest = Contest::CLOSED;
                cursor
            }
        };
        while self.batch.len() < BATCH {
            let found = if self.groups.len() == 1 {
                self.take_usual_matches(&mut cursor)
            } else {
                self.find_with_groups(&mut cursor)
            };
            if !self.take_match(&mut cursor, found, barrier) {
                return true;
            }
        }
        self.cursor = Some(cursor.moved_to(&[]));
        false
    }

    /// Takes the matches that are not empty and end well inside the text. Gives the first other
    /// one.
    #[inline(always)]
    fn take_usual_matches(&mut self, cursor: &mut Cursor<'_>) -> Option<Found> {
        let (search, length) = (self.outline.parts.search, cursor.haystack().len());
        let inside = length.saturating_sub(self.outline.margin);
        while cursor.at <= length {
            cursor.queue = [0; 2];
            let found = search.find(cursor, &mut [])?;
            let is_usual = found.read_to < inside
                && found.end > found.start
                && cursor.reached_end_from == usize::MAX;
            if !is_usual || self.batch.len() >= BATCH {
                return Some(found);
            }
            (cursor.at, cursor.follows_match) = (found.end, true);
            self.batch.push([found.start, found.end]);
            cursor.take_queue(&mut self.batch);
        }
        None
    }

    #[inline(always)]
    fn find_with_groups(&mut self, cursor: &mut Cursor<'_>) -> Option<Found> {
        let Capturing { search, is_one_pass, .. } = self.outline.parts.capturing;
        let slots = if is_one_pass { self.groups.as_flattened_mut() } else { &mut [] };
        (cursor.at <= cursor.haystack().len()).then(|| search.find(cursor, slots))?
    }

    /// Moves past what the search from the cursor has `found`, if that is a match and is settled.
    #[inline]
    fn take_match(
        &mut self,
        cursor: &mut Cursor<'_>,
        found: Option<Found>,
        barrier: Option<usize>,
    ) -> bool {
        let text = cursor.haystack();
        (self.at, self.follows_match) = (cursor.at.min(text.len()), cursor.follows_match);
        let is_clear = |found: &Found| {
            cursor.reached_end_from == usize::MAX
                && found.read_to < text.len()
                && self.outline.margin <= text.len() - found.start
        };
        let settled = match barrier {
            Some(barrier) => {
                self.at = barrier;
                found.filter(|found| found.start <= barrier)
            }
            None if self.at == text.len() => None,
            None if found.as_ref().is_some_and(is_clear) => found,
            None => self.watch(cursor, found),
        };
        let Some(found) =
            settled.filter(|&found| self.settle_groups(text, found, barrier.is_some()))
        else {
            return false;
        };

        if cursor.pass(found, self.outline.is_text) {
            self.batch.push([found.start, found.end]);
            self.batch.extend_from_slice(&self.groups[1..]);
        }
        self.tracked = cursor.memo.tracked;
        true
    }

    /// Completes the groups of `found`, if they are found along with it. Says whether they are
    /// settled.
    #[inline(always)]
    fn settle_groups(&mut self, text: &[u8], found: Found, is_complete: bool) -> bool {
        let Parts { capturing, look_around, .. } = self.outline.parts;
        let Some(groups) = capturing.groups.filter(|_| self.groups.len() > 1) else { return true };
        let slots = self.groups.as_flattened_mut();
        let Some(engine) =
            groups.between.filter(|_| look_around.is_some_and(|around| around.has_groups))
        else {
            capturing.complete(text, found, slots);
            return true;
        };
        let query = Query::new(text, found.start, Scope::Exactly { end: found.end });
        let is_settled = engine.run(&query, slots).read_to() <= text.len() || is_complete;
        add_offsets(groups.offsets, slots);
        if !is_settled {
            self.wait(text, found.start, None);
        }
        is_settled
    }

    /// `found`, if it is settled after all. Otherwise it begins to wait.
    #[inline]
    #[cold]
    fn watch(&mut self, cursor: &mut Cursor<'_>, found: Option<Found>) -> Option<Found> {
        let (text, found_at) = (cursor.haystack(), found.map_or(usize::MAX, |found| found.start));
        let from =
            self.outline.unsearched(text, self.at).min(cursor.reached_end_from).min(found_at);
        match Watcher::begin(&self.outline, text, from.max(self.at), found_at, self.tracked) {
            (Progress::Over(_), _) if found.is_some() => {
                // An oracle may have remembered a run that the match did not need.
                (cursor.reached_end_from, cursor.memo.known_runs) = (usize::MAX, None);
                return found;
            }
            (Progress::Over(earliest), _) => self.wait(text, earliest, None),
            (Progress::Waiting(earliest), watcher) => self.wait(text, earliest, watcher),
        }
        None
    }

    #[inline]
    fn wait(&mut self, text: &[u8], earliest: usize, watcher: Option<Watcher>) {
        self.skip_to(earliest);
        self.watcher = watcher.filter(|_| earliest < text.len());
        if self.watcher.is_none() {
            self.rereading.charge((text.len() - earliest).saturating_sub(FREE_STRETCH));
        }
    }

    #[inline]
    fn skip_to(&mut self, earliest: usize) {
        if earliest > self.at {
            (self.at, self.follows_match) = (earliest, false);
        }
    }
}
