//! A word list as a trie over letters. The cases of a character are one letter.

use crate::engine::cells::Cells;
use crate::engine::input::decoder::Decoder;
use crate::engine::search::overlap::Lists;
use crate::engine::search::parts::{Attempt, Cursor, Failure, Found, Sweep, Swept, Want};
use crate::engine::search::scanner::Candidates;
use crate::engine::steps;
use crate::layout::word_node::{COUNT, DENSE, FORK, STANDS_ALONE, WORD};

/// Words that are not empty, between two assertions.
pub struct Words {
    /// Its symbols.
    pub decoder: &'static Decoder,
    /// For each symbol and last for the edge: its letter or 0, then its context when behind, then
    /// ahead.
    pub symbols: Cells<4>,
    /// The nodes, as `layout::word_node` says. The root is at 1, after a cell that no step reaches.
    pub trie: Cells<2>,
    /// The assertion before a word, as a table that has bit `8 * behind + ahead` set where it
    /// holds.
    pub before: u64,
    /// The one after it.
    pub after: u64,
    /// Whether the longest word wins, and not the one of the lowest rank.
    pub longest: bool,
    /// The patterns of each rank, if there are several patterns.
    pub patterns: Option<Lists>,
}

/// A symbol, or the haystack's edge, as a word list sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Letter {
    number: u16,
    pub(super) behind: u8,
    ahead: u8,
}

impl Letter {
    /// Whether `look` holds between the context `behind` and this.
    #[inline(always)]
    pub(super) const fn follows(self, behind: u8, look: u64) -> bool {
        look.wrapping_shr(8 * behind as u32 + self.ahead as u32) & 1 == 1
    }
}

pub(super) const ROOT: u32 = 1;

impl Words {
    #[inline(always)]
    pub(super) const fn letter(&self, symbol: Option<char>) -> Letter {
        let edge = self.symbols.count() - 1;
        let index = match symbol {
            Some(symbol) if (symbol as usize) < edge => symbol as usize,
            _ => edge,
        };
        let [low, high, behind, ahead] = self.symbols.get(index).to_le_bytes();
        Letter { number: u16::from_le_bytes([low, high]), behind, ahead }
    }

    #[inline(always)]
    const fn cell(&self, at: u32) -> u32 {
        self.trie.get(at as usize)
    }

    #[inline(always)]
    const fn wide_cell(&self, at: u32) -> u32 {
        self.cell(at) | self.cell(at + 1) << 16
    }

    /// The rank of the word that ends at `node`, with its flag; or 0.
    #[inline(always)]
    pub(super) const fn word(&self, node: u32) -> u32 {
        if self.cell(node) & (FORK | WORD) == FORK | WORD { self.wide_cell(node + 1) } else { 0 }
    }

    /// The child of `node` for `letter`, or 0.
    #[inline(always)]
    pub(super) const fn child(&self, node: u32, letter: Letter) -> u32 {
        let (head, letter) = (self.cell(node), letter.number as u32);
        if head & FORK == 0 {
            return if head == letter { node + 1 } else { 0 };
        }
        let (count, first) = (head & COUNT, node + 1 + (head & WORD != 0) as u32 * 2);
        if head & DENSE != 0 {
            return if letter.wrapping_sub(1) < count {
                self.wide_cell(first + 2 * (letter - 1))
            } else {
                0
            };
        }
        let (mut index, mut left) = (0, count);
        while left > 1 {
            index += (self.cell(first + index + left / 2) <= letter) as u32 * (left / 2);
            left -= left / 2;
        }
        if left == 1 && self.cell(first + index) == letter {
            self.wide_cell(first + count + 2 * index)
        } else {
            0
        }
    }

    /// Whether a word that is a full match ends at `node` or below it. Those nodes follow it in a
    /// row.
    pub(super) fn leads_to_full_match(&self, mut node: u32) -> bool {
        let mut pending = usize::from(node != 0);
        while pending > 0 && self.word(node) & STANDS_ALONE == 0 {
            let head = self.cell(node);
            let (count, first) = (head & COUNT, node + 1 + u32::from(head & WORD != 0) * 2);
            let (children, next) = match (head & FORK, head & DENSE) {
                (0, _) => (1, node + 1),
                (_, 0) => (count as usize, first + 3 * count),
                _ => (
                    (0..count).filter(|place| self.wide_cell(first + 2 * place) != 0).count(),
                    first + 2 * count,
                ),
            };
            (pending, node) = (pending - 1 + children, next);
        }
        pending > 0
    }

    #[inline(always)]
    const fn verdict_of(&self, rank: u32) -> u32 {
        match &self.patterns {
            Some(lists) if rank != 0 => lists.first(rank) + 1,
            _ => (rank != 0) as u32,
        }
    }

