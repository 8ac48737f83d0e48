//! Copies a reader to a writer, with the matches replaced.

use std::io::{self, Read, Write};
use std::vec::Vec;

use super::buffer::{READ, retried};
use super::matches::{ReaderMatch, ReaderMatches, Searcher};

/// A longer piece is written straight from the reader's buffer.
const LONGEST_COPIED: usize = 8 << 10;

/// Gathers small pieces, so that the writer need not be buffered.
struct Output<W> {
    writer: W,
    pending: Vec<u8>,
    /// Whether the writer has had anything since it was last flushed.
    is_dirty: bool,
}

impl<W: Write> Output<W> {
    #[inline]
    fn put(&mut self, piece: &[u8]) -> io::Result<()> {
        if piece.len() > LONGEST_COPIED || self.pending.len() > READ {
            return self.write(piece);
        }
        self.pending.extend_from_slice(piece);
        Ok(())
    }

    /// Writes what is pending, and then `piece`.
    fn write(&mut self, piece: &[u8]) -> io::Result<()> {
        self.is_dirty |= self.pending.len() + piece.len() > 0;
        self.writer.write_all(&self.pending)?;
        self.pending.clear();
        self.writer.write_all(piece)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.write(&[])?;
        if core::mem::take(&mut self.is_dirty) { retried(|| self.writer.flush()) } else { Ok(()) }
    }
}

/// Says how many `matches` there were. `replace` appends what takes the place of one.
pub(crate) fn rewrite<P: Searcher>(
    mut matches: ReaderMatches<P, impl Read>,
    writer: impl Write,
    mut replace: impl FnMut(ReaderMatch<'_, P>, &mut Vec<u8>),
) -> io::Result<u64> {
    let mut output = Output { writer, pending: Vec::new(), is_dirty: false };
    // All the input before `done` has been dealt with.
    let (mut count, mut done) = (0, 0);
    loop {
        while matches.has_settled_match() {
            let found = matches.take();
            output.put(&found.text[(done - found.offset) as usize..found.start])?;
            replace(found, &mut output.pending);
            (count, done) = (count + 1, found.end());
        }
        let ReaderMatches { buffer, settler, .. } = &matches;
        output.put(&buffer.text()[(done - buffer.offset) as usize..settler.at])?;
        done = buffer.offset + settler.at as u64;
        if let Some(stray) = buffer.stray {
            output.put(&[stray])?;
            done += 1;
        } else {
            output.flush()?;
        }
        if !matches.move_on()? {
            return Ok(count);
        }
    }
}
