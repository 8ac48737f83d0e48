//! The places of groups, in room that is used again.

use super::{Match, Regex, Slice};
use crate::compat::small::Spans;
use crate::engine::UNSET;

/// The start and the end of each group of a match. Made by [`Regex::capture_locations`].
#[derive(Clone, Debug)]
pub struct CaptureLocations(Spans);

impl CaptureLocations {
    /// Those of the group with this number, if it exists and took part in the last match.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(usize, usize)> {
        let &[start, end] = self.0.get(index)?;
        (start != UNSET).then_some((start, end))
    }

    /// How many groups the pattern has, with group 0.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl Regex {
    /// Room for [`Self::captures_read`], with no group set.
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        let mut spans = Spans::new(self.captures_len());
        spans.fill([UNSET; 2]);
        CaptureLocations(spans)
    }

    /// The leftmost match, with its groups left in `locations`. Without one, no group is set.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Slice,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// As [`Self::captures_read`], from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Slice,
        start: usize,
    ) -> Option<Match<'h>> {
        if locations.len() != self.captures_len() {
            *locations = self.capture_locations();
        }
        if self.0.capturing().first(haystack, start, locations.0.as_flattened_mut()).is_none() {
            locations.0.fill([UNSET; 2]);
        }
        locations.get(0).map(|(start, end)| Match(crate::Match::new(haystack, start, end)))
    }
}
