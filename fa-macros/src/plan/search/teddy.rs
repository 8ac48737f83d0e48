//! A scanner for several strings. They are sorted into buckets, and a bucket keeps only the nibbles
//! of its bytes at a few offsets.

use fa_automata::stages::{ByteSet, Node, Repeat, Tree, UnitSet, heads};

use crate::plan::frequency::share;
use crate::plan::search::cost::{Estimate, choose_greedily, pass_rate_beside};
use crate::plan::search::window::Stretch;

pub const BUCKETS: usize = 8;
const MOST_COLUMNS: usize = 4;
const INSTRUCTIONS_PER_COLUMN: usize = 7;
/// With more strings than this, a bucket mixes up the bytes of characters anyway.
const MOST_SPELLINGS: usize = 3 * BUCKETS;

/// The test of all the strings at one offset.
pub struct Column {
    pub offset: u8,
    /// The buckets that allow each low nibble, and each high one.
    pub tables: [[u8; 16]; 2],
    /// How much of a haystack each bucket lets through.
    shares: [f64; BUCKETS],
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
    let members = Vec::from_iter(members.take(MOST_SPELLINGS + 1));
    if members.len() > MOST_SPELLINGS || members.iter().filter(|&&code| code > 0x7F).count() < 2 {
        return None;
    }
    let alone = |code| Tree::new(Node::Chars(UnitSet::new([(code, code)])));
    let choice = Tree::new(Node::Union(members.into_iter().map(alone).collect()));
    heads(&[&[&choice], rest].concat(), MOST_COLUMNS, MOST_SPELLINGS)
}

/// The columns that tell `strings` best from other text, and their cost. There may be none.
pub fn columns(strings: &[Vec<ByteSet>], look_back: &[Stretch]) -> (Vec<Column>, f64) {
    let shortest = strings.iter().map(Vec::len).min().filter(|_| strings.len() > 1).unwrap_or(0);
    let buckets = buckets(strings, shortest.min(MOST_COLUMNS));
    let column = |offset: usize| {
        let mut nibbles = [Nibbles::default(); BUCKETS];
        for (string, &bucket) in strings.iter().zip(&buckets) {
            nibbles[bucket].add(string[offset]);
        }
        let shares = nibbles.map(|bucket| share(bucket.members()));
        Column { offset: offset as u8, tables: Nibbles::tables(&nibbles), shares }
    };
    let cost = |columns: &[&Column]| estimate(columns).cycles(look_back);
    choose_greedily((0..shortest).map(column).collect(), MOST_COLUMNS, cost)
}

/// A position passes if one bucket lets it through in every column.
fn estimate(columns: &[&Column]) -> Estimate {
    let mut rates = [1.0; BUCKETS];
    for (index, column) in columns.iter().enumerate() {
        for (rate, &share) in rates.iter_mut().zip(&column.shares) {
            let tested = columns[..index].iter().map(|earlier| earlier.offset);
            *rate *= pass_rate_beside(share, column.offset, tested);
        }
    }
    Estimate {
        instructions: INSTRUCTIONS_PER_COLUMN * columns.len(),
        pass_rate: rates.iter().sum(),
    }
}

/// The bucket of each string: where its first `length` bytes let the least else through.
fn buckets(strings: &[Vec<ByteSet>], length: usize) -> Vec<usize> {
    if strings.len() <= BUCKETS {
        return (0..strings.len()).collect();
    }
    let passes = |bucket: &[Nibbles]| {
        bucket
            .iter()
            .flat_map(|one| one.0)
            .map(|bits| u64::from(bits.count_ones()))
            .product::<u64>()
    };
    let mut contents = vec![vec![Nibbles::default(); length]; BUCKETS];
    let place = |string: &Vec<ByteSet>| {
        let mut own = vec![Nibbles::default(); length];
        own.iter_mut().zip(string).for_each(|(nibbles, &set)| nibbles.add(set));
        let joined = |bucket: &[Nibbles]| -> Vec<_> {
            bucket
                .iter()
                .zip(&own)
                .map(|(a, b)| Nibbles([a.0[0] | b.0[0], a.0[1] | b.0[1]]))
                .collect()
        };
        let growth = |&index: &usize| passes(&joined(&contents[index])) - passes(&contents[index]);
        let best = (0..BUCKETS).min_by_key(growth).unwrap_or(0);
        contents[best] = joined(&contents[best]);
        best
    };
    strings.iter().map(place).collect()
}

/// The low and the high nibbles that one bucket allows at one offset, a bit for each.
#[derive(Clone, Copy, Default)]
struct Nibbles([u16; 2]);

impl Nibbles {
    fn add(&mut self, set: ByteSet) {
        for high in 0..16 {
            let lows = (if high < 8 { set.0 } else { set.1 } >> (16 * (high % 8))) as u16;
            self.0 = [self.0[0] | lows, self.0[1] | u16::from(lows != 0) << high];
        }
    }

    fn members(self) -> ByteSet {
        let half = |highs: u16| {
            let rows = (0..8).filter(|high| highs >> high & 1 == 1);
            rows.fold(0, |all, high| all | u128::from(self.0[0]) << (16 * high))
        };
        ByteSet(half(self.0[1]), half(self.0[1] >> 8))
    }

    fn tables(buckets: &[Self; BUCKETS]) -> [[u8; 16]; 2] {
        let mut tables = [[0; 16]; 2];
        for (bucket, nibbles) in buckets.iter().enumerate() {
            for (table, mut allowed) in tables.iter_mut().zip(nibbles.0) {
                while allowed != 0 {
                    table[allowed.trailing_zeros() as usize] |= 1 << bucket;
                    allowed &= allowed - 1;
                }
            }
        }
        tables
    }
}
