//! The matches in a reader.

use core::fmt;
use core::ops::Range;
use std::io::{self, Read};

use super::buffer::Buffer;
use super::outline::{Outline, Parts};
use super::settle::Settler;
use crate::Haystack;
use crate::engine::UNSET;
use crate::haystack::is_text;
use crate::pattern::pattern_trait::Typed;
use crate::program;

const DEFAULT_LIMIT: usize = 64 << 20;

/// A typed pattern, or a `Regex` of `compat`.
pub trait Searcher: Copy {
    /// `str` or `[u8]`.
    type Haystack: Piece + ?Sized;
    /// The groups of a match.
    type Captures<'h>;

    /// Those of its program.
    fn parts(self) -> Parts;

    /// The groups whose slots `fill` gives.
    fn groups<'h>(
        self,
        haystack: &'h Self::Haystack,
        fill: impl FnMut(&mut [usize]) -> Option<()>,
    ) -> Option<Self::Captures<'h>>;
}

impl<P: Typed<Haystack: Piece>> Searcher for P {
    type Haystack = P::Haystack;
    type Captures<'h> = P::__Captures<'h>;

    #[inline]
    fn parts(self) -> Parts {
        const { Parts::of(P::__PROGRAM) }
    }

    #[inline]
    fn groups<'h>(
        self,
        haystack: &'h P::Haystack,
        fill: impl FnMut(&mut [usize]) -> Option<()>,
    ) -> Option<P::__Captures<'h>> {
        P::__captures(haystack, fill)
    }
}

/// A haystack that a piece of a buffer can be seen as.
pub trait Piece: Haystack {
    /// Empty for text that is not valid, which no match is.
    fn of(bytes: &[u8]) -> &Self;
}

impl Piece for str {
    #[inline]
    fn of(bytes: &[u8]) -> &Self {
        core::str::from_utf8(bytes).unwrap_or_default()
    }
}

impl Piece for [u8] {
    #[inline]
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// The matches in a reader, from left to right. Made by `find_in`.
///
/// It is no `Iterator`, since each match borrows its buffer.
///
/// ```
/// let mut matches = fa_runtime::regex_dfa!("id=(?<id>[0-9]+)").find_in("a id=12 id=7".as_bytes());
/// let found = matches.next()?.unwrap();
/// assert_eq!((found.range(), found.as_str(), found.captures().id), (2..7, "id=12", "12"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct ReaderMatches<P, R> {
    pattern: P,
    pub(super) buffer: Buffer<R>,
    pub(super) settler: Settler,
    limit: usize,
    /// How much of the settler's batch has been handed out.
    taken: usize,
    /// Whether the batch is the last that the buffer's text can give.
    is_spent: bool,
}

impl<P: Searcher, R: Read> ReaderMatches<P, R> {
    pub(crate) fn new(pattern: P, reader: R) -> Self {
        let outline = Outline::new(pattern.parts(), is_text::<P::Haystack>());
        let (buffer, settler) = (Buffer::new(reader, outline.cut()), Settler::new(outline));
        Self { pattern, buffer, settler, limit: DEFAULT_LIMIT, taken: 0, is_spent: true }
    }

    /// Sets the most bytes in which a match may be under way, which have to be kept. It is 64 MiB
    /// unless this is called.
    #[must_use]
    pub fn limit(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// The next match. It reads only if the input so far settles none.
    ///
    /// # Errors
    ///
    /// Any error of the reader but `Interrupted`, after which it can be called again. Past the
    /// [limit](Self::limit), one of the kind `InvalidData`.
    #[inline]
    #[allow(clippy::should_implement_trait, reason = "the item borrows from it")]
    pub fn next(&mut self) -> io::Result<Option<ReaderMatch<'_, P>>> {
        while !self.has_settled_match() {
            if !self.move_on()? {
                return Ok(None);
            }
        }
        Ok(Some(self.take()))
    }

    /// Whether there is a match to [`Self::take`] with no more input.
    #[inline(always)]
    pub(super) fn has_settled_match(&mut self) -> bool {
        self.taken < self.settler.batch.len() || self.search()
    }

    #[inline(never)]
    fn search(&mut self) -> bool {
        while !self.is_spent && self.taken == self.settler.batch.len() {
            self.is_spent =
                self.settler.search(self.buffer.text(), self.buffer.barrier(), self.limit);
            self.taken = 0;
        }
        self.taken < self.settler.batch.len()
    }

