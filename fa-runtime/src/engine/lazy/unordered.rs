//! The lazy DFA in front of a bit vector: yes-or-no answers, sets and streams.

use super::cache::{Cache, Machine, Status};
use super::memory::with_cache;
use super::ordered::{Lazy, Query};
use super::subset::{Keep, Key, NONE};
use super::walk::Walk;
use crate::engine::fallback::bits::{Bits, Threads, insert};
use crate::engine::input::decoder::Decoder;
use crate::engine::search::parts::{Swept, Want};
use crate::engine::stream::resume::Resume;

/// How many bytes a bit vector reads while one step is built.
const PRICE_BESIDE_BITS: usize = 64;
/// The bytes after which a stream settles its account.
const PIECE: usize = 1 << 16;
/// A stream reads fewer bytes than this without the cache.
const SHORTEST_PIECE: usize = 8;

impl Machine {
    /// Sets the bit of each pattern that matches anywhere, or with `whole`, all of the haystack.
    #[inline(never)]
    fn collect(self, haystack: &[u8], from: usize, whole: bool, hits: &mut [u64]) -> Option<()> {
        with_cache(|cache| {
            cache.credit(self, haystack.len());
            let mut walk = Walk::new(cache, self, haystack, from, self.nfa.entry(), whole)?;
            let mut report = |walk: &Walk<'_>| {
                let verdicts = walk.cache.key(self, walk.state).verdicts;
                verdicts.iter().for_each(|verdict| insert(hits, verdict - 1));
            };
            let usual = if whole { Status::ALIVE } else { Status::QUIET };
            while walk.advance::<false>(usize::MAX, usual)?.is_some() {
                if whole {
                    return Some(());
                }
                report(&walk);
            }
            walk.finish::<false>()?;
            report(&walk);
            Some(())
        })
    }
}

impl<const W: usize> Lazy<Bits<W>> {
    #[inline(always)]
    fn beside_bits(&self, keep: Keep) -> Machine {
        // A longer vector is so slow that building a step costs no more.
        Machine { nfa: self.0.nfa, keep, price: PRICE_BESIDE_BITS / W.div_ceil(2) }
    }

    /// As [`Bits::verdict`].
    #[inline]
    pub fn verdict(&self, haystack: &[u8]) -> u32 {
        match self.settle(Keep::AllInOrder, haystack, Want::Span) {
            Some(Swept::Found(found)) if found.end == haystack.len() => found.verdict,
            Some(_) => 0,
            None => self.0.verdict(haystack),
        }
    }

    /// As [`Bits::is_match`].
    #[inline]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        match self.settle(Keep::Preferred, haystack, Want::Existence) {
            Some(swept) => matches!(swept, Swept::Found(_)),
            None => self.0.is_match(haystack),
        }
    }

    /// As [`Bits::collect`].
    #[inline]
    pub fn collect(&self, haystack: &[u8], from: usize, hits: &mut [u64]) {
        if self.beside_bits(Keep::All).collect(haystack, from, !self.0.searches, hits).is_none() {
            self.0.collect(haystack, from, hits);
        }
    }

    #[inline(always)]
    fn settle(&self, keep: Keep, haystack: &[u8], want: Want) -> Option<Swept> {
        let (machine, entry) = (self.beside_bits(keep), self.0.nfa.entry());
        let query =
            Query { haystack, from: 0, end: haystack.len(), entry, anchored: !self.0.searches };
        with_cache(|cache| {
            let swept = machine.run(cache, query, usize::MAX, want);
            cache.credit(machine, haystack.len());
            Some(swept?.swept)
        })
    }

    /// Takes `threads` over the symbols from `from` to about `limit`, and says how far.
    fn advance_in(
        &self,
        cache: &mut Cache,
        threads: &mut Threads<W>,
        haystack: &[u8],
        from: usize,
        limit: usize,
    ) -> Option<usize> {
        let (machine, &Bits { nfa, searches, .. }) = (self.beside_bits(Keep::All), self.0);
        cache.credit(machine, limit - from);
        let header =
            Key::header(nfa, Keep::All, if searches { nfa.start } else { NONE }, threads.behind, 0);
        let state =
            Walk::build_start(cache, machine, &mut header.into_iter().chain(threads.members()))?;
        let mut walk = Walk { cache, machine, haystack, state, at: from, noted: from, steps: 0 };
        let stop =
            walk.advance::<false>(limit, if searches { Status::QUIET } else { Status::ALIVE })?;
        let key = walk.cache.key(machine, walk.state);
        let states = key.threads.iter().copied().chain(searches.then_some(nfa.start));
        threads.replace(states, key.behind, searches && stop.is_some());
        Some(if stop.is_some() { usize::MAX } else { walk.at })
    }
}

/// Between two pieces of a stream, its state is a bit vector, which no clearing can make void.
impl<const W: usize> Resume for Lazy<Bits<W>> {
    type State = Threads<W>;

    fn decoder(&self) -> &Decoder {
        self.0.decoder()
    }

    fn start(&self) -> Threads<W> {
        self.0.start()
    }

    fn step(&self, threads: &mut Threads<W>, symbol: char) {
        self.0.step(threads, symbol);
    }

    fn advance(&self, threads: &mut Threads<W>, haystack: &[u8], mut from: usize, end: usize) {
        while from.saturating_add(SHORTEST_PIECE) <= end && !threads.matched {
            let limit = end.min(from + PIECE);
            let cached = with_cache(|cache| self.advance_in(cache, threads, haystack, from, limit));
            from =
                cached.unwrap_or_else(|| self.0.run(threads, &mut [0; W], haystack, from, limit));
        }
        if from < end && !threads.matched {
            self.0.advance(threads, haystack, from, end);
        }
    }

    fn accepts(&self, threads: &Threads<W>) -> bool {
        self.0.accepts(threads)
    }

    fn is_dead(&self, threads: &Threads<W>) -> bool {
        self.0.is_dead(threads)
    }
}
