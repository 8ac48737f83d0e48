//! Teddy, the scan for several strings. They are sorted into buckets, and a bucket keeps only the
//! nibbles of its bytes at a few offsets.

use fa_automata::stages::{ByteSet, IntoVec, Node, Repeat, Tree, UnitSet, heads};

use super::choice::Probe;
use super::cost::{Estimate, choose_greedily, of_candidate, of_confirmed, pass_rate_beside};
use super::fingerprints::{CASE_BIT, Hashes, SHORTEST, Spelling, spelling_count, spellings};
use super::window::Stretch;
use crate::plan::bytes::frequency::share;
use crate::plan::bytes::nibbles::{Nibbles, row};

pub const BUCKETS: usize = 8;
pub const MOST_COLUMNS: usize = 4;
pub const INSTRUCTIONS_PER_COLUMN: usize = 7;
/// With more strings than this, a bucket mixes up the bytes of characters anyway.
const MOST_SPELLINGS: usize = 3 * BUCKETS;
/// Below this cost, confirming could not save what it adds.
const CROWDED: f64 = 0.8;
/// The most spellings that are confirmed by their hashes. Those take 2 KiB.
const MOST_HASHES: usize = 256;

/// The test of all the strings at one offset.
pub struct Column {
    pub offset: u8,
    /// The buckets that allow each nibble.
    pub tables: Nibbles,
}

/// How `parts` start, if that is with a few characters beyond ASCII, as a string for each. Taken
/// byte by byte, `[ёЁ]` would also allow the far commoner `с`.
pub fn spelt_out(parts: &[&Tree]) -> Option<Vec<Vec<ByteSet>>> {
    let (first, rest) = match parts.first()?.node() {
        Node::Repeat(Repeat { body, min: 1.., .. }) => (body, &[][..]),
        _ => (parts[0], &parts[1..]),
    };
    let Node::Chars(set) = first.node() else { return None };
    let members = set.ranges().iter().flat_map(|&(low, high)| low..=high);
    let members = members.take(MOST_SPELLINGS + 1).into_vec();
    if members.len() > MOST_SPELLINGS || members.iter().filter(|&&code| code > 0x7F).count() < 2 {
        return None;
    }
    let alone = |code| Tree::new(Node::Chars(UnitSet::new([(code, code)])));
    let choice = Tree::new(Node::Union(members.into_iter().map(alone).into_vec()));
    heads(&[&[&choice], rest].concat(), MOST_COLUMNS, MOST_SPELLINGS)
}

/// The columns that tell `strings` best from other text, and their cost.
pub fn strings(strings: &[Vec<ByteSet>], look_back: &[Stretch]) -> Option<(Probe, f64)> {
    let shortest = strings.iter().map(Vec::len).min().filter(|_| strings.len() > 1)?;
    let strings = strings
        .iter()
        .map(|string| string[..shortest].iter().map(|&set| Bucket::of(set)).into_vec())
        .into_vec();
    let mut columns = vec![[Bucket::default(); BUCKETS]; shortest];
    for (index, string) in strings.iter().enumerate() {
        let bucket = if strings.len() <= BUCKETS {
            index
        } else {
            best_bucket(&columns[..shortest.min(MOST_COLUMNS)], string)
        };
        columns
            .iter_mut()
            .zip(string)
            .for_each(|(column, &byte)| column[bucket] = column[bucket].with(byte));
    }
    let shares =
        columns.iter().map(|column| column.map(|bucket| share(bucket.members()))).into_vec();
    let (candidate, used) = (of_candidate(look_back), strings.len().min(BUCKETS));
    // A position passes if one bucket lets it through in every column.
    let (chosen, cost) = choose_greedily(shortest, MOST_COLUMNS, &|chosen| {
        let mut rates = [1.0; BUCKETS];
        for (index, &offset) in chosen.iter().enumerate() {
            for bucket in 0..used {
                rates[bucket] *= pass_rate_beside(shares[offset][bucket], offset, &chosen[..index]);
            }
        }
        Estimate {
            instructions: INSTRUCTIONS_PER_COLUMN * chosen.len(),
            pass_rate: rates[..used].iter().sum(),
        }
        .cycles(candidate)
    });
    let column =
        |&offset: &usize| Column { offset: offset as u8, tables: Bucket::tables(&columns[offset]) };
    (!chosen.is_empty()).then(|| (Probe::Teddy(chosen.iter().map(column).into_vec(), None), cost))
}

