//! Packs the classes of the characters beyond ASCII into the runtime's `Trie`.

use fa_automata::stages::{Interner, IntoVec};

use crate::layout::{BRANCH_BITS, FIRST_WIDE, LEAF_BITS};

const LEAF: u32 = 1 << LEAF_BITS;
const ROOT: u32 = LEAF << BRANCH_BITS;
/// No letters of any script lie this far.
const FAR: u32 = 0xE_0000;

pub struct Trie {
    /// The numbers of the characters of two bytes, as far as they fit into a byte.
    pub pairs: Vec<u8>,
    pub roots: Vec<u32>,
    pub branches: Vec<u32>,
    pub leaves: Vec<u8>,
    pub log_bits: u32,
    pub end: u32,
    pub rest: u32,
    /// The first and the last code point of a far stretch that the roots leave out, and its number.
    pub island: Option<(u32, u32, u32)>,
}

impl Trie {
    /// `stretches` has where each stretch of characters starts, and its number.
    pub fn new(stretches: &[(u32, u32)]) -> Self {
        let (stretches, island) = match *stretches {
            [.., (..FAR, sea), (first @ FAR.., number), (end, rest)] if sea == rest => {
                (&stretches[..stretches.len() - 2], Some((first, end - 1, number)))
            }
            _ => (stretches, None),
        };
        let (last_start, rest) = stretches[stretches.len() - 1];
        let (mut branches, mut leaves) = (Interner::default(), Interner::default());
        let (mut roots, mut ahead) = (Vec::new(), stretches);
        let (mut branch, mut leaf) = (Vec::new(), Vec::new());
        while roots.len() < last_start.div_ceil(ROOT) as usize {
            let (root, first_stretch) = (roots.len() as u32 * ROOT, ahead.len());
            branch.clear();
            while branch.len() < 1 << BRANCH_BITS {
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
            // A branch that lies within one stretch is repeated as far as that goes.
            let until =
                ahead.get(1).filter(|_| ahead.len() == first_stretch).map_or(0, |next| next.0);
            roots.resize(
                (roots.len() + 1).max((until / ROOT) as usize),
                branches.intern(&branch) as u32,
            );
        }
        let largest = stretches.iter().fold(1, |largest, stretch| stretch.1.max(largest));
        let log_bits = (largest.ilog2() + 1).next_power_of_two().ilog2();
        let mut packed = Vec::new();
        leaves.iter().for_each(|leaf| pack(leaf, log_bits, &mut packed));
        packed.push(0);
        let branches = branches.iter().into_vec().concat();
        let end = roots.len() as u32 * ROOT;
        Self {
            end,
            pairs: pairs(stretches),
            roots,
            branches,
            leaves: packed,
            log_bits,
            rest,
            island,
        }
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
    let (mut bits, mut count, mut offset) = (0u32, 0, 0);
    while offset < LEAF {
        if let [_, _, next, ..] = *leaf {
            leaf = if next == offset { &leaf[2..] } else { leaf };
        }
        (bits, count, offset) = (bits | leaf[1] << count, count + (1 << log_bits), offset + 1);
        while count >= 8 {
            packed.push(bits as u8);
            (bits, count) = (bits >> 8, count - 8);
        }
    }
}
