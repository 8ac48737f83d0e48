//! Sets of bytes and assertions, in the forms that a mask program tests.

use fa_automata::stages::{ByteSet, Context, Look, UnitSet};

use crate::layout::ByteRange;
use crate::plan::numbering::index_in;
use crate::plan::ranges;

/// The runtime's `Nibbles`.
pub type Nibbles = [[u8; 16]; 2];

/// A test of the runtime's `Register`.
pub enum ClassTest {
    Nothing,
    Equal { ignored: u8, value: u8 },
    Within(ByteRange),
    Passing(Nibbles),
}

impl ClassTest {
    /// The cheapest test that passes exactly `set`.
    pub fn of(set: ByteSet) -> Option<Self> {
        if let Some((ignored, value)) = ranges::as_masked(set) {
            return Some(Self::Equal { ignored, value });
        }
        match ranges::exact(set)[..] {
            [] => Some(Self::Nothing),
            [range] => Some(Self::Within(range)),
            _ => nibbles(set).map(Self::Passing),
        }
    }
}

/// High nibbles that allow the same low ones share a bit, so there may be eight kinds of them.
/// Those of ASCII keep a bit each, so that all such classes share the look-up of the high nibble.
pub fn nibbles(set: ByteSet) -> Option<Nibbles> {
    let (mut kinds, [mut lows, mut highs]) = (Vec::new(), Nibbles::default());
    for (high, entry) in highs.iter_mut().enumerate() {
        let allowed = (if high < 8 { set.0 } else { set.1 } >> (16 * (high % 8))) as u16;
        *entry = match allowed {
            _ if set.1 == 0 => 1u8.checked_shl(high as u32).unwrap_or(0),
            0 => 0,
            _ => 1u8.checked_shl(index_in(&mut kinds, &allowed) as u32)?,
        };
        (0..16).filter(|low| allowed >> low & 1 == 1).for_each(|low| lows[low] |= *entry);
    }
    Some([lows, highs])
}

/// The first bytes of the characters beyond ASCII, by how many of theirs a set has.
pub struct Leads {
    pub of_all: ByteSet,
    pub of_some: ByteSet,
}

impl Leads {
    /// Every byte that starts such a character.
    pub const EVERY: ByteSet = ByteSet(0, (1 << (0xF5 - 0x80)) - (1 << (0xC2 - 0x80)));

    pub fn of(set: &UnitSet) -> Self {
        let mut leads = Self { of_all: ByteSet::default(), of_some: ByteSet::default() };
        let ranges = set.ranges();
        for lead in (0xC2..=0xF4).filter(|_| !set.is_ascii()) {
            let (first, bits, least) = match lead {
                ..0xE0 => (lead & 0x1F, 6, 0x80),
                0xE0..0xF0 => (lead & 0x0F, 12, 0x800),
                _ => (lead & 0x07, 18, 0x1_0000),
            };
            let (first, last) =
                ((first << bits).max(least), (((first + 1) << bits) - 1).min(char::MAX as u32));
            match ranges.get(ranges.partition_point(|range| range.1 < first)) {
                Some(&(low, high)) if low <= first && last <= high => {
                    leads.of_all.1 |= 1 << (lead - 0x80)
                }
                Some(&(low, _)) if low <= last => leads.of_some.1 |= 1 << (lead - 0x80),
                _ => {}
            }
        }
        leads
    }
}

/// What may stand on one side of a position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Neighbour {
    pub bytes: ByteSet,
    /// The word characters beyond ASCII.
    pub wide_words: bool,
    /// The haystack's start or end.
    pub edge: bool,
    /// It is anything but those.
    pub negated: bool,
}

impl Neighbour {
    fn where_true(holds: impl Fn(Context) -> bool) -> Self {
        let negated = holds(Context::Other);
        let ranges: [(Context, &[(u32, u32)]); 3] = [
            (Context::LineFeed, &[(10, 10)]),
            (Context::CarriageReturn, &[(13, 13)]),
            (Context::AsciiWord, &[(48, 57), (65, 90), (95, 95), (97, 122)]),
        ];
        let listed = ranges.into_iter().filter(|&(context, _)| holds(context) != negated);
        let bytes =
            listed.fold(ByteSet::default(), |all, (_, some)| all | ByteSet::of_ranges(some));
        Self {
            bytes,
            wide_words: holds(Context::UnicodeWord) != negated,
            edge: holds(Context::Edge) != negated,
            negated,
        }
    }

    fn is_impossible(self) -> bool {
        !self.negated && !self.edge && self.bytes == ByteSet::default()
    }
}

/// The pairs of a neighbour before and one after between which `look` holds, in valid text.
pub fn neighbours(look: Look) -> Vec<[Neighbour; 2]> {
    use Context::{AsciiWord, CarriageReturn, Edge, LineFeed, Other};
    let after = |before| Neighbour::where_true(|after| look.holds(before, after));
    let mut afters = Vec::new();
    for before in [Edge, LineFeed, CarriageReturn, AsciiWord, Other] {
        index_in(&mut afters, &after(before));
    }
    afters.retain(|after| !after.is_impossible());
    afters
        .into_iter()
        .map(|one| [Neighbour::where_true(|before| after(before) == one), one])
        .collect()
}
