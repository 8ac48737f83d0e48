//! Joins the pieces of a stream, which may be cut inside a character.

use super::resume::Resume;
use crate::alphabet::Encoding;
use crate::alphabet::utf8;

/// Bytes before a symbol that can bear on it, and bytes of an unfinished character.
const MARGIN: usize = 3;

/// A machine's state, and the end of the input as far as it still matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StreamState<S> {
    pub(crate) state: S,
    /// `read` bytes that are kept as context, then an unfinished character up to `length`.
    tail: [u8; 2 * MARGIN],
    read: u8,
    length: u8,
}

impl<S: Copy> StreamState<S> {
    #[inline]
    pub(crate) fn start(machine: &impl Resume<State = S>) -> Self {
        Self { state: machine.start(), tail: [0; 2 * MARGIN], read: 0, length: 0 }
    }

    pub(crate) fn feed(&mut self, machine: &impl Resume<State = S>, chunk: &[u8]) {
        let kept = usize::from(self.length);
        if kept == 0 {
            return self.read(machine, chunk, 0);
        }
        // The seam is read from a copy, far enough that the rest has its context in `chunk`.
        let (mut seam, taken) = ([0; 4 * MARGIN], chunk.len().min(2 * MARGIN));
        seam[..kept].copy_from_slice(&self.tail[..kept]);
        seam[kept..kept + taken].copy_from_slice(&chunk[..taken]);
        self.read(machine, &seam[..kept + taken], self.read.into());
        if taken < chunk.len() {
            self.read(machine, chunk, taken - self.unfinished().len());
        }
    }

    fn read(&mut self, machine: &impl Resume<State = S>, bytes: &[u8], from: usize) {
        let alphabet = machine.alphabet();
        let end = if alphabet.encoding == Encoding::Bytes {
            bytes.len()
        } else {
            utf8::settled_end(bytes)
        };
        machine.advance(&mut self.state, bytes, from, end);
        let context = if alphabet.words.is_empty() { 0 } else { end.min(MARGIN) };
        let tail = &bytes[end - context..];
        self.tail = [0; 2 * MARGIN];
        self.tail[..tail.len()].copy_from_slice(tail);
        (self.read, self.length) = (context as u8, tail.len() as u8);
    }

    fn unfinished(&self) -> &[u8] {
        &self.tail[self.read.into()..self.length.into()]
    }

    /// The state if the unfinished character never is finished.
    fn abandoned(&self, machine: &impl Resume<State = S>) -> S {
        let (mut state, tail) = (self.state, &self.tail[..self.length.into()]);
        machine.advance(&mut state, tail, self.read.into(), tail.len());
        state
    }

    #[inline]
    pub(crate) fn is_accepting(&self, machine: &impl Resume<State = S>) -> bool {
        match self.unfinished() {
            [] => machine.accepts(&self.state),
            _ => machine.accepts(&self.abandoned(machine)),
        }
    }

    pub(crate) fn is_dead(&self, machine: &impl Resume<State = S>) -> bool {
        let alphabet = machine.alphabet();
        let completions = utf8::completions(self.unfinished());
        let Some((first, last)) = completions.filter(|_| alphabet.encoding == Encoding::Chars)
        else {
            return machine.is_dead(&self.state);
        };
        let lives = |symbol| {
            let mut state = self.state;
            machine.step(&mut state, symbol);
            !machine.is_dead(&state)
        };
        machine.is_dead(&self.abandoned(machine)) && !alphabet.any_symbol(first, last, lives)
    }
}
