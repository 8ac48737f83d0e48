//! The set of hashes by which any number of strings are scanned for.

use fa_automata::stages::{ByteSet, IntoVec};

use super::choice::Probe;
use super::teddy;
use crate::layout::fingerprints;

/// The longest strings that the longest stride needs.
pub const LONGEST: usize = 15;
/// Shorter strings than this are all over any text.
pub const SHORTEST: usize = 3;
/// The bit that the hashes ignore.
pub const CASE_BIT: u8 = 0x20;

/// About one in this many samples is a false hit, and one in this many of those is confirmed.
const BITS_PER_SAMPLE: usize = 48;
const BITS_PER_STRING: usize = 64;
const LOG_BITS: std::ops::RangeInclusive<u32> = 12..=23;

/// Up to 16 bytes, the first one lowest.
pub type Spelling = u128;

/// A scan that hashes only every `stride`th position.
pub struct Samples {
    pub stride: usize,
    pub hashes: Hashes,
    /// Whether every string starts beyond ASCII.
    pub skips_ascii: bool,
}

/// A bit for each value of the high bits of a hash.
pub struct Hashes {
    /// Which of the two [`fingerprints`] it takes.
    which: usize,
    /// The bytes that go into a hash.
    pub length: u32,
    pub log_bits: u32,
    pub bits: Vec<u8>,
}

impl Hashes {
    fn new(which: usize, length: u32, bits: usize) -> Self {
        let log_bits = bits.next_power_of_two().ilog2().clamp(*LOG_BITS.start(), *LOG_BITS.end());
        Self { which, length, log_bits, bits: vec![0; 1 << (log_bits - 3)] }
    }

    /// Those that confirm `strings` by their first `length` bytes, or by eight if that is less.
    pub fn confirming(strings: &[Spelling], length: usize) -> Self {
        let mut hashes = Self::new(1, length.min(8) as u32, strings.len() * BITS_PER_STRING);
        strings.iter().for_each(|&string| hashes.insert(string));
        hashes
    }

    pub fn hash(&self, string: Spelling) -> u64 {
        fingerprints(string as u64, self.length)[self.which]
    }

    fn insert(&mut self, string: Spelling) {
        let bit = (self.hash(string) >> (64 - self.log_bits)) as usize;
        self.bits[bit / 8] |= 1 << (bit % 8);
    }
}

/// How a list of strings is sampled.
#[derive(Clone, Copy)]
pub struct Sampling {
    pub stride: usize,
    /// The bytes in a sample.
    sampled: usize,
}

impl Sampling {
    /// That for `count` strings of at least `length` bytes. The more strings there are, the more of
    /// each it takes to tell them from other text.
    pub fn new(count: usize, length: usize) -> Self {
        let needed = 5 + [256, 4096, 65_536].iter().filter(|&&limit| count > limit).count();
        let stride =
            [8, 4, 2].into_iter().find(|stride| length >= needed + stride - 1).unwrap_or(1);
        Self { stride, sampled: (length - stride + 1).min(8) }
    }

    /// The bytes that it needs of each string.
    pub fn length(self) -> usize {
        self.stride + self.sampled - 1
    }

    /// A rough scan for `strings`, and the hashes that confirm what it passes. After `least` of a
    /// string's bytes the haystack may end, and zeros then stand for the others.
    pub fn scan(self, strings: &[Spelling], least: usize) -> (Probe, Hashes) {
        // Hashing every position takes twice as long as hashing those that Teddy passes.
        let rough = if self.stride == 1 {
            teddy::for_many(strings, least)
        } else {
            Probe::Samples(self.samples(strings))
        };
        (rough, Hashes::confirming(strings, self.length()))
    }

    fn samples(self, strings: &[Spelling]) -> Samples {
        let Self { stride, sampled } = self;
        // A false sample costs a look at each position that it stands for.
        let bits = strings.len() * stride * BITS_PER_SAMPLE;
        let (mut hashes, mut skips_ascii) = (Hashes::new(0, sampled as u32, bits), true);
        for &string in strings {
            skips_ascii &= string as u8 >= 0x80;
            for offset in 0..stride {
                hashes.insert(string >> (8 * offset));
            }
        }
        Samples { stride, hashes, skips_ascii }
    }
}

/// Each way to spell the first `length` bytes of `strings` that the hashes can tell from the others.
pub fn spellings(strings: &[Vec<ByteSet>], length: usize) -> Vec<Spelling> {
    let mut all = Vec::new();
    for string in strings {
        all.append(&mut string[..length].iter().rfold(vec![0], |ends: Vec<Spelling>, &set| {
            let before = |byte| ends.iter().map(move |end| end << 8 | Spelling::from(byte));
            folded(set).iter().flat_map(before).into_vec()
        }));
    }
    all
}

/// How many [`spellings`] there are.
pub fn spelling_count(strings: &[Vec<ByteSet>], length: usize) -> usize {
    let times = |all: usize, &set| all.saturating_mul(folded(set).count() as usize);
    strings.iter().fold(0, |all, one| all.saturating_add(one[..length].iter().fold(1, times)))
}

/// The members of `set`, each with the bit that the hashes ignore.
fn folded(set: ByteSet) -> ByteSet {
    const WITH_BIT: u128 = 0xFFFF_FFFF_0000_0000_FFFF_FFFF_0000_0000;
    let fold = |half: u128| (half | half << CASE_BIT) & WITH_BIT;
    ByteSet(fold(set.0), fold(set.1))
}
