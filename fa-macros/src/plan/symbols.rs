//! The symbols that the runtime cuts a haystack into, and the class of each.
//!
//! An ASCII character is its own symbol. Beyond ASCII, a trie gives each character a number, and
//! the characters with one number are one symbol.

use std::sync::LazyLock;

use fa_automata::Mode;
use fa_automata::stages::{
    Alphabet, ByteSet, ClassId, Encoding, IntoVec, KINDS, STRAY, WORD_KINDS, common_stretches,
};

use crate::layout::{FIRST_WIDE, STRAYS};
use crate::plan::bytes::ranges::HIGH;
use crate::plan::numbering::index_in;
use crate::plan::trie::Trie;

/// The symbol of the characters with the number 0.
const FIRST_NUMBERED: usize = FIRST_WIDE + STRAYS as usize;

/// The first and the last of some symbols in a row.
pub type SymbolRange = (u32, u32);

/// The trie that numbers the characters beyond ASCII.
pub enum Characters {
    /// They are all alike.
    Uniform,
    /// The runtime's own, which tells apart what `\w`, `\d` and `\s` do.
    Common,
    Own(Trie),
}

pub struct Symbols {
    pub encoding: Encoding,
    pub mode: Mode,
    /// The class of each symbol.
    pub classes: Vec<ClassId>,
    /// The same, as the longest ranges of one class.
    runs: Vec<(SymbolRange, ClassId)>,
    pub characters: Characters,
    /// The lead bytes of longer characters, in groups, with the classes that their characters can
    /// have.
    pub leads: Vec<(ByteSet, Vec<ClassId>)>,
    /// For each number, whether it stands for word characters, if the runtime has to know.
    pub words: Vec<bool>,
}

/// Lead bytes, by how many of their characters pass some test.
#[derive(Default)]
pub struct Leads {
    pub of_all: ByteSet,
    pub of_any: ByteSet,
}

impl Symbols {
    pub fn new(alphabet: &Alphabet, mode: Mode) -> Self {
        let encoding = alphabet.encoding;
        let direct =
            if encoding == Encoding::Chars { FIRST_WIDE } else { encoding.unit_count() as usize };
        let (classes, characters) = (alphabet.first_classes(direct), Characters::Common);
        let mut symbols = Self {
            encoding,
            mode,
            classes,
            runs: Vec::new(),
            characters,
            leads: Vec::new(),
            words: Vec::new(),
        };
        match encoding {
            Encoding::Chars => symbols.number_characters(alphabet),
            Encoding::Bytes => {}
            Encoding::BytesInWords => {
                symbols.words = (0..KINDS).map(|kind| WORD_KINDS >> kind & 1 == 1).into_vec()
            }
        }
        let (classes, mut first, mut next) = (symbols.classes.as_slice(), 0, 0);
        while next < classes.len() {
            next += 1;
            if next == classes.len() || classes[next].0 != classes[first].0 {
                symbols.runs.push(((first as u32, next as u32 - 1), classes[first]));
                first = next;
            }
        }
        symbols
    }

    fn number_characters(&mut self, alphabet: &Alphabet) {
        static COMMON_LEADS: LazyLock<Vec<(ByteSet, u64)>> =
            LazyLock::new(|| numbers_by_lead(common_stretches()));
        self.classes.extend((0..STRAYS.into()).map(|kind: u32| alphabet.class_of(STRAY + kind)));
        let leads = match alphabet.classes_of_kinds() {
            Some(kinds) if kinds == [kinds[0]; KINDS] => {
                self.classes.push(kinds[0]);
                self.characters = Characters::Uniform;
                vec![(ByteSet::range(0xC2, 0xF4), 1)]
            }
            Some(kinds) => {
                self.classes.extend_from_slice(&kinds);
                COMMON_LEADS.clone()
            }
            None => {
                let stretches = self.number_classes(alphabet);
                self.characters = Characters::Own(Trie::new(&stretches));
                numbers_by_lead(&stretches)
            }
        };
        let numbered = &self.classes[FIRST_NUMBERED..];
        for (bytes, numbers) in leads {
            let occurring =
                (0..numbered.len()).filter(|&number| numbers >> number.min(63) & 1 == 1);
            self.leads.push((bytes, occurring.map(|number| numbered[number]).into_vec()));
        }
        if alphabet.unicode_words {
            // Contexts that no assertion tells apart are one, so ask which one stands for words.
            let context = |class: ClassId| alphabet.before.of_class[class.index()];
            let word = context(alphabet.class_of(STRAY + 2));
            self.words = numbered.iter().map(|&class| context(class) == word).into_vec();
        }
    }

