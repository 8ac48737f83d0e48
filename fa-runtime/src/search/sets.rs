//! What only sets of patterns need.

use super::prefilter::{Candidate, Prefilter, next_window};
use super::{Cursor, Strategy};
use crate::engine::{Collector, Engine, Found, Scope, Want, Words};
use crate::vector::{Block, Scan};

/// The search of a set in which some patterns have no order of preference. Once the search has
/// picked such a pattern, that takes its longest match.
pub struct Lengthened {
    /// It picks the pattern and the start.
    pub search: &'static dyn Strategy,
    /// The verdict of each such pattern, and an anchored engine for its longest match.
    pub longest: &'static [(u32, &'static dyn Engine)],
}

impl Strategy for Lengthened {
    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        let found = self.search.find(cursor, slots)?;
        match self.longest.iter().find(|(verdict, _)| *verdict == found.verdict) {
            Some((_, engine)) if cursor.want == Want::Span => {
                engine.run(&cursor.query(found.start, Scope::Anchored), slots).found()
            }
            _ => Some(found),
        }
    }
}

/// Begins its passes where a match can first start. On most lines of a log that is nowhere.
pub struct FromCandidate {
    /// It has a window for every pattern.
    pub prefilter: &'static Prefilter,
    /// Together they collect all the patterns.
    pub passes: &'static [&'static dyn Collector],
}

impl Collector for FromCandidate {
    fn collect(&self, haystack: &[u8], from: usize, hits: &mut [u64]) -> bool {
        let candidate = self.prefilter.next(haystack, from, &mut { Block::UNSCANNED });
        candidate.is_none_or(|Candidate { start, .. }| {
            self.passes.iter().any(|pass| pass.collect(haystack, start, hits))
        })
    }
}

/// Collects the patterns of a word list that match anywhere.
pub struct WordHits {
    /// The words.
    pub words: &'static Words,
    /// A scan for their starts.
    pub scan: Option<&'static dyn Scan>,
}

impl Collector for WordHits {
    fn collect(&self, haystack: &[u8], mut at: usize, hits: &mut [u64]) -> bool {
        let Some(scan) = self.scan else {
            self.words.collect_before(haystack, at, usize::MAX, hits);
            return true;
        };
        let mut block = Block::UNSCANNED;
        while let Some(start) = next_window(scan, haystack, at, &mut block) {
            at = self.words.collect_before(haystack, start, start + 1, hits);
        }
        true
    }
}
