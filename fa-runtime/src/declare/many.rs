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
            fn __token(
                haystack: &[__rt::u8],
                start: __rt::usize,
                memo: &mut __rt::Memo,
            ) -> (__rt::u32, __rt::usize, __rt::usize) {
                __program::token(haystack, start, memo)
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