/// As [`strings`], for how the matches of some parts start. With several strings in a bucket, most
/// of what passes is none of them, and a look at its hash is cheaper than an attempt: for 30 words,
/// that has nearly three times the speed.
pub fn confirmed(heads: &[Vec<ByteSet>], look_back: &[Stretch]) -> Option<(Probe, f64)> {
    let (probe, cost) = strings(heads, look_back)?;
    let shortest = heads.iter().map(Vec::len).min()?.min(8);
    let is_few = |&length: &usize| spelling_count(heads, length) <= MOST_HASHES;
    let is_crowded = heads.len() > BUCKETS && cost > CROWDED;
    let length = is_crowded.then(|| (SHORTEST..=shortest).rev().find(is_few)).flatten();
    let (Probe::Teddy(columns, _), Some(length)) = (&probe, length) else {
        return Some((probe, cost));
    };
    let (candidate, instructions) =
        (of_candidate(look_back), INSTRUCTIONS_PER_COLUMN * columns.len());
    let cost = of_confirmed(instructions, cost, candidate, heads, length);
    let hashes = Hashes::confirming(&spellings(heads, length), length);
    Some((Probe::Confirmed(Box::new(probe), hashes), cost))
}

/// For more `strings` than are worth sorting well, each of at least `length` bytes. It passes
/// little but what looks like them, such as four letters in a row.
pub fn for_many(strings: &[Spelling], length: usize) -> Probe {
    let column = |offset: usize| {
        let mut tables = [[0; 16]; 2];
        for &string in strings {
            let (byte, bucket) = ((string >> (8 * offset)) as u8, 1 << (string as usize % BUCKETS));
            tables[0][byte as usize & 15] |= bucket;
            tables[1][byte as usize >> 4] |= bucket;
            tables[1][(byte ^ CASE_BIT) as usize >> 4] |= bucket;
        }
        Column { offset: offset as u8, tables }
    };
    Probe::Teddy((0..length.min(MOST_COLUMNS)).map(column).into_vec(), None)
}

/// The bucket in which `string` lets the least else through the `columns`.
fn best_bucket(columns: &[[Bucket; BUCKETS]], string: &[Bucket]) -> usize {
    let growth = |&bucket: &usize| {
        let (mut before, mut after) = (1, 1);
        for (column, &byte) in columns.iter().zip(string) {
            (before, after) =
                (before * column[bucket].count(), after * column[bucket].with(byte).count());
        }
        after - before
    };
    (0..BUCKETS).min_by_key(growth).unwrap_or(0)
}

/// The low and the high nibbles that one bucket allows at one offset, a bit for each.
#[derive(Clone, Copy, Default)]
pub struct Bucket {
    lows: u16,
    highs: u16,
}

impl Bucket {
    pub fn of(set: ByteSet) -> Self {
        let (mut bucket, mut high) = (Self::default(), 0);
        while high < 16 {
            let lows = row(set, high);
            (bucket.lows, bucket.highs, high) =
                (bucket.lows | lows, bucket.highs | ((lows != 0) as u16) << high, high + 1);
        }
        bucket
    }

    fn with(self, other: Self) -> Self {
        Self { lows: self.lows | other.lows, highs: self.highs | other.highs }
    }

    fn count(self) -> u64 {
        (self.lows.count_ones() * self.highs.count_ones()).into()
    }

    pub fn members(self) -> ByteSet {
        let (mut halves, mut highs) = ([0; 2], self.highs);
        while highs != 0 {
            let high = highs.trailing_zeros() as usize;
            halves[high / 8] |= (self.lows as u128) << (16 * (high % 8));
            highs &= highs - 1;
        }
        ByteSet(halves[0], halves[1])
    }

    pub fn tables(buckets: &[Self; BUCKETS]) -> Nibbles {
        let mut tables = [[0; 16]; 2];
        for (index, bucket) in buckets.iter().enumerate() {
            for (table, mut allowed) in tables.iter_mut().zip([bucket.lows, bucket.highs]) {
                while allowed != 0 {
                    table[allowed.trailing_zeros() as usize] |= 1 << index;
                    allowed &= allowed - 1;
                }
            }
        }
        tables
    }
}