    /// The rank of the word that is all of `haystack`, or 0.
    #[inline]
    const fn full_rank(&self, haystack: &[u8]) -> u32 {
        let (mut node, mut at, edge) = (ROOT, 0, self.letter(None));
        let mut behind = edge.behind;
        while node != 0 && at < haystack.len() {
            let (symbol, length) = self.decoder.peek_often(haystack, at);
            let letter = self.letter(symbol);
            let may_go_on = at > 0 || letter.follows(behind, self.before);
            (node, behind, at) =
                (if may_go_on { self.child(node, letter) } else { 0 }, letter.behind, at + length);
        }
        if edge.follows(behind, self.after) { self.word(node) & !STANDS_ALONE } else { 0 }
    }

    /// The verdict on the whole of `haystack`.
    #[inline]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        self.verdict_of(self.full_rank(haystack))
    }

    /// Calls `report` with the rank and end of each word that starts at `start`. Gives how far it
    /// read.
    #[inline(always)]
    fn walk(&self, haystack: &[u8], start: usize, mut report: impl FnMut(u32, usize)) -> usize {
        let mut behind = self.letter(self.decoder.behind(haystack, start)).behind;
        let (mut node, mut at) = (ROOT, start);
        while node != 0 {
            let (symbol, length) = self.decoder.peek_often(haystack, at);
            let letter = self.letter(symbol);
            steps::count(length);
            if at == start && !letter.follows(behind, self.before) {
                break;
            }
            if self.word(node) != 0 && letter.follows(behind, self.after) {
                report(self.word(node) & !STANDS_ALONE, at);
            }
            (node, behind, at) = (self.child(node, letter), letter.behind, at + length);
        }
        at
    }

    /// The first position from `at` on, and before `limit`, at which a word can start by its first
    /// letter.
    #[inline(always)]
    fn next_start(&self, haystack: &[u8], mut at: usize, limit: usize) -> Result<usize, usize> {
        let mut behind = self.letter(self.decoder.behind(haystack, at)).behind;
        while at < limit.min(haystack.len()) {
            let (symbol, length) = self.decoder.peek_often(haystack, at);
            let letter = self.letter(symbol);
            steps::count(length);
            if letter.follows(behind, self.before) & (self.child(ROOT, letter) != 0) {
                return Ok(at);
            }
            (behind, at) = (letter.behind, at + length);
        }
        Err(at)
    }

    #[inline(always)]
    fn insert(&self, rank: u32, hits: &mut [u64]) {
        match &self.patterns {
            Some(lists) => lists.insert(rank, hits),
            None => hits[0] |= u64::from(rank != 0),
        }
    }

    /// The verdict and end of the longest word at `start`, or `other` if that is longer, or as long
    /// and of an earlier pattern.
    #[inline]
    pub fn or_longer(&self, haystack: &[u8], start: usize, other: (u32, usize)) -> (u32, usize) {
        match self.attempt(haystack, start, Want::Span) {
            Ok(word) if (word.end, other.0) > (other.1, word.verdict) => (word.verdict, word.end),
            _ => other,
        }
    }

    /// Sets the bit of each pattern that matches all of `haystack`.
    #[inline]
    pub fn collect_full(&self, haystack: &[u8], hits: &mut [u64]) {
        self.insert(self.full_rank(haystack), hits);
    }

    /// Sets the bit of each pattern that matches somewhere from `from` on.
    #[inline(never)]
    pub fn collect(
        &self,
        scanner: &impl Candidates,
        haystack: &[u8],
        from: usize,
        hits: &mut [u64],
    ) {
        let (mut at, mut cursor) = (from, Cursor::default());
        while at < haystack.len() {
            let Some(candidate) = scanner.next(haystack, at, &mut cursor) else { break };
            at = match self.next_start(haystack, candidate.start, candidate.seen.saturating_add(1))
            {
                Ok(start) => {
                    self.walk(haystack, start, |rank, _| self.insert(rank, hits));
                    start + 1
                }
                Err(stop) => stop,
            };
        }
    }
}

impl Attempt for Words {
    const FAILURE: Failure = Failure { decides: true, overhead: 2 };

    #[inline]
    fn attempt(&self, haystack: &[u8], start: usize, _: Want) -> Result<Found, usize> {
        let (mut best, mut best_end) = (0, start);
        let read_to = self.walk(haystack, start, |rank, end| {
            if best == 0 || self.longest || rank < best {
                (best, best_end) = (rank, end);
            }
        });
        match self.verdict_of(best) {
            0 => Err(read_to),
            verdict => Ok(Found { start, end: best_end, verdict, read_to }),
        }
    }
}

impl Sweep for Words {
    #[inline(never)]
    fn sweep(&self, haystack: &[u8], mut at: usize, until: usize, want: Want) -> Swept {
        loop {
            match self.next_start(haystack, at, until.saturating_add(1)) {
                Ok(start) => match self.attempt(haystack, start, want) {
                    Ok(found) => return Swept::Found(found),
                    Err(_) => at = start + self.decoder.read(haystack, start).1,
                },
                Err(stop) if stop < haystack.len() => return Swept::Idle(stop),
                Err(stop) => return Swept::Nothing(stop),
            }
        }
    }
}
