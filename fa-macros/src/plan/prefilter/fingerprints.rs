//! The set of hashes by which any number of strings are scanned for.

use crate::layout::fingerprints;

/// The longest strings that the longest stride needs.
pub const LONGEST: usize = 15;
/// Shorter strings than this are all over any text.
pub const SHORTEST: usize = 3;
/// The bit that the hashes ignore.
pub const CASE_BIT: u8 = 0x20;

/// About one in this many samples is a false hit, and one in this many of those is confirmed.
const BITS_PER_SAMPLE: usize = 24;
const BITS_PER_STRING: usize = 64;
const LOG_BITS: std::ops::RangeInclusive<u32> = 12..=23;

/// Up to 16 bytes, the first one lowest.
pub type Spelling = u128;

pub struct Fingerprints {
    pub stride: usize,
    /// The bytes in a sample.
    pub sampled: u32,
    pub samples: Hashes,
    pub strings: Hashes,
    /// Whether every string starts beyond ASCII.
    pub skips_ascii: bool,
}

/// A bit for each value of the high bits of a hash.
pub struct Hashes {
    pub log_bits: u32,
    pub bits: Vec<u8>,
}

impl Hashes {
    fn new(bits: usize) -> Self {
        let log_bits = bits.next_power_of_two().ilog2().clamp(*LOG_BITS.start(), *LOG_BITS.end());
        Self { log_bits, bits: vec![0; 1 << (log_bits - 3)] }
    }

    fn insert(&mut self, hash: u64) {
        let bit = (hash >> (64 - self.log_bits)) as usize;
        self.bits[bit / 8] |= 1 << (bit % 8);
    }
}

impl Fingerprints {
    /// The stride and the sample's length, for `count` strings of at least `length` bytes. The more
    /// strings there are, the more of each it takes to tell them from other text.
    pub fn sampling(count: usize, length: usize) -> (usize, u32) {
        let needed = 5 + [256, 4096, 65_536].iter().filter(|&&limit| count > limit).count();
        let stride =
            [8, 4, 2].into_iter().find(|stride| length >= needed + stride - 1).unwrap_or(1);
        (stride, (length - stride + 1).min(8) as u32)
    }

    /// `strings` have at least `stride + sampled - 1` bytes.
    pub fn new(strings: &[Spelling], (stride, sampled): (usize, u32)) -> Self {
        // A false sample costs a look at each position that it stands for.
        let samples = Hashes::new(strings.len() * stride * BITS_PER_SAMPLE * stride.min(2));
        let mut set = Self {
            stride,
            sampled,
            samples,
            strings: Hashes::new(strings.len() * BITS_PER_STRING),
            skips_ascii: true,
        };
        for &string in strings {
            set.strings.insert(set.second_hash(string));
            set.skips_ascii &= string as u8 >= 0x80;
            for offset in 0..stride {
                set.samples.insert(fingerprints((string >> (8 * offset)) as u64, sampled)[0]);
            }
        }
        set
    }

    /// How many bytes of a string go into its second hash.
    pub fn hashed(&self) -> u32 {
        (self.sampled + self.stride as u32 - 1).min(8)
    }

    pub fn second_hash(&self, string: Spelling) -> u64 {
        fingerprints(string as u64, self.hashed())[1]
    }
}
