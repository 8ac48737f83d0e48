//! The machines of a word list's streams.

use super::resume::Resume;
use crate::alphabet::Alphabet;
use crate::engine::{ROOT, Words};

/// Tests whether all of a stream is one word. Its state is a node, and the context behind.
pub struct WordsInFull(pub &'static Words);

impl Resume for WordsInFull {
    type State = (u32, u8);

    fn alphabet(&self) -> &Alphabet {
        self.0.alphabet
    }

    fn start(&self) -> (u32, u8) {
        (ROOT, self.0.letter(None).behind)
    }

    fn step(&self, (node, behind): &mut (u32, u8), symbol: char) {
        let letter = self.0.letter(Some(symbol));
        let may_go_on = *node > ROOT || *node == ROOT && letter.follows(*behind, self.0.before);
        (*node, *behind) = (if may_go_on { self.0.child(*node, letter) } else { 0 }, letter.behind);
    }

    fn accepts(&self, &(node, behind): &(u32, u8)) -> bool {
        self.0.word(node) != 0 && self.0.letter(None).follows(behind, self.0.after)
    }

    fn is_dead(&self, &(node, _): &(u32, u8)) -> bool {
        !self.0.leads_to_full_match(node)
    }
}

/// Searches a stream for words of at most `LONGEST` letters.
pub struct WordsAnywhere<const LONGEST: usize> {
    /// The words.
    pub words: &'static Words,
    /// Whether they can only start where the stream does.
    pub at_start: bool,
}

/// The words that are under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prefixes<const LONGEST: usize> {
    /// Their nodes, and then zeros.
    nodes: [u32; LONGEST],
    /// The context behind, unless that is the start.
    behind: Option<u8>,
    matched: bool,
}

impl<const LONGEST: usize> WordsAnywhere<LONGEST> {
    fn ends_before(&self, state: &Prefixes<LONGEST>, symbol: Option<char>) -> bool {
        let mut nodes = state.nodes.iter().take_while(|&&node| node != 0);
        state
            .behind
            .is_some_and(|behind| self.words.letter(symbol).follows(behind, self.words.after))
            && nodes.any(|&node| self.words.word(node) != 0)
    }
}

impl<const LONGEST: usize> Resume for WordsAnywhere<LONGEST> {
    type State = Prefixes<LONGEST>;

    fn alphabet(&self) -> &Alphabet {
        self.words.alphabet
    }

    fn start(&self) -> Self::State {
        Prefixes { nodes: [0; LONGEST], behind: None, matched: false }
    }

    #[inline]
    fn step(&self, state: &mut Self::State, symbol: char) {
        state.matched |= self.ends_before(state, Some(symbol));
        let (words, mut kept) = (self.words, 0);
        let (letter, behind) =
            (words.letter(Some(symbol)), state.behind.unwrap_or(words.letter(None).behind));
        let count = state.nodes.iter().take_while(|&&node| node != 0).count();
        for index in 0..count + usize::from(letter.follows(behind, words.before)) {
            let node = if index < count { core::mem::take(&mut state.nodes[index]) } else { ROOT };
            let child = words.child(node, letter);
            if child != 0 {
                state.nodes[kept] = child;
                kept += 1;
            }
        }
        state.behind = Some(letter.behind);
    }

    fn accepts(&self, state: &Self::State) -> bool {
        state.matched || self.ends_before(state, None)
    }

    fn is_dead(&self, state: &Self::State) -> bool {
        self.at_start && !state.matched && state.behind.is_some() && state.nodes[0] == 0
    }
}
