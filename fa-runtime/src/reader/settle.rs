//! Finds the matches in a text that no more input can change.

use std::vec::Vec;

use super::outline::Outline;
use super::watch::{Progress, Watcher};
use crate::engine::{Debt, Found, Query, Scope, UNSET, Want};
use crate::search::{Cursor, Tracked};

/// About how many numbers one search hands over. Its cursor is too large to store for each match.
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
    /// The slots of each match of the last search, [`Self::width`] at a time.
    pub(super) batch: Vec<usize>,
    /// With look-around, groups have to be found along with their match. Otherwise a match has only
    /// its two ends.
    pub(super) width: usize,
}

impl Settler {
    #[inline]
    pub(super) fn new(outline: Outline) -> Self {
        let width = if outline.parts.look_around.is_some() { outline.parts.slots } else { 2 };
        Self {
            outline,
            at: 0,
            follows_match: false,
            tracked: Tracked::START,
            cursor: None,
            watcher: None,
            rereading: Debt::NONE,
            batch: Vec::new(),
            width,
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
            None if self.rereading.exceeds(CREDIT) && !is_urgent => return true,
            None => {}
        }

        let mut cursor = match self.cursor.take() {
            Some(cursor) => cursor.moved_to(text),
            None => {
                let mut cursor = Cursor::new(text, self.at, Want::Span);
                (cursor.follows_match, cursor.memo.tracked) = (self.follows_match, self.tracked);
                cursor
            }
        };
        while self.batch.len() < BATCH {
            if !self.take_match(&mut cursor, barrier) {
                return true;
            }
        }
        self.cursor = Some(cursor.moved_to(&[]));
        false
    }

    /// Moves past the next match, if there is one and it is settled.
    #[inline(always)]
    fn take_match(&mut self, cursor: &mut Cursor<'_>, barrier: Option<usize>) -> bool {
        let (text, parts) = (cursor.haystack(), &self.outline.parts);
        // The run that the text ends with may go on.
        cursor.drop_queued_at_end();
        while let Some(found) = cursor.take_queued().filter(|_| self.width == 2) {
            self.batch.extend_from_slice(&[found.start, found.end]);
        }
        (self.at, self.follows_match) = (cursor.at, cursor.follows_match);
        if barrier.map_or(self.at >= text.len(), |barrier| self.at > barrier) {
            self.at = barrier.unwrap_or(text.len());
            return false;
        }

        let first = self.batch.len();
        self.batch.resize(first + self.width, UNSET);
        let found = if self.width > 2 && parts.capturing.is_one_pass {
            parts.capturing.search.find(cursor, &mut self.batch[first..])
        } else {
            parts.search.find(cursor, &mut [])
        };
        let is_clear = |found: &Found| {
            cursor.reached_end_from == usize::MAX
                && found.read_to < text.len()
                && self.outline.margin <= text.len() - found.start
        };
        let settled = match barrier {
            Some(barrier) => found.filter(|found| found.start <= barrier).or_else(|| {
                self.at = barrier;
                None
            }),
            None if found.as_ref().is_some_and(is_clear) => found,
            None => self.watch(cursor, found),
        };
        let settled =
            settled.filter(|&found| self.fill_slots(text, found, first, barrier.is_some()));
        if !settled.is_some_and(|found| cursor.pass(found, self.outline.is_text)) {
            self.batch.truncate(first);
        }
        if settled.is_some() {
            self.tracked = cursor.memo.tracked;
        }
        settled.is_some()
    }

    /// Completes the slots of `found`, from `first` on in the batch. Says whether they are settled.
    #[inline(always)]
    fn fill_slots(&mut self, text: &[u8], found: Found, first: usize, is_complete: bool) -> bool {
        let (parts, slots) = (&self.outline.parts, &mut self.batch[first..]);
        if self.width > 2 {
            let has_inner_groups = parts.look_around.is_some_and(|around| around.has_groups);
            match parts.capturing.groups.and_then(|groups| groups.between) {
                Some(engine) if has_inner_groups && !is_complete => {
                    let query = Query::new(text, found.start, Scope::Exactly { end: found.end });
                    if engine.run(&query, slots).read_to() > text.len() {
                        self.wait(text, found.start, None);
                        return false;
                    }
                }
                _ => {}
            }
            parts.capturing.complete(text, found, slots);
        }
        (slots[0], slots[1]) = (found.start, found.end);
        true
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
