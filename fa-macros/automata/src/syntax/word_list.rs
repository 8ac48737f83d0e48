//! Reads a long choice of plain words without the general parser, which would take minutes over a
//! megabyte of them.

use crate::alphabet::units::UnitSet;
use crate::error::Error;
use crate::sorted::SortedMap;
use crate::syntax::tree::{Node, Tree};

/// What may come before the words and after them. None of these changes how a word is spelt.
const FLAGS: [&str; 4] = ["(?i)", "(?-u)", "(?i-u)", "(?u)"];
const OPENERS: [&str; 5] = ["(?:", "(?i:", "(?-u:", "(?i-u:", "("];
const LOOKS: [&str; 7] = [r"(?-u:\b)", r"\b", r"\<", r"\>", "^", "$", "(?m)"];

/// Stands for the words while the rest is parsed. It has no other case.
const MARKER: char = '\u{10FFFD}';

/// A pattern that is `before`, a choice of `words`, and `after`.
pub(super) struct WordList<'p> {
    before: &'p str,
    pub(super) words: Vec<String>,
    after: &'p str,
}

impl<'p> WordList<'p> {
    pub(super) fn of(pattern: &'p str) -> Option<Self> {
        let (mut rest, mut is_enclosed, mut has_looks) = (pattern, false, false);
        while let Some(token) =
            FLAGS.iter().chain(&LOOKS).chain(&OPENERS).find(|token| rest.starts_with(**token))
        {
            rest = &rest[token.len()..];
            has_looks |= LOOKS.contains(token);
            is_enclosed = OPENERS.contains(token) || is_enclosed && FLAGS.contains(token);
        }
        let before = &pattern[..pattern.len() - rest.len()];
        let (mut words, mut chars) = (vec![String::new()], rest.chars());
        let after = loop {
            let (after, word) = (chars.as_str(), words.last_mut()?);
            match chars.next() {
                None | Some(')') => break after,
                Some('|') => words.push(String::new()),
                Some('\\') => {
                    word.push(chars.next().filter(|&c| regex_syntax::is_escapeable_character(c))?)
                }
                Some('.' | '+' | '*' | '?' | '(' | '[' | '{' | '^' | '$') => return None,
                Some(c) => word.push(c),
            }
        };
        let mut rest = after;
        while let Some(token) = LOOKS.iter().chain(&[")"]).find(|token| rest.starts_with(**token)) {
            rest = &rest[token.len()..];
        }
        let is_one_choice = is_enclosed || !has_looks && after.is_empty();
        (is_one_choice && rest.is_empty() && words.iter().all(|word| !word.is_empty()))
            .then_some(Self { before, words, after })
    }

    /// The pattern with one character in place of the words.
    pub(super) fn around(&self, c: char) -> String {
        format!("{}{}{}", self.before, regex_syntax::escape(c.encode_utf8(&mut [0; 4])), self.after)
    }

    pub(super) fn skeleton(&self) -> String {
        self.around(MARKER)
    }
}

/// `skeleton` with `choice` in place of the marker.
pub(super) fn filled(skeleton: &Tree, choice: &Tree) -> Tree {
    match skeleton.node() {
        Node::Chars(set) if *set == UnitSet::new([(MARKER as u32, MARKER as u32)]) => {
            choice.clone()
        }
        _ => skeleton.map(&mut |child| filled(child, choice)),
    }
}

/// Turns words into trees. `spell` gives a tree that has the set of one character, and is asked
/// once for each.
pub(crate) struct Speller<F> {
    spell: F,
    ascii: Vec<Option<Tree>>,
    others: SortedMap<char, Option<Tree>>,
}

impl<F: FnMut(char) -> Result<Tree, Error>> Speller<F> {
    pub(crate) fn new(spell: F) -> Self {
        Self { spell, ascii: vec![None; 128], others: SortedMap::default() }
    }

    pub(crate) fn word(&mut self, word: &str) -> Result<Tree, Error> {
        let mut letters = Vec::with_capacity(word.len());
        for c in word.chars() {
            let known =
                if c.is_ascii() { &mut self.ascii[c as usize] } else { self.others.entry(c, None) };
            if known.is_none() {
                let spelt = (self.spell)(c)?;
                *known = spelt
                    .sequence()
                    .into_iter()
                    .find(|part| !matches!(part.node(), Node::Look(_)))
                    .cloned();
            }
            letters.extend(known.clone());
        }
        Ok(Tree::new(Node::Concat(letters)))
    }
}
