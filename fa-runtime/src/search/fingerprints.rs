//! Scans for any number of strings of one length, by their hashes in a set of bits.

use crate::cells::has_bit;
use crate::layout::{MULTIPLIERS, fingerprints};
use crate::polyfill::chunk;
use crate::vector::{Block, Bytes, Hashes, Scan, first_bits, partial_word, with_widest};

/// Only every `STRIDE`th position is hashed, so the first set has each string's pieces of `SAMPLED`
/// bytes at that many offsets. Where one is found, the second set tells at which position a string
/// starts. `STRIDE` is 1, 2, 4 or 8.
pub struct Fingerprints<const STRIDE: usize, const SAMPLED: u32, const LOG_BITS: u32> {
    /// `1 << LOG_BITS` bits, few enough to stay in the nearest cache if they can.
    pub samples: &'static [u8],
    /// A power of two of bits.
    pub strings: &'static [u8],
    /// Whether every string starts beyond ASCII, so that text in English can be passed over.
    pub skips_ascii: bool,
}

/// The eight bytes from `at` on, with zeros past the end.
#[inline(always)]
pub(super) fn word_at(haystack: &[u8], at: usize) -> u64 {
    partial_word(haystack.get(at..).unwrap_or_default())
}

impl<const STRIDE: usize, const SAMPLED: u32, const LOG_BITS: u32>
    Fingerprints<STRIDE, SAMPLED, LOG_BITS>
{
    /// The second hash of the string at the start of `word`.
    #[inline(always)]
    fn hash(word: u64) -> u64 {
        fingerprints(word, (SAMPLED + STRIDE as u32 - 1).min(8))[1]
    }

    /// The samples of a whole block at once, where they are short and the processor can do that.
    #[inline(always)]
    fn all_samples(bits: &[u8], block: &[u8]) -> Option<u64> {
        if STRIDE > 1 || SAMPLED > 4 {
            return None;
        }
        let multiplier = (MULTIPLIERS[0] << (64 - 8 * SAMPLED) >> 32) as u32;
        with_widest(&Hashes { bits, log_bits: LOG_BITS, multiplier }, block, 0)
    }

    /// The samples of the first block of `rest`, which is too short to have a whole word at each.
    #[inline(always)]
    fn last_samples(set: &[u8], rest: &[u8]) -> u64 {
        let Some(last) = (rest.len().min(64) / STRIDE * STRIDE).checked_sub(1) else { return 0 };
        let (mut before, mut word) = (&rest[..last], word_at(rest, last));
        let mut samples = Self::sample(set, word);
        // Going backwards, each word is `STRIDE` more bytes and then the word before.
        while let Some((earlier, piece)) = before.split_last_chunk::<STRIDE>() {
            word = word.checked_shl(8 * STRIDE as u32).unwrap_or(0) | partial_word(piece);
            (before, samples) = (earlier, (samples << STRIDE) + Self::sample(set, word));
        }
        samples
    }

    /// 1 if the sample at the start of `word` is in `set`, and otherwise 0.
    #[inline(always)]
    fn sample(set: &[u8], word: u64) -> u64 {
        let bit = fingerprints(word, SAMPLED)[0] >> (64 - LOG_BITS);
        u64::from(
            chunk(set, (bit / 32) as usize)
                .is_some_and(|&word| u32::from_le_bytes(word) & 1 << (bit % 32) != 0),
        )
    }

    #[inline(always)]
    fn next_block(&self, haystack: &[u8], mut base: usize) -> Block {
        let Some(set) = self.samples.get(..1 << (LOG_BITS - 3)) else {
            return Block::none(haystack);
        };
        let unused_bits = 61 - self.strings.len().trailing_zeros();
        while let Some(rest @ [_, ..]) = haystack.get(base..) {
            // A bit for the first of the `STRIDE` positions that each sample stands for.
            let mut samples = 0;
            if let Some(all) = Self::all_samples(set, rest) {
                samples = all;
            } else if let Some(block) = rest.first_chunk::<72>() {
                // Groups of eight are unrolled, and do not wait for one another.
                for group in (0..8 / STRIDE).map(|group| 8 * STRIDE * group) {
                    let sample = |index: usize| {
                        Self::sample(set, word_at(block, group + index * STRIDE + STRIDE - 1))
                    };
                    samples |=
                        (0..8).rfold(0, |later, index| (later << STRIDE) + sample(index)) << group;
                }
            } else {
                samples = Self::last_samples(set, rest);
            }
            let mut mask = 0;
            while samples != 0 {
                let first = samples.trailing_zeros() as usize;
                samples &= samples - 1;
                for at in first..first + STRIDE {
                    mask |= u64::from(has_bit(
                        self.strings,
                        (Self::hash(word_at(rest, at)) >> unused_bits) as usize,
                    )) << at;
                }
            }
            if mask & first_bits(rest.len()) != 0 {
                return Block {
                    base,
                    end: base + rest.len().min(64),
                    mask: mask & first_bits(rest.len()),
                };
            }
            base += 64;
            if self.skips_ascii && word_at(haystack, base) & 0x8080_8080_8080_8080 == 0 {
                base = Bytes::BEYOND_ASCII.first(haystack, base).unwrap_or(haystack.len());
            }
        }
        Block::none(haystack)
    }
}

impl<const STRIDE: usize, const SAMPLED: u32, const LOG_BITS: u32> Scan
    for Fingerprints<STRIDE, SAMPLED, LOG_BITS>
{
    fn scan(&self, haystack: &[u8], from: usize, block: &mut Block) {
        *block = self.next_block(haystack, from);
    }
}
