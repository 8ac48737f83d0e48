//! The plan of a word list: its trie, and the prefilter in front of it.

use fa_automata::stages::{ClassId, Context, IntoVec, Look, Preference, is_anchored, sort_by_key};

use crate::layout::word_node::{DENSE, FORK, STANDS_ALONE, WORD};
use crate::plan::Compiler;
use crate::plan::many::words::{Letter, WordList};
use crate::plan::prefilter::choice::Prefilter;

/// A node has a place for every letter if at least one in this many is used.
const DENSE_SHARE: usize = 5;

pub struct WordsPlan {
    /// The cells, as [`word_node`](crate::layout::word_node) says.
    pub trie: Vec<u16>,
    /// How many prefixes there are, which is as many states as subset construction would make.
    pub nodes: usize,
    /// The letter of each class, or 0.
    pub letters: Vec<Letter>,
    /// The patterns of each rank. Rank 0 has none.
    pub patterns: Vec<Vec<usize>>,
    pub before: Look,
    pub after: Look,
    pub preference: Preference,
    pub at_start: bool,
    /// The fewest bytes in a word, and the most letters.
    pub shortest: usize,
    pub longest: usize,
    pub prefilter: Option<Prefilter>,
}

impl WordsPlan {
    /// `compiler` is for the [`WordList::outline`] of `list`.
    pub fn new(compiler: &Compiler, list: &WordList, preference: Preference) -> Self {
        let alphabet = &compiler.pipeline.alphabet;
        let classes_of =
            |letter: Letter| &alphabet.sets()[alphabet.set_id(list.set(letter)).index()];
        let mut letters = vec![0; alphabet.class_count()];
        for letter in 1..=list.letters.len() as Letter {
            classes_of(letter).iter().for_each(|class| letters[class.index()] = letter);
        }
        let [before, after] = [&list.before, &list.after]
            .map(|looks| Look(looks.iter().fold(Look::ALWAYS.0, |all, look| all & look.0)));
        let by_letter = |holds: &dyn Fn(&ClassId) -> bool| {
            (1..=list.letters.len() as Letter)
                .map(|letter| classes_of(letter).iter().any(holds))
                .into_vec()
        };
        let opens =
            by_letter(&|class| before.holds(Context::Edge, alphabet.after.of_class[class.index()]));
        let closes =
            by_letter(&|class| after.holds(alphabet.before.of_class[class.index()], Context::Edge));
        let stands_alone = |word: &[Letter]| {
            opens[usize::from(word[0]) - 1] && closes[usize::from(word[word.len() - 1]) - 1]
        };

        let mut builder = Builder { list, cells: vec![FORK as u16], nodes: 0, ranks: Vec::new() };
        builder.build();
        // Ranks go by the first place of each word in the list.
        sort_by_key(&mut builder.ranks, &|(_, same)| same[0] as u32);
        let mut patterns = vec![Vec::new()];
        for (at, same) in &builder.ranks {
            let flag = if stands_alone(&list.words[same[0]].letters) { STANDS_ALONE } else { 0 };
            write_wide(&mut builder.cells, *at, patterns.len() as u32 | flag);
            patterns.push(same.iter().map(|&word| list.words[word].pattern).into_vec());
        }
        let at_start = is_anchored(&compiler.pipeline.nfa()).0;
        let (shortest, scan) = list.scan();
        let prefilter = scan.map(|scan| Prefilter::new(scan, Vec::new(), 0.0));
        let longest = list.words.iter().map(|word| word.letters.len()).max().unwrap_or(0);
        let (trie, nodes) = (builder.cells, builder.nodes);
        Self {
            trie,
            nodes,
            letters,
            patterns,
            before,
            after,
            preference,
            at_start,
            shortest,
            longest,
            prefilter,
        }
    }

    /// A phrase for the generated docs.
    pub fn describe(&self) -> &'static str {
        match self.prefilter {
            Some(_) if !self.at_start => "a scan for the hashes of the words, then their trie",
            _ => "the trie of the words",
        }
    }
}

struct Builder<'l> {
    list: &'l WordList,
    cells: Vec<u16>,
    nodes: usize,
    /// The cell for the rank of each distinct word, and its places in the list.
    ranks: Vec<(usize, Vec<usize>)>,
}

/// A node that has yet to be written: the words below it, and the cell that has to point to it.
struct Pending {
    words: Vec<usize>,
    depth: usize,
    pointer: Option<usize>,
}

impl Builder<'_> {
    /// Depth first, so that a node's descendants follow it in a row.
    fn build(&mut self) {
        let all = self.list.words.as_slice();
        let mut pending =
            vec![Pending { words: (0..all.len()).into_vec(), depth: 0, pointer: None }];
        let mut by_letter = vec![Vec::new(); self.list.letters.len() + 1];
        while let Some(Pending { words, mut depth, pointer }) = pending.pop() {
            if let Some(pointer) = pointer {
                let here = self.cells.len() as u32;
                write_wide(&mut self.cells, pointer, here);
            }
            if let [only] = words[..] {
                let rest = &all[only].letters[depth..];
                self.cells.extend_from_slice(rest);
                (self.nodes, depth) = (self.nodes + rest.len(), depth + rest.len());
            }
            self.nodes += 1;
            let mut letters = Vec::new();
            for word in words {
                let letter = all[word].letters.get(depth).copied().unwrap_or(0);
                if letter != 0 && by_letter[usize::from(letter)].is_empty() {
                    letters.push(letter);
                }
                by_letter[usize::from(letter)].push(word);
            }
            if letters.len() > 1 {
                sort_by_key(&mut letters, &|&letter| letter.into());
            }
            let pointers = self.write_node(std::mem::take(&mut by_letter[0]), &letters);
            for (index, &letter) in letters.iter().enumerate().rev() {
                let words = std::mem::take(&mut by_letter[usize::from(letter)]);
                pending.push(Pending {
                    words,
                    depth: depth + 1,
                    pointer: pointers.get(index).copied(),
                });
            }
        }
    }

    /// Gives the cell that points to the child for each of `letters`; none, if the only child
    /// follows.
    fn write_node(&mut self, ending: Vec<usize>, letters: &[Letter]) -> Vec<usize> {
        if let ([only], []) = (letters, &ending[..]) {
            self.cells.push(*only);
            return Vec::new();
        }
        let span = letters.last().map_or(0, |&last| usize::from(last));
        let is_dense = letters.len() > 2 && span <= DENSE_SHARE * letters.len();
        let count = if is_dense { span } else { letters.len() };
        let flag = |flag: u32, is_set: bool| if is_set { flag } else { 0 };
        self.cells.push(
            (FORK | flag(WORD, !ending.is_empty()) | flag(DENSE, is_dense) | count as u32) as u16,
        );
        if !ending.is_empty() {
            self.ranks.push((self.cells.len(), ending));
            self.cells.extend_from_slice(&[0, 0]);
        }
        if !is_dense {
            self.cells.extend_from_slice(letters);
        }
        let first = self.cells.len();
        self.cells.resize(first + 2 * count, 0);
        let place = |(index, &letter): (usize, &Letter)| {
            if is_dense { usize::from(letter) - 1 } else { index }
        };
        letters.iter().enumerate().map(|child| first + 2 * place(child)).into_vec()
    }
}

fn write_wide(cells: &mut [u16], at: usize, value: u32) {
    (cells[at], cells[at + 1]) = (value as u16, (value >> 16) as u16);
}
