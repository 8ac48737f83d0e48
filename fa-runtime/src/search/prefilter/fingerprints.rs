//! Scans for any number of strings of one length, by their hashes in a set of bits.

use crate::layout::fingerprints;
use crate::polyfill::{bytes_from, chunk, cold_path};
use crate::vector::{Block, Bytes, Scan, first_bits, partial_word};

/// Keeps those places of a rougher scan at which the hash of the next bytes is that of a string.
pub struct Confirmed {
    /// It passes wherever a string starts.
    pub scan: &'static dyn Scan,
    /// How many bytes go into a hash.
    pub hashed: u32,
    /// A power of two of bits.
    pub bits: &'static [u8],
}

impl Confirmed {
    /// Those of `places` at which `bytes` have a string.
    #[inline(always)]
    fn among(&self, mut places: u64, bytes: &[u8; 72]) -> u64 {
        let (unused_bits, mut kept) = (61 - self.bits.len().trailing_zeros(), 0);
        while places != 0 {
            let offset = places.trailing_zeros() as usize;
            let bit = fingerprints(word_at(bytes, offset), self.hashed)[1] >> unused_bits;
            if has_word_bit(self.bits, bit) {
                cold_path();
                kept |= 1 << offset;
            }
            places &= places - 1;
        }
        kept
    }
}

impl Scan for Confirmed {
    fn scan(&self, haystack: &[u8], mut from: usize, block: &mut Block) {
        while from < haystack.len() {
            self.scan.scan(haystack, from, block);
            let (rest, mut padded) = (bytes_from(haystack, block.base), None);
            let bytes = match rest.first_chunk() {
                _ if block.mask == 0 => return,
                Some(bytes) => bytes,
                None => {
                    let padded = padded.insert([0; 72]);
                    padded[..rest.len()].copy_from_slice(rest);
                    padded
                }
            };
            (block.mask, from) = (self.among(block.mask, bytes), block.end);
            if block.mask != 0 {
                return;
            }
        }
        *block = Block::none(haystack);
    }
}

/// As `has_bit`, in fewer instructions, for a multiple of 32 `bits`.
#[inline(always)]
fn has_word_bit(bits: &[u8], index: u64) -> bool {
    chunk(bits, (index / 32) as usize)
        .is_some_and(|&word| u32::from_le_bytes(word) & 1 << (index % 32) != 0)
}

/// Hashes only every `STRIDE`th position, which is 2, 4 or 8. So it has each string's pieces of
/// `SAMPLED` bytes at that many offsets, and where it finds one, that many positions pass.
pub struct Samples<const STRIDE: usize, const SAMPLED: u32, const LOG_BITS: u32> {
    /// `1 << LOG_BITS` bits, few enough to stay in the nearest cache if they can.
    pub bits: &'static [u8],
    /// Whether every string starts beyond ASCII, so that text in English can be passed over.
    pub skips_ascii: bool,
}

/// The eight bytes from `at` on, with zeros past the end.
#[inline(always)]
pub(in crate::search) fn word_at(haystack: &[u8], at: usize) -> u64 {
    partial_word(bytes_from(haystack, at))
}

impl<const STRIDE: usize, const SAMPLED: u32, const LOG_BITS: u32>
    Samples<STRIDE, SAMPLED, LOG_BITS>
{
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
        has_word_bit(set, fingerprints(word, SAMPLED)[0] >> (64 - LOG_BITS)).into()
    }

    #[inline(always)]
    fn next_block(&self, haystack: &[u8], mut base: usize) -> Block {
        let Some(set) = self.bits.get(..1 << (LOG_BITS - 3)) else {
            return Block::none(haystack);
        };

        while let Some(rest @ [_, ..]) = haystack.get(base..) {
            // A bit for the first of the `STRIDE` positions that each sample stands for.
            let mut samples = 0;
            if let Some(block) = rest.first_chunk::<72>() {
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
            let mask = (samples * first_bits(STRIDE)) & first_bits(rest.len());
            if mask != 0 {
                return Block { base, end: base + rest.len().min(64), mask };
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
    for Samples<STRIDE, SAMPLED, LOG_BITS>
{
    fn scan(&self, haystack: &[u8], from: usize, block: &mut Block) {
        *block = self.next_block(haystack, from);
    }
}
