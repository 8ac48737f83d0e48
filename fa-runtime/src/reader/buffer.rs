//! The input that has been read and is still needed.

use std::io::{self, Read};
use std::vec;
use std::vec::Vec;

use crate::alphabet::utf8;
use crate::layout::STRAY_MARK;
use crate::stream::valid_start;

/// The most bytes that are read at once. They stay in the processor's cache for the search.
pub(super) const READ: usize = 64 << 10;

/// Where the text that is searched has to stop.
#[derive(Clone, Copy)]
pub(super) enum Cut {
    /// Where the input does, since the pattern reads each byte on its own.
    Anywhere,
    /// Before an unfinished character.
    AtCharacter,
    /// Also at a stray byte, since the engines of a text pattern trust their input.
    AtStray,
}

pub(super) struct Buffer<R> {
    reader: R,
    cut: Cut,
    bytes: Vec<u8>,
    /// The text is from `start` to `end`, and the bytes up to `filled` have been read.
    start: usize,
    end: usize,
    filled: usize,
    /// That of `start` in the input.
    pub(super) offset: u64,
    /// The byte at `end`, if it is a stray. The buffer has [`STRAY_MARK`] in its place.
    pub(super) stray: Option<u8>,
    is_exhausted: bool,
}

impl<R: Read> Buffer<R> {
    pub(super) fn new(reader: R, cut: Cut) -> Self {
        Self {
            reader,
            cut,
            bytes: Vec::new(),
            start: 0,
            end: 0,
            filled: 0,
            offset: 0,
            stray: None,
            is_exhausted: false,
        }
    }

    /// What is searched. A stray at either end is part of it, so that `^` and `$` fail there.
    pub(super) fn text(&self) -> &[u8] {
        self.bytes.get(self.start..self.end + usize::from(self.stray.is_some())).unwrap_or_default()
    }

    /// The place in the text that no match can pass, if there is one: a stray, or the input's end.
    pub(super) fn barrier(&self) -> Option<usize> {
        (self.stray.is_some() || self.is_exhausted).then_some(self.end - self.start)
    }

    /// Forgets the first `count` bytes of the text.
    pub(super) fn discard(&mut self, count: usize) {
        self.start += count;
        self.offset += count as u64;
    }

    /// Starts the text anew at the stray that has ended it.
    pub(super) fn pass_stray(&mut self) {
        self.discard(self.end - self.start);
        (self.end, self.stray) = (self.end + 1, None);
        self.extend();
    }

    /// Reads once, at most `most` bytes, and says how many. After an error nothing has changed.
    pub(super) fn read(&mut self, most: usize) -> io::Result<usize> {
        // Moving no more than has been discarded keeps the time linear.
        if self.start >= self.filled - self.start {
            self.bytes.copy_within(self.start..self.filled, 0);
            (self.start, self.end, self.filled) =
                (0, self.end - self.start, self.filled - self.start);
        }
        let needed = self.filled + most.min(READ);
        if self.bytes.is_empty() {
            // The system hands out zeros faster than `resize` writes them.
            self.bytes = vec![0; needed + needed / 16];
        } else if needed > self.bytes.len() {
            self.bytes.try_reserve(needed - self.bytes.len())?;
            self.bytes.resize(needed, 0);
        } else if self.bytes.len() > 4 * (needed + READ) {
            self.bytes.truncate(needed);
            self.bytes.shrink_to_fit();
        }
        let room = &mut self.bytes[self.filled..needed];
        let count = retried(|| self.reader.read(room))?.min(room.len());
        (self.filled, self.is_exhausted) = (self.filled + count, count == 0);
        self.extend();
        Ok(count)
    }

    /// Takes into the text all that it can of what has been read.
    fn extend(&mut self) {
        let new = &self.bytes[self.end..self.filled];
        match self.cut {
            Cut::AtCharacter if !self.is_exhausted => self.end += utf8::settled_end(new),
            Cut::Anywhere | Cut::AtCharacter => self.end = self.filled,
            Cut::AtStray => {
                let rest = &new[valid_start(new)..];
                self.end = self.filled - rest.len();
                if !rest.is_empty() && (self.is_exhausted || utf8::completions(rest).is_none()) {
                    self.stray = Some(core::mem::replace(&mut self.bytes[self.end], STRAY_MARK));
                }
            }
        }
    }
}

/// The result of the first `call` that is not interrupted.
pub(super) fn retried<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
