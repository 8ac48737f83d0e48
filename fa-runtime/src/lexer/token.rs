//! What a lexer finds.

use core::fmt;
use core::ops::{Deref, Range};

use super::lexicon::Lexicon;
use crate::Match;

/// One token. It dereferences to its [`Match`], for `as_str`, `range` and the like.
#[derive(Debug, PartialEq, Eq)]
pub struct Token<'h, K: Lexicon> {
    /// The variant of the rule that matched, with its value if it has one.
    pub kind: K,
    pub(super) span: Match<'h, K::Source>,
}

impl<K: Lexicon + Clone> Clone for Token<'_, K> {
    fn clone(&self) -> Self {
        Self { kind: self.kind.clone(), span: self.span }
    }
}

impl<K: Lexicon + Copy> Copy for Token<'_, K> {}

impl<'h, K: Lexicon> Deref for Token<'h, K> {
    type Target = Match<'h, K::Source>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.span
    }
}

/// A character (a byte, with the option `bytes`) at which no rule matches, or a token whose
/// value could not be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl LexError {
    /// The offset of its first byte.
    pub const fn start(&self) -> usize {
        self.start
    }

    /// The offset just past its last byte.
    pub const fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`.
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token matches at byte {}", self.start)
    }
}

impl core::error::Error for LexError {}
