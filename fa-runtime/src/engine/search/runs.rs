//! Searches for runs of one class, such as `\w+` or `\b\w{3,8}\b`, with no DFA at all.
//!
//! 64 bytes are classified into a bit mask, and each match is read off the mask's edges.

use super::parts::{Cursor, Found, Search, Want};
use crate::engine::input::decoder::Decoder;
use crate::engine::input::utf8;
use crate::engine::steps;
use crate::layout::{ByteRange, FIRST_WIDE, LEAD_RANGES};
use crate::vector::{self, Block, Classes, Classified, Register, Task, Vector};

/// A greedy repetition of a class that has `N` ranges of single bytes.
pub struct Runs<const N: usize> {
    /// The pattern's symbols.
    pub decoder: &'static Decoder,
    /// The members that are one byte long.
    pub ranges: [ByteRange; N],
    /// 1 for each symbol that is a member and 0 for the others, if any member is longer.
    pub wide: &'static [u8],
    /// Where longer members can start.
    pub leads: LeadRanges,
    /// The fewest members in a match, at least 1.
    pub min: usize,
    /// The most members in a match.
    pub max: usize,
    /// Whether a match has to be a whole run, as it does between word boundaries.
    pub whole: bool,
}

/// The first bytes of the members of a class that are not ASCII.
pub struct LeadRanges {
    /// Those after which every character is a member of two bytes.
    pub certain: [ByteRange; LEAD_RANGES],
    /// Those after which the character has to be looked up.
    pub doubtful: [ByteRange; LEAD_RANGES],
    /// Whether there are any of the first kind. Only valid text can have them.
    pub any_certain: bool,
}

/// The continuation bytes, the certain leads and the doubtful ones.
impl Classes<3> for LeadRanges {
    #[inline(always)]
    fn members(&self, register: impl Register) -> [u64; 3] {
        let certain = if self.any_certain { register.within(&self.certain) } else { 0 };
        [register.equal(0x3F, 0xBF), certain, register.within(&self.doubtful)]
    }
}

impl Task for &LeadRanges {
    type Output = [u64; 3];

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, bytes: &[u8], _: usize) -> [u64; 3] {
        vector::classify(vector, self, bytes).classes
    }
}

/// The members of one byte.
struct Narrow<'r, const N: usize>(&'r [ByteRange; N]);

impl<const N: usize> Classes<1> for Narrow<'_, N> {
    #[inline(always)]
    fn members(&self, register: impl Register) -> [u64; 1] {
        [register.within(self.0)]
    }
}

impl<const N: usize> Task for Narrow<'_, N> {
    type Output = Classified<1>;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, bytes: &[u8], _: usize) -> Classified<1> {
        vector::classify(vector, &self, bytes)
    }
}

impl<const N: usize> Runs<N> {
    /// Classifies the bytes from `base` on, as far as whole characters fit into a block.
    #[inline(never)]
    fn load(&self, haystack: &[u8], base: usize, cursor: &mut Cursor) {
        let rest = &haystack[base..];
        let mut length = rest.len().min(64);
        steps::count(length);
        let Classified { classes: [mut members], high } =
            vector::with_widest(Narrow(&self.ranges), rest, 0);
        let mut continuations = 0;
        if high != 0 && !self.wide.is_empty() {
            let [inside, certain, doubtful] = vector::with_widest(&self.leads, rest, 0);
            // A character that the block cuts is left to the next.
            let cut = (certain >> 63) as usize;
            let (wide, whole) = self.wide_members(rest, doubtful);
            members |= wide | ((certain & u64::MAX >> 1) * 3);
            (continuations, length) = (inside, length.min(whole).min(64 - cut));
        }
        // A match can start only where `min` members follow. Bytes past the block may be members.
        let (mut ahead, mut known) = (members | !(u64::MAX >> (64 - length)), 1);
        while known < self.min.min(64) {
            let more = known.min(self.min.min(64) - known);
            ahead &= !(!ahead >> more);
            known += more;
        }
        let block = Block { base, end: base + length, mask: members };
        (cursor.block, cursor.continuations, cursor.starts) =
            (block, continuations, members & ahead);
    }

