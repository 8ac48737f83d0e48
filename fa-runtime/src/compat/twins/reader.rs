//! Searching and replacing in a reader.

use std::io;

use super::{Captures, Owned, Regex, Replacer, Slice};
use crate::ReaderMatches;
use crate::reader::matches::Searcher;
use crate::reader::outline::Parts;
use crate::reader::rewrite::rewrite;

/// These need the feature `std`. They keep only the text in which a match may be under way.
impl Regex {
    /// Each match in all that `reader` gives, as [`Self::find_iter`] would find it.
    pub fn find_in<R: io::Read>(&self, reader: R) -> ReaderMatches<Self, R> {
        ReaderMatches::new(*self, reader)
    }

    /// Copies `reader` to `writer` with every match replaced, and says how many there were. Before
    /// each read, it writes and flushes all that is settled.
    ///
    /// # Errors
    ///
    /// Those of the writer, and of [`ReaderMatches::next`].
    pub fn replace_all_in(
        &self,
        reader: impl io::Read,
        writer: impl io::Write,
        mut replacement: impl Replacer,
    ) -> io::Result<u64> {
        let fixed = replacement.no_expansion().map(alloc::borrow::Cow::into_owned);
        let mut expanded = Owned::new();
        rewrite(self.find_in(reader), writer, |found, output| {
            if fixed.is_none() {
                expanded.clear();
                replacement.replace_append(&found.captures(), &mut expanded);
            }
            output.extend_from_slice(fixed.as_ref().unwrap_or(&expanded).as_ref());
        })
    }
}

impl Searcher for Regex {
    type Haystack = Slice;
    type Captures<'h> = Captures<'h>;

    #[inline]
    fn parts(self) -> Parts {
        Parts::of(self.0)
    }

    #[inline]
    fn groups<'h>(
        self,
        haystack: &'h Slice,
        fill: impl FnMut(&mut [usize]) -> Option<()>,
    ) -> Option<Captures<'h>> {
        Captures::new(haystack, self.0, fill)
    }
}
