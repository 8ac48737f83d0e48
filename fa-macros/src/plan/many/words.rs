//! Recognises a long list of words, which needs neither an NFA nor subset construction.

use fa_automata::stages::{BySet, IntoVec, Look, Node, Tree, UnitSet, sort_wide};

use crate::layout::word_node;
use crate::plan::prefilter::choice::Probe;
use crate::plan::prefilter::fingerprints::{CASE_BIT, LONGEST, SHORTEST, Sampling, Spelling};

/// Up to this many, words are left to the DFAs and the prefilters.
const FEW_WORDS: usize = 64;
/// A set with more characters is a class, and not the cases of a letter.
const MOST_CASES: u32 = 4;
/// How many ways to spell a word's start there may be, on average.
const MOST_SPELLINGS: usize = 32;

/// The index of a set in [`WordList::letters`], plus one.
pub type Letter = u16;

pub struct Word {
    pub letters: Vec<Letter>,
    pub pattern: usize,
}

/// Patterns that are all a choice of words between the same assertions.
pub struct WordList {
    /// In order of preference.
    pub words: Vec<Word>,
    /// Sets of characters that do not overlap.
    pub letters: Vec<Tree>,
    pub before: Vec<Look>,
    pub after: Vec<Look>,
}

#[derive(Default)]
struct Reader {
    words: Vec<Word>,
    letters: Vec<Tree>,
    by_set: BySet<Letter>,
    /// The letter of a set that was seen last with this hash of its address.
    recent: Vec<(usize, Letter)>,
    looks: Option<[Vec<Look>; 2]>,
}

impl WordList {
    /// `trees` are given with their patterns' numbers.
    pub fn of<'t>(trees: impl IntoIterator<Item = (usize, &'t Tree)>) -> Option<Self> {
        let mut reader = Reader { recent: vec![(0, 0); 1021], ..Reader::default() };
        trees.into_iter().try_for_each(|(pattern, tree)| reader.read(tree, pattern))?;
        let Reader { words, letters, looks, .. } = reader;
        let [before, after] = looks?;
        let list = (words.len() > FEW_WORDS).then_some(Self { words, letters, before, after })?;
        let ranges =
            (1..=list.letters.len() as Letter).flat_map(|letter| list.set(letter).ranges());
        let mut codes = ranges.flat_map(|&(low, high)| u64::from(low)..=high.into()).into_vec();
        sort_wide(&mut codes);
        codes.windows(2).all(|pair| pair[0] != pair[1]).then_some(list)
    }

    /// Whether `tree` could be part of a list, with no assertions.
    pub fn is_bare(tree: &Tree) -> bool {
        let mut reader = Reader { recent: vec![(0, 0); 61], ..Reader::default() };
        reader.read(tree, 0).is_some() && reader.looks == Some([Vec::new(), Vec::new()])
    }

    /// A small pattern that has the same alphabet, and can start and end where the words can.
    pub fn outline(&self) -> Tree {
        let look = |&look: &Look| Tree::new(Node::Look(look));
        let letter = Tree::new(Node::Union(self.letters.clone()));
        let parts = self.before.iter().map(look).chain([letter]).chain(self.after.iter().map(look));
        Tree::new(Node::Concat(parts.into_vec()))
    }

    /// The characters of a letter.
    pub fn set(&self, letter: Letter) -> &UnitSet {
        match self.letters[usize::from(letter) - 1].node() {
            Node::Chars(set) => set,
            _ => unreachable!("a letter is a set of characters"),
        }
    }

    /// The fewest bytes in a word, and the scan for their starts if they are long enough for
    /// one.
    pub fn scan(&self) -> (usize, Option<Probe>) {
        let spell = |letter: usize| {
            let codes =
                self.set(letter as Letter + 1).ranges().iter().flat_map(|&(low, high)| low..=high);
            let bytes = |c: char| {
                c.to_string().bytes().rfold((0, 0), |(all, length), byte| {
                    (all << 8 | Spelling::from(byte | CASE_BIT), length + 1)
                })
            };
            let mut all: Vec<(Spelling, usize)> =
                codes.filter_map(char::from_u32).map(bytes).into_vec();
            all.dedup();
            all
        };
        let spellings = (0..self.letters.len()).map(spell).into_vec();
        let least = |word: &Word| {
            word.letters
                .iter()
                .take(LONGEST)
                .map(|&letter| spellings[usize::from(letter) - 1][0].1)
                .sum()
        };
        let shortest: usize = self.words.iter().map(least).min().unwrap_or(0);
        let starts = |length: usize| {
            let sampling = Sampling::new(self.words.len(), length);
            let (rough, hashes) =
                sampling.scan(&self.starts(&spellings, sampling.length())?, length);
            Some(Probe::Confirmed(Box::new(rough), hashes))
        };
        (shortest, (SHORTEST..=shortest.min(LONGEST)).rev().step_by(2).find_map(starts))
    }

    /// Every way to spell the first `length` bytes of each word, unless they are too many.
    fn starts(&self, spellings: &[Vec<(Spelling, usize)>], length: usize) -> Option<Vec<Spelling>> {
        let (mut starts, mut pending) = (Vec::new(), Vec::new());
        for word in &self.words {
            pending.push((0, 0, word.letters.as_slice()));
            while let Some((mut start, mut filled, mut letters)) = pending.pop() {
                while filled < length {
                    let [letter, later @ ..] = letters else { break };
                    let ways = spellings[usize::from(*letter) - 1].as_slice();
                    let mut way = ways.len() - 1;
                    while way > 0 {
                        pending.push((
                            start | ways[way].0 << (8 * filled),
                            filled + ways[way].1,
                            later,
                        ));
                        way -= 1;
                    }
                    (start, filled, letters) =
                        (start | ways[0].0 << (8 * filled), filled + ways[0].1, later);
                }
                starts.push(start);
            }
            if starts.len() > MOST_SPELLINGS * self.words.len() {
                return None;
            }
        }
        Some(starts)
    }
}

