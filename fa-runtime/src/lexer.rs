//! The iterator that [`regex_lexer!`](crate::regex_lexer) gives.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, Range};

use crate::Match;
use crate::find::finder::Sealed;
use crate::haystack::{Haystack, Input};
use crate::search::Memo;

/// An enum made by [`regex_lexer!`](crate::regex_lexer). Only that macro implements it.
pub trait TokenKind: Sealed + Copy + fmt::Debug + Eq + 'static {
    /// `str`, or `[u8]` with the option `bytes`.
    type Haystack: Haystack + ?Sized;

    /// The verdict, start and end of the first token from `at` on that is not skipped. The verdict
    /// is 0 if no rule matches at that start.
    #[doc(hidden)]
    fn __token(haystack: &[u8], at: usize, memo: &mut Memo) -> (u32, usize, usize);

    #[doc(hidden)]
    fn __kind(verdict: u32) -> Option<Self>;
}

/// One token. It dereferences to its [`Match`], for `as_str`, `range` and the like.
#[derive(Debug, PartialEq, Eq)]
pub struct Token<'h, K: TokenKind> {
    /// The rule that matched.
    pub kind: K,
    span: Match<'h, K::Haystack>,
}

impl<K: TokenKind> Clone for Token<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: TokenKind> Copy for Token<'_, K> {}

impl<'h, K: TokenKind> Deref for Token<'h, K> {
    type Target = Match<'h, K::Haystack>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.span
    }
}

/// A character (a byte, with the option `bytes`) at which no rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    start: usize,
    end: usize,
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

/// The tokens of a source. It goes on after an error, and a clone of it looks ahead.
pub struct Lexer<'h, K: TokenKind> {
    source: &'h K::Haystack,
    at: usize,
    memo: Memo,
}

impl<'h, K: TokenKind> Lexer<'h, K> {
    /// A lexer at the start of `source`.
    #[inline]
    pub const fn new(source: &'h K::Haystack) -> Self {
        Self { source, at: 0, memo: Memo::new() }
    }

    /// All of the input.
    #[inline]
    pub const fn source(&self) -> &'h K::Haystack {
        self.source
    }

    /// The offset just past the last token or error.
    #[inline]
    pub const fn offset(&self) -> usize {
        self.at
    }

    /// Passes `count` more bytes: up to the next character, and never past the end.
    #[inline]
    pub fn bump(&mut self, count: usize) {
        let length = self.source.raw().len();
        self.at = self.source.boundary(self.at.saturating_add(count).min(length));
    }

    /// A lexer with the rules of `Other`, at the same offset of the same source.
    ///
    /// ```
    /// fa_runtime::regex_lexer! {
    ///     enum Code { Word = r"\w+", Quote = "'" }
    ///     enum Text { Piece = "[^']+", Quote = "'" }
    /// }
    /// let mut code = Code::lex("'a b'");
    /// assert_eq!(code.next().unwrap()?.kind, Code::Quote);
    /// assert_eq!(code.morph::<Text>().next().unwrap()?.as_str(), "a b");
    /// # Ok::<(), fa_runtime::LexError>(())
    /// ```
    #[inline]
    pub const fn morph<Other: TokenKind<Haystack = K::Haystack>>(&self) -> Lexer<'h, Other> {
        Lexer { source: self.source, at: self.at, memo: Memo::new() }
    }

    /// The input after the last token or error.
    #[inline]
    pub fn remainder(&self) -> &'h K::Haystack {
        self.source.piece(self.at..self.source.raw().len())
    }
}

impl<'h, K: TokenKind> Iterator for Lexer<'h, K> {
    type Item = Result<Token<'h, K>, LexError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (verdict, start, end) = K::__token(self.source.raw(), self.at, &mut self.memo);
        if let Some(kind) = K::__kind(verdict) {
            self.at = end;
            return Some(Ok(Token { kind, span: Match::new(self.source, start, end) }));
        }
        let length = self.source.raw().len();
        self.at = self.source.boundary(start + 1).min(length);
        (start < length).then_some(Err(LexError { start, end: self.at }))
    }
}

impl<K: TokenKind> Clone for Lexer<'_, K> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K: TokenKind> fmt::Debug for Lexer<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("source", &self.source).field("at", &self.at).finish()
    }
}

impl<K: TokenKind> FusedIterator for Lexer<'_, K> {}