    /// Where each stretch of characters starts, and its number. Numbers go by first appearance, so
    /// patterns that differ only in ASCII get equal tries, which the linker merges.
    fn number_classes(&mut self, alphabet: &Alphabet) -> Vec<(u32, u32)> {
        let (mut numbers, mut stretches) = (vec![u32::MAX; alphabet.class_count()], Vec::new());
        let mut previous = u32::MAX;
        for (unit, class) in alphabet.stretches() {
            if unit >= FIRST_WIDE as u32 && unit < STRAY && class.0 != previous {
                if numbers[class.index()] == u32::MAX {
                    numbers[class.index()] = (self.classes.len() - FIRST_NUMBERED) as u32;
                    self.classes.push(class);
                }
                stretches.push((unit, numbers[class.index()]));
                previous = class.0;
            }
        }
        stretches
    }

    /// Whether a haystack is valid UTF-8, and is read a character at a time.
    pub fn reads_text(&self) -> bool {
        self.mode == Mode::Text && self.encoding == Encoding::Chars
    }

    /// How many of the first symbols are bytes.
    pub fn byte_count(&self) -> usize {
        if self.encoding == Encoding::Bytes { 256 } else { FIRST_WIDE }
    }

    /// The symbols whose classes pass `test`, in order.
    pub fn ranges_of(&self, test: &dyn Fn(ClassId) -> bool) -> Vec<SymbolRange> {
        let mut ranges: Vec<SymbolRange> = Vec::new();
        for &((first, last), class) in &self.runs {
            match ranges.last_mut() {
                _ if !test(class) => {}
                Some(previous) if previous.1 + 1 == first => previous.1 = last,
                _ => ranges.push((first, last)),
            }
        }
        ranges
    }

    /// Those of them that are one byte long.
    pub fn single_bytes(&self, test: &dyn Fn(ClassId) -> bool) -> ByteSet {
        ByteSet::of_ranges(&self.ranges_of(test)) & ByteSet::range(0, (self.byte_count() - 1) as u8)
    }

    /// For each class in turn, its members that are one byte long. Classes that have none come
    /// last, and are left out.
    pub fn bytes_by_class(&self) -> Vec<ByteSet> {
        let (mut sets, count) = (Vec::new(), self.byte_count() as u32);
        for &((first, last), class) in self.runs.iter().take_while(|run| run.0.0 < count) {
            sets.resize(sets.len().max(class.index() + 1), ByteSet::default());
            sets[class.index()] |= ByteSet::range(first as u8, last.min(count - 1) as u8);
        }
        sets
    }

    pub fn leads_of(&self, test: &dyn Fn(ClassId) -> bool) -> Leads {
        let mut leads = Leads::default();
        for (bytes, classes) in &self.leads {
            let passing = classes.iter().filter(|&&class| test(class)).count();
            if passing == classes.len() {
                leads.of_all |= *bytes;
            }
            if passing > 0 {
                leads.of_any |= *bytes;
            }
        }
        leads
    }

    /// The bytes that a machine can pass without decoding, while it reads classes that pass `test`.
    /// It never stops inside a character, since the continuation bytes go with the lead bytes.
    pub fn passable(&self, test: &dyn Fn(ClassId) -> bool) -> ByteSet {
        let wide = if self.reads_text() {
            HIGH & !self.leads_of(&|class| !test(class)).of_any
        } else {
            ByteSet::default()
        };
        self.single_bytes(test) | wide
    }
}

/// Groups the lead bytes by the numbers of their characters, which are a bit each. The last bit
/// also stands for all higher numbers.
fn numbers_by_lead(mut stretches: &[(u32, u32)]) -> Vec<(ByteSet, u64)> {
    let (mut groups, mut known) = (Vec::new(), Vec::new());
    for lead in 0xC2..=0xF4 {
        let end = match u32::from(lead) {
            lead @ ..0xE0 => (lead - 0xC0 + 1) << 6,
            lead @ ..0xF0 => (lead - 0xE0 + 1) << 12,
            lead => (lead - 0xF0 + 1) << 18,
        };
        let mut numbers = 1 << stretches[0].1.min(63);
        while let [_, (start, number), ..] = *stretches {
            if start > end {
                break;
            }
            numbers |= ((start < end) as u64) << if number < 63 { number } else { 63 };
            stretches = &stretches[1..];
        }
        let index = index_in(&mut known, &numbers);
        groups.resize(known.len(), (ByteSet::default(), numbers));
        groups[index].0 |= ByteSet::range(lead, lead);
    }
    groups
}
