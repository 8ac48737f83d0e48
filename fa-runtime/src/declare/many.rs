//! The methods of sets and lexers.

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_set {
    ($name:ident, $haystack:ty, $words:literal) => {
        $crate::__fa_finder!($name, $haystack);

        impl __rt::Set for $name {
            const PROGRAM: &'static __rt::SetProgram = __program::PROGRAM;
        }

        impl $name {
            /// Whether any pattern matches anywhere in `haystack`.
            #[inline]
            pub fn is_match(&self, haystack: &$haystack) -> __rt::bool {
                __rt::calls::set_is_match::<Self>(haystack)
            }

            /// Which patterns match somewhere in `haystack`.
            #[inline]
            pub fn matches(&self, haystack: &$haystack) -> $crate::SetMatches<$words> {
                __rt::calls::set_matches::<Self, $words, false>(haystack)
            }

            /// Which patterns match all of `haystack`.
            #[inline]
            pub fn full_matches(&self, haystack: &$haystack) -> $crate::SetMatches<$words> {
                __rt::calls::set_matches::<Self, $words, true>(haystack)
            }

            /// The leftmost match and the index of its pattern. Of several, the earlier pattern
            /// wins.
            #[inline]
            pub fn find<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> __rt::Option<(__rt::usize, $crate::Match<'h, $haystack>)> {
                __rt::Iterator::next(&mut __rt::calls::set_find_iter(Self, haystack))
            }

            /// Each match with the index of its pattern, from left to right and without overlap.
            #[inline]
            pub fn find_iter<'h>(&self, haystack: &'h $haystack) -> $crate::SetFindIter<'h, Self> {
                __rt::calls::set_find_iter(Self, haystack)
            }

            /// The patterns as written.
            #[inline]
            pub const fn patterns(&self) -> &'static [&'static __rt::str] {
                __program::SOURCES
            }

            /// How many patterns there are.
            #[inline]
            pub const fn len(&self) -> __rt::usize {
                __program::SOURCES.len()
            }

            /// Whether there are no patterns.
            #[inline]
            pub const fn is_empty(&self) -> __rt::bool {
                __program::SOURCES.is_empty()
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_lexer {
    ($name:ident,  $haystack:ty, $($verdict:literal => $kind:ident,)*) => {
        impl $name {
            /// The tokens of `haystack`.
            #[inline]
            pub const fn lex(haystack: &$haystack) -> $crate::Lexer<'_, Self> {
                $crate::Lexer::new(haystack)
            }
        }

        impl __rt::Sealed for $name {}

        impl $crate::TokenKind for $name {
            type Haystack = $haystack;

            #[inline(always)]
            fn __token<const __IS_PARTIAL: __rt::bool>(
                haystack: &[__rt::u8],
                start: __rt::usize,
                memo: &mut __rt::Memo,
            ) -> (__rt::u32, __rt::usize, __rt::usize) {
                __program::token::<__IS_PARTIAL>(haystack, start, memo)
            }

            #[inline(always)]
            fn __kind(verdict: __rt::u32) -> __rt::Option<Self> {
                match verdict {
                    $($verdict => __rt::Some($name::$kind),)*
                    _ => __rt::None,
                }
            }
        }
    };
}

/// The same for an enum with fields, actions, `extras` or `error`. `$source` is the lifetime of its
/// source, and `$lifetime` the same if the enum has it.
#[doc(hidden)]
#[macro_export]
macro_rules! __fa_value_lexer {
    ($name:ident $(<$lifetime:lifetime>)?, $source:lifetime, $haystack:ty, $error:ty) => {
        $crate::__fa_value_lexer!(@rules $name $(<$lifetime>)?, $haystack, $error, (), NoExtras);

        impl$(<$lifetime>)? $name$(<$lifetime>)? {
            /// The tokens of `haystack`.
            #[inline]
            pub const fn lex(haystack: &$source $haystack) -> $crate::Lexer<$source, Self> {
                $crate::Lexer::new(haystack)
            }

            /// The tokens of `haystack` that no more input can change.
            #[inline]
            pub const fn lex_partial(
                haystack: &$source $haystack,
            ) -> $crate::PartialLexer<$source, Self> {
                Self::lex(haystack).partial()
            }
        }
    };
    (
        $name:ident $(<$lifetime:lifetime>)?, $source:lifetime, $haystack:ty, $error:ty, $extras:ty
    ) => {
        $crate::__fa_value_lexer!(
            @rules $name $(<$lifetime>)?, $haystack, $error, $extras, WithExtras
        );

        // The `for` puts the check of a bound off until the function is called.
        impl$(<$lifetime>)? $name$(<$lifetime>)? {
            /// The tokens of `haystack`. The lexer's `extras` start as their default.
            #[inline]
            pub fn lex(haystack: &$source $haystack) -> $crate::Lexer<$source, Self>
            where
                for<'__any> $extras: __rt::Default,
            {
                Self::lex_with(haystack, __rt::Default::default())
            }

            /// The tokens of `haystack`, from a lexer with these `extras`.
            #[inline]
            pub const fn lex_with(
                haystack: &$source $haystack,
                extras: $extras,
            ) -> $crate::Lexer<$source, Self> {
                $crate::Lexer::__new(haystack, extras)
            }

            /// The tokens of `haystack` that no more input can change.
            #[inline]
            pub fn lex_partial(haystack: &$source $haystack) -> $crate::PartialLexer<$source, Self>
            where
                for<'__any> $extras: __rt::Default,
            {
                Self::lex(haystack).partial()
            }
        }
    };
    (
        @rules $name:ident $(<$lifetime:lifetime>)?,
        $haystack:ty, $error:ty, $extras:ty, $marker:ident
    ) => {
        impl$(<$lifetime>)? __rt::Lexicon for $name$(<$lifetime>)? {
            type Source = $haystack;
            type Extras = $extras;
            type Marker = __rt::$marker;
            type Error = $error;

            #[inline(always)]
            fn token<const __IS_PARTIAL: __rt::bool>(
                haystack: &[__rt::u8],
                start: __rt::usize,
                memo: &mut __rt::Memo,
            ) -> (__rt::u32, __rt::usize, __rt::usize) {
                __program::token::<__IS_PARTIAL>(haystack, start, memo)
            }
        }
    };
}
