//! A lexer for input that has more to come.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use super::lexicon::{Actions, Lexicon};
use crate::{Lexer, Token};

/// The tokens that no more input can change. Made by `lex_partial`, or by [`Lexer::partial`].
///
/// It dereferences to its [`Lexer`]. Once it has ended, `remainder()` is the text to keep.
///
/// ```
/// fa_runtime::regex_lexer! { enum Kind { _ = " +", Word = r"\w+", End = ";" } }
/// let mut lexer = Kind::lex_partial("one; tw");
/// assert_eq!((lexer.by_ref().count(), lexer.remainder()), (2, "tw"));
/// ```
pub struct PartialLexer<'h, K: Lexicon>(pub(crate) Lexer<'h, K>);

impl<'h, K: Lexicon> PartialLexer<'h, K> {
    /// The lexer at the same offset that takes the source to be complete.
    #[inline]
    pub fn complete(self) -> Lexer<'h, K> {
        self.0
    }

    /// As [`Lexer::morph`]. The new lexer is partial too.
    #[inline]
    pub fn morph<Other: Lexicon<Source = K::Source>>(&self) -> PartialLexer<'h, Other>
    where
        K::Extras: Clone + Into<Other::Extras>,
    {
        let mut other = Lexer::__new(self.0.source(), self.0.extras.clone().into());
        (other.start, other.at) = (self.0.start, self.0.at);
        other.partial()
    }
}

impl<'h, K: Actions<'h>> Iterator for PartialLexer<'h, K> {
    type Item = Result<Token<'h, K>, K::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.advance::<true>()
    }
}

impl<'h, K: Actions<'h>> FusedIterator for PartialLexer<'h, K> {}

impl<'h, K: Lexicon> Deref for PartialLexer<'h, K> {
    type Target = Lexer<'h, K>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K: Lexicon> DerefMut for PartialLexer<'_, K> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<K: Lexicon<Extras: Clone>> Clone for PartialLexer<'_, K> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: Lexicon> fmt::Debug for PartialLexer<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PartialLexer").field(&self.0).finish()
    }
}
