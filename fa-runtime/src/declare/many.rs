//! The methods of sets and lexers.

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_set {
    ($name:ident, $engine:ident, $mode:ident, $haystack:ty, $words:literal) => {
        use $crate::__private as __rt;
        $crate::__fa_finder!($name, $engine, $haystack);

        impl __rt::Set for $name {
            type Hits = [__rt::u64; $words];

            const VALUE: Self = Self;
            const SOURCES: &'static [&'static __rt::str] = $engine::SOURCES;

            #[inline]
            fn __is_match(haystack: &[__rt::u8]) -> __rt::bool {
                $engine::is_match(haystack)
            }

            #[inline]
            fn __hits(haystack: &[__rt::u8], start: __rt::usize) -> Self::Hits {
                $engine::matches(haystack, start)
            }
        }

        impl $name {
            /// Whether any pattern matches anywhere in `haystack`.
            #[inline]
            pub fn is_match(&self, haystack: &$haystack) -> __rt::bool {
                $engine::is_match($crate::__fa_raw!($mode, haystack))
            }

            /// Which patterns match somewhere in `haystack`.
            #[inline]
            pub fn matches(&self, haystack: &$haystack) -> $crate::SetMatches<$words> {
                $crate::SetMatches::__new(
                    $engine::matches($crate::__fa_raw!($mode, haystack), 0),
                    self.len(),
                )
            }

            /// Which patterns match all of `haystack`.
            #[inline]
            pub fn full_matches(&self, haystack: &$haystack) -> $crate::SetMatches<$words> {
                $crate::SetMatches::__new(
                    $engine::full_matches($crate::__fa_raw!($mode, haystack), 0),
                    self.len(),
                )
            }

            /// The leftmost match and the index of its pattern. Of several, the earlier pattern
            /// wins.
            #[inline]
            pub fn find<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> __rt::Option<(__rt::usize, $crate::Match<'h, $haystack>)> {
                __rt::calls::find_indexed(Self, haystack, 0)
            }

            /// Each match with the index of its pattern, from left to right and without overlap.
            #[inline]
            pub fn find_iter<'h>(&self, haystack: &'h $haystack) -> $crate::SetFindIter<'h, Self> {
                __rt::calls::find_iter_indexed(Self, haystack)
            }

            /// The patterns as written.
            #[inline]
            pub const fn patterns(&self) -> &'static [&'static __rt::str] {
                $engine::SOURCES
            }

            /// How many patterns there are.
            #[inline]
            pub const fn len(&self) -> __rt::usize {
                $engine::SOURCES.len()
            }

            /// Whether there are no patterns.
            #[inline]
            pub const fn is_empty(&self) -> __rt::bool {
                $engine::SOURCES.is_empty()
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_lexer {
    ($name:ident, $engine:ident, $haystack:ty, $($verdict:literal => $kind:ident,)*) => {
        use $crate::__private as __rt;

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
                waste: &mut __rt::Waste,
            ) -> (__rt::u32, __rt::usize, __rt::usize) {
                $engine::token(haystack, start, waste)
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
