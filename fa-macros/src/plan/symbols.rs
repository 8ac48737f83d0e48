//! The symbols that the runtime cuts a haystack into, and the class of each.

use fa_automata::Mode;
use fa_automata::stages::{
    Alphabet, ByteSet, ClassId, Context, Dfa, Encoding, STRAY, StateId, UnitSet,
};

use crate::layout::FIRST_WIDE;
use crate::plan::ranges::HIGH;

/// The first and the last of some symbols in a row.
pub type SymbolRange = (u32, u32);

pub struct Symbols {
    pub encoding: Encoding,
    pub mode: Mode,
    /// The class of each symbol.
    pub classes: Vec<ClassId>,
    /// The inclusive ranges of symbols in each class.
    ranges: Vec<Vec<SymbolRange>>,
    /// For each class, its members that are one byte long.
    bytes: Vec<ByteSet>,
    /// Where each stretch of characters beyond ASCII starts, and its symbol less `FIRST_WIDE`.
    pub stretches: Vec<(u32, u16)>,
    /// How many of those numbers stand for characters. Any others are only for strays.
    wide_chars: usize,
    pub strays: [u16; 3],
    /// For each number, whether it stands for word characters, if the runtime has to know.
    pub words: Vec<bool>,
}

impl Symbols {
    pub fn new(alphabet: &Alphabet, mode: Mode) -> Self {
        let encoding = alphabet.encoding;
        let direct =
            if encoding == Encoding::Chars { FIRST_WIDE as u32 } else { encoding.unit_count() };
        let mut symbols = Self {
            encoding,
            mode,
            classes: (0..direct).map(|unit| alphabet.class_of(unit)).collect(),
            ranges: vec![Vec::new(); alphabet.class_count()],
            bytes: vec![ByteSet::default(); alphabet.class_count()],
            stretches: Vec::new(),
            wide_chars: 0,
            strays: [0; 3],
            words: Vec::new(),
        };
        match encoding {
            Encoding::Chars => symbols.number_characters(alphabet),
            Encoding::Bytes => {}
            Encoding::BytesInWords => symbols.number_words(),
        }
        let (single, mut low) =
            (if encoding == Encoding::Bytes { 256 } else { FIRST_WIDE as u32 }, 0);
        for run in symbols.classes.chunk_by(|a, b| a == b) {
            let (class, high) = (run[0].index(), low + run.len() as u32 - 1);
            symbols.ranges[class].push((low, high));
            if low < single {
                symbols.bytes[class] |= ByteSet::range(low as u8, high.min(single - 1) as u8);
            }
            low = high + 1;
        }
        symbols
    }

    /// Numbers go by first appearance, so patterns that differ only in ASCII get equal tables.
    fn number_characters(&mut self, alphabet: &Alphabet) {
        let mut numbers = vec![None; alphabet.class_count()];
        let mut number = |classes: &mut Vec<ClassId>, class: ClassId| {
            *numbers[class.index()].get_or_insert_with(|| {
                classes.push(class);
                (classes.len() - 1 - FIRST_WIDE) as u16
            })
        };
        for &(unit, class) in &alphabet.stretches {
            if (FIRST_WIDE as u32..STRAY).contains(&unit) {
                self.stretches.push((unit, number(&mut self.classes, class)));
            }
        }
        self.stretches.dedup_by_key(|stretch| stretch.1);
        self.wide_chars = self.classes.len() - FIRST_WIDE;
        self.strays =
            [0, 1, 2].map(|kind| number(&mut self.classes, alphabet.class_of(STRAY + kind)));
        if alphabet.unicode_words {
            // Contexts that no assertion tells apart are one, so ask which one stands for words.
            let context = |class: ClassId| alphabet.before.of_class[class.index()];
            let word: Context = context(alphabet.class_of(STRAY + 2));
            self.words =
                self.classes[FIRST_WIDE..].iter().map(|&class| context(class) == word).collect();
        }
    }

    fn number_words(&mut self) {
        let words = UnitSet::word();
        let wide = words.ranges().iter().filter(|range| range.0 >= FIRST_WIDE as u32);
        self.stretches = vec![(FIRST_WIDE as u32, 0)];
        self.stretches.extend(wide.flat_map(|&(low, high)| [(low, 1), (high + 1, 0)]));
        self.words = vec![false, true];
    }

    /// The classes of the characters beyond ASCII, or of the symbols that stand in for such bytes.
    pub fn wide_classes(&self) -> &[ClassId] {
        match self.encoding {
            Encoding::Chars => &self.classes[FIRST_WIDE..FIRST_WIDE + self.wide_chars],
            Encoding::Bytes => &[],
            Encoding::BytesInWords => &self.classes[FIRST_WIDE..],
        }
    }

    /// The runtime's table for the characters of two bytes.
    pub fn pairs(&self) -> Vec<u8> {
        let mut pairs = Vec::new();
        let ends = self.stretches.iter().skip(1).map(|next| next.0).chain([u32::MAX]);
        for (&(start, number), end) in self.stretches.iter().zip(ends) {
            match u8::try_from(number) {
                Ok(number) if start < 0x800 && self.encoding == Encoding::Chars => {
                    pairs.resize(end.min(0x800) as usize - FIRST_WIDE, number)
                }
                _ => break,
            }
        }
        pairs
    }

    /// A class for each byte, if they fit. The bytes of longer characters get a stray's.
    pub fn byte_classes(&self) -> Option<Vec<u8>> {
        let class = |byte: usize| match self.encoding {
            Encoding::Chars if byte >= FIRST_WIDE => {
                Some(self.classes[FIRST_WIDE + usize::from(self.strays[0])])
            }
            Encoding::BytesInWords => None,
            _ => Some(self.classes[byte]),
        };
        (0..256).map(|byte| class(byte)?.0.try_into().ok()).collect()
    }

    /// The symbols of `classes`, in order.
    pub fn ranges_of(&self, classes: &[ClassId]) -> Vec<SymbolRange> {
        let mut ranges = Vec::new();
        classes.iter().for_each(|class| ranges.extend_from_slice(&self.ranges[class.index()]));
        ranges.sort_unstable();
        ranges.dedup_by(|(first, last), (_, end)| {
            let touches = *end + 1 == *first;
            *end = if touches { *last } else { *end };
            touches
        });
        ranges
    }

    /// The members of `classes` that are one byte long.
    pub fn single_bytes(&self, classes: impl IntoIterator<Item = ClassId>) -> ByteSet {
        classes.into_iter().fold(ByteSet::default(), |all, class| all | self.bytes[class.index()])
    }

    /// The bytes that can be passed without decoding while a machine reads only `classes`.
    pub fn passable(&self, classes: &[ClassId]) -> ByteSet {
        let bytes = self.single_bytes(classes.iter().copied());
        if self.all_wide_text(|class| classes.contains(&class)) { bytes | HIGH } else { bytes }
    }

    /// The bytes that can be passed without decoding in `state`, since they lead back to it.
    pub fn staying(&self, dfa: &Dfa, state: StateId) -> ByteSet {
        let classes = (0..dfa.classes).map(ClassId::new);
        self.passable(&Vec::from_iter(classes.filter(|&class| dfa.next(state, class) == state)))
    }

    /// Whether a haystack is valid UTF-8, and each of its characters beyond ASCII passes `test`.
    pub fn all_wide_text(&self, test: impl Fn(ClassId) -> bool) -> bool {
        (self.mode, self.encoding) == (Mode::Text, Encoding::Chars)
            && self.wide_classes().iter().all(|&class| test(class))
    }
}