    #[inline(always)]
    pub(super) fn take(&mut self) -> ReaderMatch<'_, P> {
        let [start, end] = self.settler.batch[self.taken];
        let (taken, next) = (self.taken, self.taken + self.settler.groups.len());
        self.taken = next;
        // These cannot fail, and cost nothing where only the offsets are read.
        let spans = self.settler.batch.get(taken..next).unwrap_or_default();
        let (pattern, text, offset) = (self.pattern, self.buffer.text(), self.buffer.offset);
        ReaderMatch { pattern, text, offset, start, end, spans }
    }

    /// Gives the buffer more text, unless the input has ended.
    #[inline(never)]
    pub(super) fn move_on(&mut self) -> io::Result<bool> {
        if self.buffer.stray.is_some() {
            self.buffer.pass_stray();
            self.settler.pass_stray();
        } else if self.buffer.barrier().is_some() {
            return Ok(false);
        } else {
            self.buffer.discard(self.settler.release(self.buffer.text()));
            let keeps_all = self.settler.outline.context() == usize::MAX;
            let kept = self.buffer.text().len() - if keeps_all { 0 } else { self.settler.at };
            let Some(room) = self.limit.checked_sub(kept) else {
                let (limit, start) =
                    (self.limit, self.buffer.offset + (self.buffer.text().len() - kept) as u64);
                let message = std::format!(
                    "the search has to keep more than its limit of {limit} bytes, from offset \
                     {start} on, where a match may be under way: bound the pattern's repetitions, \
                     or raise the limit"
                );
                return Err(io::Error::new(io::ErrorKind::InvalidData, message));
            };
            // Reading no further than that makes the error the same however the reads are cut.
            self.settler.note_input(self.buffer.read(room.saturating_add(1))?);
        }
        self.is_spent = false;
        Ok(true)
    }
}

impl<P: fmt::Debug, R> fmt::Debug for ReaderMatches<P, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReaderMatches")
            .field("pattern", &self.pattern)
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}

/// A match in a reader. It borrows the buffer of its [`ReaderMatches`].
#[derive(Clone, Copy)]
pub struct ReaderMatch<'b, P> {
    pattern: P,
    /// The buffer's text, which has all that the pattern can see of the match.
    pub(super) text: &'b [u8],
    pub(super) offset: u64,
    pub(super) start: usize,
    pub(super) end: usize,
    /// Those of all its groups if they have been found already, and otherwise only its own.
    spans: &'b [[usize; 2]],
}

impl<'b, P: Searcher> ReaderMatch<'b, P> {
    /// The offset of its first byte in the whole input.
    #[inline]
    pub const fn start(&self) -> u64 {
        self.offset + self.start as u64
    }

    /// The offset just past its last byte.
    #[inline]
    pub const fn end(&self) -> u64 {
        self.offset + self.end as u64
    }

    /// `start()..end()`.
    #[inline]
    pub const fn range(&self) -> Range<u64> {
        self.start()..self.end()
    }

    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'b [u8] {
        &self.text[self.start..self.end]
    }

    /// Its groups, in the pattern's own type. Their offsets count from [`Self::captures_offset`].
    #[inline]
    pub fn captures(&self) -> P::Captures<'b> {
        let (covered, groups) = (self.covered(), self.pattern.parts().capturing.groups);
        let fill = |slots: &mut [usize]| {
            if slots.len() == 2 * self.spans.len() {
                slots.copy_from_slice(self.spans.as_flattened());
            } else {
                program::fill(groups, self.text, self.start, self.end, slots);
            }
            slots.iter_mut().filter(|slot| **slot != UNSET).for_each(|slot| *slot -= covered.start);
            Some(())
        };
        let captures = self.pattern.groups(Piece::of(&self.text[covered.clone()]), fill);
        captures.expect("`fill` always gives them")
    }

    /// Where in the whole input the offsets of [`Self::captures`] count from. That is
    /// [`Self::start`], unless a group in a look-behind comes earlier.
    #[inline]
    pub fn captures_offset(&self) -> u64 {
        self.offset + self.covered().start as u64
    }

    /// The text that it and its groups cover.
    #[inline]
    fn covered(&self) -> Range<usize> {
        let set = self.spans[1..].as_flattened().iter().filter(|&&slot| slot != UNSET);
        set.fold(self.start..self.end, |all, &slot| all.start.min(slot)..all.end.max(slot))
    }
}

impl<'b, P: Searcher<Haystack = str>> ReaderMatch<'b, P> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'b str {
        Piece::of(self.as_bytes())
    }
}

impl<P: Searcher> fmt::Debug for ReaderMatch<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}/", self.range())?;
        crate::haystack::Input::show(P::Haystack::of(self.as_bytes()), f)
    }
}
