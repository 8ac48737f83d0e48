//! A word list as a trie over letters. The cases of a character are one letter.

use super::nfa::states::looks_ahead;
use super::{Collector, Engine, Found, Lists, Outcome, Query, Recognizer, Scope};
use crate::alphabet::Alphabet;
use crate::cells::Cells;
use crate::engine::EngineKind;
use crate::layout::word_node::{COUNT, DENSE, FORK, STANDS_ALONE, WORD};
use crate::steps;

/// Words that are not empty, between two assertions.
pub struct Words {
    /// Its symbols.
    pub alphabet: &'static Alphabet,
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
    /// The most bytes in a word.
    pub reach: usize,
    /// The patterns of each rank, if there are several patterns.
    pub patterns: Option<Lists>,
}

/// A symbol, or the haystack's edge, as a word list sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Letter {
    number: u16,
    pub(crate) behind: u8,
    ahead: u8,
}

impl Letter {
    /// Whether `look` holds between the context `behind` and this.
    #[inline(always)]
    pub(crate) const fn follows(self, behind: u8, look: u64) -> bool {
        look.wrapping_shr(8 * behind as u32 + self.ahead as u32) & 1 == 1
    }
}

pub(crate) const ROOT: u32 = 1;

impl Words {
    #[inline(always)]
    pub(crate) const fn letter(&self, symbol: Option<char>) -> Letter {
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
    pub(crate) const fn word(&self, node: u32) -> u32 {
        if self.cell(node) & (FORK | WORD) == FORK | WORD { self.wide_cell(node + 1) } else { 0 }
    }

    /// The child of `node` for `letter`, or 0.
    #[inline(always)]
    pub(crate) const fn child(&self, node: u32, letter: Letter) -> u32 {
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
    pub(crate) fn leads_to_full_match(&self, mut node: u32) -> bool {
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
            let (symbol, length) = self.alphabet.peek_often(haystack, at);
            let letter = self.letter(symbol);
            let may_go_on = at > 0 || letter.follows(behind, self.before);
            (node, behind, at) =
                (if may_go_on { self.child(node, letter) } else { 0 }, letter.behind, at + length);
        }
        if edge.follows(behind, self.after) { self.word(node) & !STANDS_ALONE } else { 0 }
    }

    /// The verdict on the whole of `haystack`.
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        self.verdict_of(self.full_rank(haystack))
    }

    /// Calls `report` with the rank and end of each word that starts at `start`. Gives how far it
    /// read.
    #[inline(always)]
    fn walk(&self, haystack: &[u8], start: usize, mut report: impl FnMut(u32, usize)) -> usize {
        let mut behind = self.letter(self.alphabet.behind(haystack, start)).behind;
        let (mut node, mut at) = (ROOT, start);
        while node != 0 {
            let (symbol, length) = self.alphabet.peek_often(haystack, at);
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
        let mut behind = self.letter(self.alphabet.behind(haystack, at)).behind;
        while at < limit.min(haystack.len()) {
            let (symbol, length) = self.alphabet.peek_often(haystack, at);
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

    /// The best word that starts at `start`.
    #[inline(always)]
    fn word_at(&self, haystack: &[u8], start: usize) -> Outcome {
        let (mut best, mut best_end) = (0, start);
        let read_to = self.walk(haystack, start, |rank, end| {
            if best == 0 || self.longest || rank < best {
                (best, best_end) = (rank, end);
            }
        });
        Outcome::of(self.verdict_of(best), start, best_end, read_to)
    }

    /// Whether more input could change which words start at `start`.
    pub fn is_unsettled(&self, haystack: &[u8], start: usize) -> bool {
        let mut behind = self.letter(self.alphabet.behind(haystack, start)).behind;
        let (mut node, mut at) = (ROOT, start);
        while let (1.., (Some(symbol), length)) = (node, self.alphabet.peek_often(haystack, at)) {
            let letter = self.letter(Some(symbol));
            let may_go_on = at > start || letter.follows(behind, self.before);
            node = if may_go_on { self.child(node, letter) } else { 0 };
            (behind, at) = (letter.behind, at + length);
        }
        let has_children = self.cell(node) & (FORK | COUNT) != FORK;
        node != 0 && (has_children || looks_ahead(self.after, behind))
    }

    /// For a lexer's keywords: the verdict and end of the longest word at `start`, or `other` if
    /// that is longer, or as long and of an earlier rule.
    pub fn or_longer(&self, haystack: &[u8], start: usize, other: (u32, usize)) -> (u32, usize) {
        match self.word_at(haystack, start).found() {
            Some(Found { end, verdict, .. }) if (end, other.0) > (other.1, verdict) => {
                (verdict, end)
            }
            _ => other,
        }
    }

    /// Sets the bit of the patterns of each word that starts from `at` on and before `limit`. Gives
    /// a position from `limit` on, before which there are no more.
    pub(crate) fn collect_before(
        &self,
        haystack: &[u8],
        mut at: usize,
        limit: usize,
        hits: &mut [u64],
    ) -> usize {
        loop {
            match self.next_start(haystack, at, limit) {
                Ok(start) => {
                    self.walk(haystack, start, |rank, _| self.insert(rank, hits));
                    at = start + 1;
                }
                Err(stop) => return stop,
            }
        }
    }
}

impl Engine for Words {
    fn kind(&self) -> EngineKind<'_> {
        EngineKind::Words(self)
    }

    fn run(&self, query: &Query<'_>, _: &mut [usize]) -> Outcome {
        let (haystack, mut at) = (query.haystack, query.from);
        let Scope::Unanchored { until } = query.scope else { return self.word_at(haystack, at) };
        loop {
            match self.next_start(haystack, at, until.saturating_add(1)) {
                Ok(start) => match self.word_at(haystack, start) {
                    found @ Outcome::Found(_) => return found,
                    _ => at = start + self.alphabet.symbol_at(haystack, start).1,
                },
                Err(stop) if stop < haystack.len() => return Outcome::Idle(stop),
                Err(stop) => return Outcome::Nothing(stop),
            }
        }
    }
}

impl Recognizer for Words {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}

/// It collects the patterns that match all of a haystack.
impl Collector for Words {
    fn collect(&self, haystack: &[u8], _: usize, hits: &mut [u64]) -> bool {
        self.insert(self.full_rank(haystack), hits);
        true
    }
}