impl Reader {
    fn read(&mut self, tree: &Tree, pattern: usize) -> Option<()> {
        let parts = tree.sequence();
        let look =
            |part: &&Tree| if let Node::Look(look) = part.node() { Some(*look) } else { None };
        let before = parts.iter().map_while(look).into_vec();
        let after = parts[before.len()..].iter().rev().map_while(look).into_vec();
        let parts = &parts[before.len()..parts.len() - after.len()];
        // `\bif\b|\belse\b` has its assertions in each branch.
        let branches = match parts {
            [only] if before.is_empty() && after.is_empty() => only.branches(),
            _ => &[],
        };
        if branches
            .first()
            .is_some_and(|first| first.sequence().iter().any(|part| look(part).is_some()))
        {
            return branches.iter().try_for_each(|branch| {
                self.read(branch, pattern).filter(|()| !branch.facts().groups)
            });
        }
        let looks = [before, after];
        if *self.looks.get_or_insert_with(|| looks.clone()) != looks {
            return None;
        }
        let mut words = vec![Vec::new()];
        parts.iter().try_for_each(|part| self.extend(&mut words, part))?;
        if words.iter().any(Vec::is_empty) {
            return None;
        }
        self.words.extend(words.into_iter().map(|letters| Word { letters, pattern }));
        Some(())
    }

    /// Continues each of `words` with `part`. Only one word can become several.
    fn extend(&mut self, words: &mut Vec<Vec<Letter>>, part: &Tree) -> Option<()> {
        match part.node() {
            Node::Chars(set) => {
                let letter = self.letter(set, part)?;
                match words.as_mut_slice() {
                    [only] => only.push(letter),
                    all => all.iter_mut().for_each(|word| word.push(letter)),
                }
            }
            Node::Concat(parts) => {
                for part in parts {
                    self.extend(words, part)?;
                }
            }
            Node::Union(branches) if words.len() == 1 => {
                let start = std::mem::take(words);
                for branch in branches {
                    let mut some = start.clone();
                    self.extend(&mut some, branch)?;
                    words.append(&mut some);
                }
            }
            _ => return None,
        }
        Some(())
    }

    fn letter(&mut self, set: &UnitSet, tree: &Tree) -> Option<Letter> {
        let (address, recent) = (set.address(), self.recent.as_mut_slice());
        let recent = &mut recent[address % recent.len()];
        if recent.0 != address {
            let cases: u32 = set.ranges().iter().map(|&(low, high)| high - low + 1).sum();
            if !(1..=MOST_CASES).contains(&cases) || self.letters.len() >= word_node::COUNT as usize
            {
                return None;
            }
            let letter = self.by_set.get(set, || {
                self.letters.push(tree.clone());
                self.letters.len() as Letter
            });
            *recent = (address, *letter);
        }
        Some(recent.1)
    }
}
