//! Packs the classes of the characters beyond ASCII into the runtime's `Trie`.

use fa_automata::stages::{Interner, IntoVec};

use crate::layout::{FIRST_WIDE, TRIE_BITS};

const LEAF: u32 = 1 << TRIE_BITS;
const ROOT: u32 = LEAF << TRIE_BITS;

pub struct Trie {
    /// The numbers of the characters of two bytes, as far as they fit into a byte.
    pub pairs: Vec<u8>,
    pub roots: Vec<u32>,
    pub branches: Vec<u32>,
    pub leaves: Vec<u8>,
    pub log_bits: u32,
    pub rest: u32,
}

impl Trie {
    /// `stretches` has where each stretch of characters starts, and its number.
    pub fn new(stretches: &[(u32, u32)]) -> Self {
        let (last_start, rest) = stretches[stretches.len() - 1];
        let (mut branches, mut leaves) = (Interner::default(), Interner::default());
        let (mut roots, mut ahead) = (Vec::new(), stretches);
        let (mut branch, mut leaf) = (Vec::new(), Vec::new());
        for root in (0..last_start).step_by(ROOT as usize) {
            branch.clear();
            while branch.len() < LEAF as usize {
                // A leaf is pairs of an offset and the number that holds from there on.
                let base = root + branch.len() as u32 * LEAF;
                while ahead.len() > 1 && ahead[1].0 <= base {
                    ahead = &ahead[1..];
                }
                leaf.clear();
                leaf.extend_from_slice(&[0, ahead[0].1]);
                while ahead.len() > 1 && ahead[1].0 < base + LEAF {
                    let next = ahead[1];
                    leaf.extend_from_slice(&[next.0 - base, next.1]);
                    ahead = &ahead[1..];
                }
                let until = ahead.get(1).map_or(u32::MAX, |next| next.0).min(root + ROOT);
                let copies = if leaf.len() == 2 { (until - base) / LEAF } else { 1 };
                branch.resize(branch.len() + copies as usize, leaves.intern(&leaf) as u32);
            }
            roots.push(branches.intern(&branch) as u32);
        }
        let largest = stretches.iter().fold(1, |largest, stretch| stretch.1.max(largest));
        let log_bits = (largest.ilog2() + 1).next_power_of_two().ilog2();
        let mut packed = Vec::new();
        leaves.iter().for_each(|leaf| pack(leaf, log_bits, &mut packed));
        packed.push(0);
        let branches = branches.iter().into_vec().concat();
        Self { pairs: pairs(stretches), roots, branches, leaves: packed, log_bits, rest }
    }
}

fn pairs(stretches: &[(u32, u32)]) -> Vec<u8> {
    let mut pairs = Vec::new();
    for (index, &(start, number)) in stretches.iter().enumerate() {
        if start >= 0x800 || number > u8::MAX.into() {
            break;
        }
        let end = stretches.get(index + 1).map_or(0x800, |next| next.0.min(0x800));
        pairs.resize(end as usize - FIRST_WIDE, number as u8);
    }
    pairs
}

fn pack(mut leaf: &[u32], log_bits: u32, packed: &mut Vec<u8>) {
    let mut words = [0u64; 16];
    // A 1 in the lowest bit of every field.
    let ones = u64::MAX / ((1 << (1 << log_bits)) - 1);
    // Each stretch is written up to the end of the leaf, and the next one overwrites it.
    while let [offset, number, rest @ ..] = leaf {
        let (bit, fill) = (offset << log_bits, ones * u64::from(*number));
        let (word, kept) = (bit as usize / 64, (1 << (bit % 64)) - 1);
        words[word] = words[word] & kept | fill & !kept;
        words[word + 1..1 << log_bits].fill(fill);
        leaf = rest;
    }
    words[..1 << log_bits].iter().for_each(|word| packed.extend_from_slice(&word.to_le_bytes()));
}
