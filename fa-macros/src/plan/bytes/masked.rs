//! The cheapest vector test: one comparison, with some bits ignored.

use fa_automata::stages::ByteSet;

/// For each bit, the bytes that have it.
const WITH_BIT: [ByteSet; 8] = {
    let (mut sets, mut bit) = ([ByteSet(0, u128::MAX); 8], 0);
    while bit < 7 {
        let half = !(u128::MAX / ((1 << (1 << bit)) + 1));
        (sets[bit], bit) = (ByteSet(half, half), bit + 1);
    }
    sets
};

/// The bytes that equal `value` once the bits of `ignored` are set, as `[aA]` or `[0-7]` do.
#[derive(Clone, Copy)]
pub struct Masked {
    pub ignored: u8,
    pub value: u8,
}

impl Masked {
    /// The tightest test that all of `set` passes.
    pub fn around(set: ByteSet) -> Self {
        let (mut ignored, mut value, mut bit) = (0, 0, 0);
        while bit < 8 {
            let ByteSet(low, high) = WITH_BIT[bit];
            let (some_have, some_lack) =
                (set.0 & low | set.1 & high != 0, set.0 & !low | set.1 & !high != 0);
            ignored |= ((some_have && some_lack) as u8) << bit;
            value |= (some_have as u8) << bit;
            bit += 1;
        }
        Self { ignored, value }
    }

    pub fn members(self) -> ByteSet {
        let (mut members, mut bit) = (ByteSet(u128::MAX, u128::MAX), 0);
        while bit < 8 {
            if self.ignored >> bit & 1 == 0 {
                members = members
                    & if self.value >> bit & 1 == 1 { WITH_BIT[bit] } else { !WITH_BIT[bit] };
            }
            bit += 1;
        }
        members
    }
}
