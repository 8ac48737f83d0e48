//! What the code around an action calls.

use core::fmt::Debug;

use super::lexicon::Lexicon;
use crate::haystack::Input;
use crate::program::GroupFinder;
use crate::{Groups, LexError, Lexer};

/// What `?` makes of any error, in a lexer that has no option `error`. It has no `Debug` itself, or
/// it would convert from itself in two ways.
pub struct AnyError;

impl<E: Debug> From<E> for AnyError {
    #[inline(always)]
    fn from(_: E) -> Self {
        Self
    }
}

impl<'h, K: Lexicon> Lexer<'h, K> {
    /// Runs an action. That may put another lexer in this one's place, as `morph` gives it.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __act<T, E>(&mut self, action: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let (start, end) = (self.start, self.at);
        let value = action(self);
        (self.start, self.at) = (start, self.at.max(end));
        value
    }

    /// The error that covers the token.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __error(&self) -> LexError {
        LexError { start: self.start, end: self.at }
    }

    /// The token of a lexer for bytes, if it is text.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __text(&self) -> Result<&'h str, LexError> {
        core::str::from_utf8(self.slice().raw()).map_err(|_| self.__error())
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __groups<const N: usize>(&self, finder: &GroupFinder) -> Groups<'h, K::Source, N> {
        Groups::__of_match(self.source(), self.span(), finder)
    }
}
