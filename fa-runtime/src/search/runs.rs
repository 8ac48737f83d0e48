//! Searches for runs of one class, such as `\w+` or `\b\w{3,8}\b`, with no DFA at all.
//!
//! 64 bytes are classified into a bit mask, and each match is read off the mask's edges.

use super::prefilter::next_window;
use super::{Cursor, Strategy};
use crate::alphabet::{Alphabet, utf8};
use crate::engine::{Found, Want};
use crate::layout::{FIRST_WIDE, STRAYS};
use crate::polyfill::bytes_from;
use crate::search::StrategyKind;
use crate::steps;
use crate::vector::{self, Block, Chunk, Nibbles, Scan, Task, Vector, first_bits};

/// The bytes that continue a character.
const CONTINUATIONS: Nibbles = [[1; 16], [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0]];

/// A greedy repetition of one class.
pub struct Runs {
    /// The pattern's symbols.
    pub alphabet: &'static Alphabet,
    /// 1 for each symbol that is a member, and 0 for the others.
    pub symbols: &'static [u8],
    /// The members that are one byte long.
    pub bytes: Nibbles,
    /// If there are longer members: the first bytes after which every character is a member of two
    /// bytes, and those after which it has to be looked up. Only valid text has the first kind.
    pub leads: Option<[Nibbles; 2]>,
    /// The fewest members in a match, at least 1, and the most.
    pub counts: [usize; 2],
    /// A scan for where a match can start, if that is expected to be rare.
    pub scan: Option<&'static dyn Scan>,
    /// Whether a match has to be a whole run, as it does between word boundaries.
    pub whole: bool,
}

/// Classifies the bytes from a position on, as far as whole characters fit into a block, and leaves
/// that block in the cursor.
struct Load<'l, 'h>(&'l Runs, &'l mut Cursor<'h>);

impl Task for Load<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], base: usize) {
        let (Self(runs, cursor), rest) = (self, bytes_from(haystack, base));
        let (chunk, mut length) = (Chunk::load(vector, rest), rest.len().min(64));
        let (mut members, mut continuations) = (chunk.members(&runs.bytes) & first_bits(length), 0);
        let mut least_bytes = runs.counts[0];
        match &runs.leads {
            Some([certain, doubtful]) if !chunk.is_ascii() => {
                let certain = chunk.members(certain);
                let (wide, whole) = runs.wide_members(rest, chunk.members(doubtful));
                members |= wide | ((certain & u64::MAX >> 1) * 3);
                // A character that the block cuts is left to the next.
                length = length.min(whole).min(64 - (certain >> 63) as usize);
                continuations = chunk.members(&CONTINUATIONS) & members;
                least_bytes = least_bytes.min(64) << are_pairs(members, continuations) as usize;
            }
            _ => {}
        }
        steps::count(length);
        cursor.block = Block { base, end: base + length, mask: members };
        cursor.continuations = continuations;
        // Bytes past the block may be members.
        cursor.starts = members & followed_by(members | !first_bits(length), least_bytes);
    }
}

/// The positions at which `count` of `members` follow in a row, where those past the 64th count as
/// members.
#[inline(always)]
fn followed_by(members: u64, count: usize) -> u64 {
    !vector::spread_down(!members, count)
}

/// Whether each character among `members` has two bytes, as in Russian or Greek. Their lengths can
/// then be told from the masks, as those of ASCII can.
#[inline(always)]
fn are_pairs(members: u64, continuations: u64) -> bool {
    members ^ continuations == continuations >> 1
}

impl Runs {
    #[inline(always)]
    fn load(&self, base: usize, cursor: &mut Cursor<'_>) {
        let haystack = cursor.haystack;
        vector::with_widest(Load(self, cursor), haystack, base)
    }

    /// The bytes of the members that start at `leads`, and how far the block has whole characters.
    #[inline(never)]
    fn wide_members(&self, bytes: &[u8], mut leads: u64) -> (u64, usize) {
        let (characters, mut pairs, mut longer) = (self.alphabet.characters, 0, 0);
        let is_member = |number: u16| {
            self.symbols
                .get(FIRST_WIDE + usize::from(STRAYS + number))
                .map_or(0, |&flag| u64::from(flag))
        };
        while leads != 0 {
            let offset = leads.trailing_zeros() as usize;
            leads &= leads - 1;
            let pair = bytes.get(offset..offset + 2).filter(|_| offset < 63);
            if let Some(number) = pair.and_then(|pair| characters.pair(pair[0], pair[1])) {
                pairs |= is_member(number) << offset;
            } else if let Some((code, length)) = utf8::decode(bytes, offset) {
                if offset + length > 64 {
                    return ((pairs * 3) | longer, offset);
                }
                let member = is_member(characters.number(code));
                longer |= ((member << length) - member) << offset;
            }
        }
        ((pairs * 3) | longer, 64)
    }

