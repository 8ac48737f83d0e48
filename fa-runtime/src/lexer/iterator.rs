//! The iterator over the tokens of a source.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::lexicon::{Actions, Lexicon, NoExtras, UNSETTLED, WithExtras};
use crate::haystack::Input;
use crate::search::Memo;
use crate::{LexError, Match, PartialLexer, Token};

/// The tokens of a source. It goes on after an error, and a clone of it looks ahead.
///
/// Name it as `Lexer<'s, Kind>`: the last parameter follows from the enum.
pub struct Lexer<'h, K: Lexicon, M = <K as Lexicon>::Marker> {
    /// Your own state, of the type that the option `extras` gives.
    pub extras: K::Extras,
    source: &'h K::Source,
    /// Where the last token or error starts.
    pub(super) start: usize,
    pub(super) at: usize,
    memo: Memo,
    marker: PhantomData<M>,
}

impl<'h, K: Lexicon<Extras = (), Marker = NoExtras>> Lexer<'h, K, NoExtras> {
    /// A lexer at the start of `source`.
    #[inline]
    pub const fn new(source: &'h K::Source) -> Self {
        Self::__new(source, ())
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
    pub const fn morph<Other>(&self) -> Lexer<'h, Other>
    where
        Other: Lexicon<Source = K::Source, Extras = (), Marker = NoExtras>,
    {
        Lexer::placed(self.source, self.start, self.at, ())
    }
}

impl<'h, K: Lexicon<Marker = WithExtras>> Lexer<'h, K, WithExtras> {
    /// A lexer with the rules of `Other` and a clone of the extras, at the same offset of the same
    /// source.
    #[inline]
    pub fn morph<Other: Lexicon<Source = K::Source>>(&self) -> Lexer<'h, Other>
    where
        K::Extras: Clone + Into<Other::Extras>,
    {
        self.clone().morph_owned()
    }

    /// As `morph`, but it moves the extras.
    #[inline]
    pub fn morph_owned<Other: Lexicon<Source = K::Source>>(self) -> Lexer<'h, Other>
    where
        K::Extras: Into<Other::Extras>,
    {
        Lexer::placed(self.source, self.start, self.at, self.extras.into())
    }
}

impl<'h, K: Lexicon<Marker = M>, M> Lexer<'h, K, M> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __new(source: &'h K::Source, extras: K::Extras) -> Self {
        Self::placed(source, 0, 0, extras)
    }

    #[inline(always)]
    const fn placed(source: &'h K::Source, start: usize, at: usize, extras: K::Extras) -> Self {
        Self { extras, source, start, at, memo: Memo::new(), marker: PhantomData }
    }

    /// The same lexer, for a source that has more to come.
    #[inline]
    pub const fn partial(self) -> PartialLexer<'h, K> {
        PartialLexer(self)
    }

    /// All of the input.
    #[inline]
    pub const fn source(&self) -> &'h K::Source {
        self.source
    }

    /// The offset just past the last token or error.
    #[inline]
    pub const fn offset(&self) -> usize {
        self.at
    }

    /// The place of the last token or error. In an action, that is the token so far.
    #[inline]
    pub const fn span(&self) -> Range<usize> {
        self.start..self.at
    }

    /// The input at [`Self::span`].
    #[inline]
    pub fn slice(&self) -> &'h K::Source {
        self.source.piece(self.span())
    }

    /// The input after the last token or error.
    #[inline]
    pub fn remainder(&self) -> &'h K::Source {
        self.source.piece(self.at..self.source.raw().len())
    }

    /// Passes `count` more bytes: up to the next character, and never past the end. In an action,
    /// that makes the token longer.
    #[inline]
    pub fn bump(&mut self, count: usize) {
        let length = self.source.raw().len();
        self.at = self.source.boundary(self.at.saturating_add(count).min(length));
    }
}

impl<'h, K: Actions<'h>> Lexer<'h, K> {
    /// After an error at which no rule matched, passes all that could still have become a token,
    /// such as a string that is never closed. [`Self::span`] then covers that, as an error of
    /// `logos` does.
    pub fn widen_error(&mut self) {
        let (source, start) = (self.source, self.start);
        let could_go_on = |end: usize| {
            let so_far = &source.raw()[..source.boundary(end).min(source.raw().len())];
            K::token::<true>(so_far, start, &mut Memo::new()) == (UNSETTLED, start, start)
        };
        // The step doubles while it fits, and then halves.
        let (mut step, mut grows) = (1, true);
        while step > 0 {
            let fits =
                step <= source.raw().len().saturating_sub(self.at) && could_go_on(self.at + step);
            if fits {
                self.bump(step);
            }
            grows &= fits;
            step = if grows { 2 * step } else { step / 2 };
        }
    }

    #[inline(always)]
    pub(super) fn advance<const IS_PARTIAL: bool>(
        &mut self,
    ) -> Option<Result<Token<'h, K>, K::Error>> {
        loop {
            let (verdict, start, end) =
                K::token::<IS_PARTIAL>(self.source.raw(), self.at, &mut self.memo);
            (self.start, self.at) = (start, end);
            if verdict == 0 {
                let length = self.source.raw().len();
                self.at = self.source.boundary(start + 1).min(length);
                return (start < length).then(|| Err(LexError { start, end: self.at }.into()));
            }
            if IS_PARTIAL && verdict == UNSETTLED {
                return None;
            }
            if let Some(kind) = K::act(verdict, self) {
                let span = Match::new(self.source, start, self.at);
                return Some(kind.map(|kind| Token { kind, span }));
            }
        }
    }
}

impl<'h, K: Actions<'h>> Iterator for Lexer<'h, K> {
    type Item = Result<Token<'h, K>, K::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance::<false>()
    }
}

impl<'h, K: Actions<'h>> FusedIterator for Lexer<'h, K> {}

impl<K: Lexicon<Extras: Clone>> Clone for Lexer<'_, K> {
    #[inline]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), memo: self.memo.for_clone(), ..*self }
    }
}

impl<K: Lexicon> fmt::Debug for Lexer<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("source", &self.source).field("at", &self.at).finish()
    }
}
