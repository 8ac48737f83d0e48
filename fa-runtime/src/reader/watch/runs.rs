//! The watcher of a pattern that is one repeated class.

use super::Progress;
use crate::search::Runs;
use crate::steps;

/// It counts the members of the run that the text ends with.
pub(in crate::reader) struct RunWatcher {
    runs: &'static Runs,
    start: usize,
    pub(super) at: usize,
    count: usize,
}

impl RunWatcher {
    #[inline]
    pub(super) fn new(runs: &'static Runs, text: &[u8], from: usize, found_at: usize) -> Self {
        let mut start = text.len().min(found_at);
        while found_at == usize::MAX && start > from {
            let (_, length) = runs.alphabet.class_before(text, start);
            if !runs.is_member(runs.alphabet.symbol_at(text, start - length).0) {
                break;
            }
            start = from.max(start - length);
        }
        Self { runs, start, at: start, count: 0 }
    }

    #[inline]
    pub(super) fn advance(&mut self, text: &[u8]) -> Progress {
        let (runs, [_, max]) = (self.runs, self.runs.counts);
        while runs.whole || self.count < max {
            let (symbol, length) = runs.alphabet.peek(text, self.at);
            match symbol {
                None if runs.whole
                    && (self.count > max || runs.continues_run(text, self.start)) =>
                {
                    return Progress::Waiting(self.at);
                }
                None => return Progress::Waiting(self.start),
                Some(symbol) if !runs.is_member(symbol) => break,
                Some(_) => (self.at, self.count) = (self.at + length, self.count + 1),
            }
            steps::count(length);
        }
        Progress::Over(self.start)
    }

    #[inline]
    pub(super) fn shift(&mut self, count: usize) {
        (self.start, self.at) = (self.start - count, self.at - count);
    }
}