    /// The bytes of the members that start at `leads`, and how far the block has whole characters.
    #[inline(always)]
    fn wide_members(&self, bytes: &[u8], mut leads: u64) -> (u64, usize) {
        let (mut pairs, mut longer) = (0, 0);
        let is_member =
            |class: usize| self.wide.get(FIRST_WIDE + class).map_or(0, |&flag| u64::from(flag));
        while leads != 0 {
            let offset = leads.trailing_zeros() as usize;
            leads &= leads - 1;
            let pair = bytes.get(offset..offset + 2).filter(|_| offset < 63);
            if let Some(class) = pair.and_then(|pair| self.decoder.pair(pair[0], pair[1])) {
                pairs |= is_member(class.into()) << offset;
            } else if let Some((code, length)) = utf8::decode(bytes, offset) {
                if offset + length > 64 {
                    return ((pairs * 3) | longer, offset);
                }
                let member = is_member(self.decoder.trie.class(code).into());
                longer |= ((member << length) - member) << offset;
            }
        }
        ((pairs * 3) | longer, 64)
    }

    /// The end of the run at `start` and its number of members, followed at least past `limit`.
    #[inline(always)]
    fn measure(
        &self,
        haystack: &[u8],
        start: usize,
        limit: usize,
        cursor: &mut Cursor,
    ) -> (usize, usize) {
        let (mut end, mut count) = (start, 0);
        loop {
            let offset = end - cursor.block.base;
            let ahead = cursor.block.mask >> offset;
            let bytes = ahead.trailing_ones() as usize;
            (end, count) = (end + bytes, count + bytes);
            if !self.wide.is_empty()
                && (self.min > 1 || self.max < usize::MAX || limit < usize::MAX)
            {
                let run = ahead & !ahead.wrapping_add(1);
                count -= (cursor.continuations >> offset & run).count_ones() as usize;
            }
            if end < cursor.block.end || end == haystack.len() || count > limit {
                return (end, count);
            }
            self.load(haystack, end, cursor);
        }
    }

    fn is_member(&self, symbol: char) -> bool {
        let within = |byte: u8| self.ranges.iter().any(|range| range.contains(byte));
        match self.wide {
            [] => u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii() && within(byte)),
            wide => wide.get(symbol as usize) == Some(&1),
        }
    }
}

impl<const N: usize> Search for Runs<N> {
    #[inline(always)]
    fn find(
        &self,
        haystack: &[u8],
        mut at: usize,
        cursor: &mut Cursor,
        want: Want,
    ) -> Option<Found> {
        loop {
            if at >= cursor.block.end || at < cursor.block.base {
                if haystack.len().saturating_sub(at) < self.min {
                    return None;
                }
                self.load(haystack, at, cursor);
            }
            let starts = cursor.starts >> (at - cursor.block.base);
            if starts == 0 {
                at = cursor.block.end;
                continue;
            }
            let start = at + starts.trailing_zeros() as usize;
            let max = if want == Want::Existence && !self.whole { self.min } else { self.max };
            let limit = if self.whole { usize::MAX } else { max };
            let (mut end, count) = self.measure(haystack, start, limit, cursor);
            let is_tail = |symbol| self.is_member(symbol);
            let partial = self.whole
                && (count > max
                    || start == at && self.decoder.behind(haystack, at).is_some_and(is_tail));
            if count < self.min || partial {
                at = end;
                continue;
            }
            if count > max {
                let step = |end, _| end + self.decoder.read(haystack, end).1;
                end = if count == end - start { start + max } else { (0..max).fold(start, step) };
            }
            return Some(Found::exactly(start, end));
        }
    }
}
