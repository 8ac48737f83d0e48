//! The buckets of a scanner for several strings. A bucket keeps only the nibbles of its bytes.

use fa_automata::stages::ByteSet;

pub const BUCKETS: usize = 8;

/// The bucket of each string: where its first `length` bytes let the least else through.
pub fn buckets(strings: &[Vec<ByteSet>], length: usize) -> Vec<usize> {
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
pub struct Nibbles([u16; 2]);

impl Nibbles {
    pub fn add(&mut self, set: ByteSet) {
        for high in 0..16 {
            let lows = (if high < 8 { set.0 } else { set.1 } >> (16 * (high % 8))) as u16;
            self.0 = [self.0[0] | lows, self.0[1] | u16::from(lows != 0) << high];
        }
    }

    pub fn members(self) -> ByteSet {
        let half = |highs: u16| {
            let rows = (0..8).filter(|high| highs >> high & 1 == 1);
            rows.fold(0, |all, high| all | u128::from(self.0[0]) << (16 * high))
        };
        ByteSet(half(self.0[1]), half(self.0[1] >> 8))
    }

    pub fn tables(buckets: &[Self; BUCKETS]) -> [[u8; 16]; 2] {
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
