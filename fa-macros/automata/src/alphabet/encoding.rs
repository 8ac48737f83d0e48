//! What one step of a machine reads: a character or a byte.

use crate::alphabet::look::Context;
use crate::alphabet::units::{LAST_CHAR, UnitSet};
use crate::collect::IntoVec;

/// The kind of haystack that a pattern is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// `&str`, as `regex::Regex`.
    #[default]
    Text,
    /// `&[u8]`, as `regex::bytes::Regex`.
    Bytes,
}

/// The first of the three units for a stray byte, in the order of `NEIGHBOURS`.
pub const STRAY: u32 = LAST_CHAR + 1;

/// What a byte beyond ASCII can be a part of, as a word boundary sees it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Neighbour {
    Invalid,
    Other,
    Word,
}

impl Neighbour {
    pub(crate) const ALL: [Self; 3] = [Self::Invalid, Self::Other, Self::Word];
}

/// The context that each [`Neighbour`] gives.
const NEIGHBOURS: [Context; 3] = [Context::Invalid, Context::Other, Context::UnicodeWord];

/// How a haystack is cut into units. The runtime's `Decoder` does the cutting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Characters. A byte that starts none is a stray, which no set contains. `regex` looks back
    /// past stray continuation bytes for a word character, so a stray's unit tells what it finds.
    Chars,
    /// Bytes.
    Bytes,
    /// Bytes, for patterns with Unicode word boundaries. A byte beyond ASCII is the unit
    /// `byte + 128 * (3 * starts + ends)`, where `starts` and `ends` index `NEIGHBOURS` for the
    /// character that starts and that ends with it.
    BytesInWords,
}

impl Encoding {
    /// The unit of `byte` in [`Self::BytesInWords`].
    pub(crate) fn marked(byte: u8, starts: Neighbour, ends: Neighbour) -> u32 {
        let mark = if byte.is_ascii() { 0 } else { 3 * starts as u32 + ends as u32 };
        u32::from(byte) + 128 * mark
    }

    /// One past the last unit.
    pub fn unit_count(self) -> u32 {
        match self {
            Self::Chars => STRAY + 3,
            Self::Bytes => 256,
            Self::BytesInWords => 128 + 128 * 9,
        }
    }

    /// The units of `input`, for an encoding without word marks. `None` if it has a stray.
    pub(crate) fn cut(self, input: &[u8]) -> Option<Vec<u32>> {
        match self {
            Self::Chars => Some(std::str::from_utf8(input).ok()?.chars().map(u32::from).into_vec()),
            _ => Some(input.iter().copied().map(u32::from).into_vec()),
        }
    }

    /// The units that a set of a tree stands for.
    pub(crate) fn units(self, set: &UnitSet) -> UnitSet {
        if self != Self::BytesInWords {
            return set.clone();
        }
        let high = set.ranges().iter().filter(|range| range.1 >= 128);
        let marked = high.flat_map(|&(low, high)| {
            (1..9).map(move |mark| (low.max(128) + 128 * mark, high + 128 * mark))
        });
        UnitSet::new(marked.chain(set.ranges().iter().copied()))
    }

    /// The units that are not [`Context::Other`], with the context that each gives when it is
    /// before a position and when it is after one.
    pub(crate) fn contexts(self, unicode_words: bool) -> Vec<(UnitSet, Context, Context)> {
        let span = |low, high| UnitSet::new([(low, high)]);
        let both = |set, context| (set, context, context);
        let mut all = vec![
            both(span(10, 10), Context::LineFeed),
            both(span(13, 13), Context::CarriageReturn),
            both(UnitSet::new([(48, 57), (65, 90), (95, 95), (97, 122)]), Context::AsciiWord),
        ];
        match self {
            Self::Chars if unicode_words => {
                thread_local! {
                    static WIDE_WORDS: UnitSet = UnitSet::word().minus(&UnitSet::new([(0, 127)]));
                }
                all.push(both(WIDE_WORDS.with(UnitSet::clone), Context::UnicodeWord));
                let strays = (STRAY..).zip(NEIGHBOURS);
                all.extend(strays.map(|(unit, ends)| (span(unit, unit), ends, Context::Invalid)));
            }
            Self::BytesInWords => all.extend((0..9).map(|mark| {
                let first = 128 + 128 * mark as u32;
                (span(first, first + 127), NEIGHBOURS[mark % 3], NEIGHBOURS[mark / 3])
            })),
            Self::Chars | Self::Bytes => {}
        }
        all
    }
}
