//! The traits that tie an enum of tokens to its machine and its actions.

use core::fmt;

use crate::find::finder::Sealed;
use crate::haystack::Haystack;
use crate::search::Memo;
use crate::{LexError, Lexer, PartialLexer};

/// The verdict on a token that more input could change.
pub const UNSETTLED: u32 = u32::MAX - 1;

/// An enum made by [`regex_lexer!`](crate::regex_lexer) that has no fields, actions, `extras` or
/// `error`. Only that macro implements it.
pub trait TokenKind: Sealed + Copy + fmt::Debug + Eq + 'static {
    /// `str`, or `[u8]` with the option `bytes`.
    type Haystack: Haystack + ?Sized;

    /// The tokens of a `source` that has more to come. The macro brings this trait into scope
    /// beside the enum.
    #[inline]
    fn lex_partial(source: &Self::Haystack) -> PartialLexer<'_, Self> {
        Lexer::new(source).partial()
    }

    #[doc(hidden)]
    fn __token<const IS_PARTIAL: bool>(
        haystack: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> (u32, usize, usize);

    #[doc(hidden)]
    fn __kind(verdict: u32) -> Option<Self>;
}

/// Any enum made by [`regex_lexer!`](crate::regex_lexer).
pub trait Lexicon: Sized {
    /// `str`, or `[u8]` with the option `bytes`.
    type Source: Haystack + ?Sized;
    /// That of the option `extras`, or else `()`.
    type Extras;
    /// [`WithExtras`] or [`NoExtras`]. Each has a `morph` of its own, since only one can be
    /// `const`.
    type Marker;
    /// That of the option `error`, or else [`LexError`].
    type Error: From<LexError>;

    /// The verdict, start and end of the first token from `at` on that is not simply skipped. The
    /// verdict is 0 if no rule matches at that start. With `IS_PARTIAL`, it can be [`UNSETTLED`].
    fn token<const IS_PARTIAL: bool>(
        haystack: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> (u32, usize, usize);
}

/// A [`Lexicon`] whose values can borrow from a source that lives for `'h`.
pub trait Actions<'h>: Lexicon {
    /// The value of the token that `lexer` has just found. `None` if it is skipped.
    fn act(verdict: u32, lexer: &mut Lexer<'h, Self>) -> Option<Result<Self, Self::Error>>;
}

/// Marks a lexer that has the option `extras`.
#[derive(Debug)]
pub enum WithExtras {}

/// Marks any other.
#[derive(Debug)]
pub enum NoExtras {}

#[diagnostic::do_not_recommend]
impl<K: TokenKind> Lexicon for K {
    type Source = K::Haystack;
    type Extras = ();
    type Marker = NoExtras;
    type Error = LexError;

    #[inline(always)]
    fn token<const IS_PARTIAL: bool>(
        haystack: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> (u32, usize, usize) {
        K::__token::<IS_PARTIAL>(haystack, at, memo)
    }
}

impl<'h, K: TokenKind> Actions<'h> for K {
    #[inline(always)]
    fn act(verdict: u32, _: &mut Lexer<'h, Self>) -> Option<Result<Self, LexError>> {
        K::__kind(verdict).map(Ok)
    }
}