    /// The end of the run at `start` and its number of members, followed at least past `limit`.
    #[inline(always)]
    fn measure(&self, start: usize, limit: usize, cursor: &mut Cursor<'_>) -> (usize, usize) {
        let (mut end, mut count) = (start, 0);
        loop {
            let offset = end - cursor.block.base;
            let ahead = cursor.block.mask >> offset;
            let bytes = ahead.trailing_ones() as usize;
            (end, count) = (end + bytes, count + bytes);
            if cursor.continuations != 0 {
                count -= (cursor.continuations >> offset & first_bits(bytes)).count_ones() as usize;
            }
            if end < cursor.block.end || end == cursor.haystack.len() || count > limit {
                return (end, count);
            }
            self.load(end, cursor);
        }
    }

    /// Queues the matches that the block has after the run that ends at `end`, if their lengths in
    /// bytes tell enough.
    #[inline(always)]
    fn queue_rest(&self, end: usize, cursor: &mut Cursor<'_>) {
        let ([min, max], Block { base, mask, .. }) = (self.counts, cursor.block);
        let (members, is_last) =
            (mask & !first_bits(end - base), cursor.block.end == cursor.haystack.len());
        let is_wide = cursor.continuations != 0;
        let has_pairs = is_wide && are_pairs(mask, cursor.continuations);
        // A run that reaches the last bit is never queued, so it may be of any length.
        let has_too_long = || followed_by(members << 1 >> 1, (max << has_pairs as usize) + 1) != 0;
        if (min == 1 || !is_wide || has_pairs) && (max >= 64 || !has_too_long()) {
            let starts = members & !(members << 1) & cursor.starts;
            // Adding a start carries it to the end of its run. One that reaches the end of the
            // block may go on, or at the haystack's end be too short.
            let is_settled = first_bits(cursor.block.end - base + usize::from(is_last && min == 1));
            cursor.queue = [starts, members.wrapping_add(starts) & !members & is_settled];
        }
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn is_member(&self, symbol: char) -> bool {
        match (self.symbols, &self.bytes, symbol as usize) {
            ([], [low, high], byte) => {
                (byte < 0x80 || self.alphabet.reads_bytes())
                    && low[byte & 15] & high[byte >> 4 & 15] != 0
            }
            (symbols, _, symbol) => symbols.get(symbol) == Some(&1),
        }
    }

    /// Whether the symbol before `at` is a member.
    pub(crate) fn continues_run(&self, haystack: &[u8], at: usize) -> bool {
        let symbol = self.alphabet.behind(haystack, at);
        symbol.is_some_and(|symbol| self.symbols.get(symbol as usize) == Some(&1))
    }
}

impl Strategy for Runs {
    #[inline]
    fn kind(&self) -> StrategyKind<'_> {
        StrategyKind::Runs(self)
    }

    fn find(&self, cursor: &mut Cursor<'_>, _: &mut [usize]) -> Option<Found> {
        let (haystack, mut at, [min, max]) = (cursor.haystack, cursor.at, self.counts);
        let max = if cursor.want == Want::Existence && !self.whole { min } else { max };
        loop {
            if at >= cursor.block.end || at < cursor.block.base {
                if haystack.len().saturating_sub(at) < min {
                    return None;
                }
                self.load(at, cursor);
            }
            let starts = cursor.starts >> (at - cursor.block.base);
            if starts == 0 {
                at = cursor.block.end;
                if let (Some(scan), 0) = (self.scan, cursor.starts) {
                    at = next_window(scan, haystack, at, &mut { Block::UNSCANNED })?;
                }
                continue;
            }
            let start = at + starts.trailing_zeros() as usize;
            let (mut end, count) =
                self.measure(start, if self.whole { usize::MAX } else { max }, cursor);
            if count < min
                || self.whole && (count > max || start == at && self.continues_run(haystack, at))
            {
                at = end;
                continue;
            }
            if count <= max {
                self.queue_rest(end, cursor);
            } else if count == end - start {
                end = start + max;
            } else {
                end = (0..max).fold(start, |end, _| end + self.alphabet.symbol_at(haystack, end).1);
            }
            return Some(Found::exactly(start, end));
        }
    }
}
