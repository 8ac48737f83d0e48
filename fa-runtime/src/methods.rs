//! The methods of the generated types. They are inherent, so that no trait has to be in scope.
//!
//! `$engine` is the generated module that holds a type's machines.

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __fa_if_alloc {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __fa_if_alloc {
    ($($item:tt)*) => {};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_raw {
    (text, $haystack:expr) => {
        $haystack.as_bytes()
    };
    (bytes, $haystack:expr) => {
        $haystack
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_finder {
    ($name:ident, $engine:ident, $haystack:ty) => {
        impl $crate::__private::Sealed for $name {}

        impl $crate::Finder for $name {
            type Haystack = $haystack;

            #[inline(always)]
            fn __find(
                self,
                haystack: &[$crate::__private::u8],
                start: $crate::__private::usize,
                cursor: &mut $crate::__private::Cursor,
            ) -> $crate::__private::Option<$crate::__private::Found> {
                $engine::find(haystack, start, cursor)
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_pattern {
    ($name:ident, $captures:ident, $engine:ident, $mode:ident, $haystack:ty, $groups:literal) => {
        use $crate::__private as __rt;
        $crate::__fa_finder!($name, $engine, $haystack);

        impl $name {
            /// Whether all of `haystack` is a match.
            #[inline]
            pub const fn is_full_match(&self, haystack: &$haystack) -> __rt::bool {
                $engine::full($crate::__fa_raw!($mode, haystack)) != 0
            }

            /// Whether there is a match anywhere in `haystack`.
            #[inline]
            pub fn is_match(&self, haystack: &$haystack) -> __rt::bool {
                $engine::is_match($crate::__fa_raw!($mode, haystack))
            }

            /// The leftmost match.
            #[inline]
            pub fn find<'h>(&self, haystack: &'h $haystack) -> __rt::Option<$crate::Match<'h, $haystack>> {
                __rt::calls::find_at(Self, haystack, 0)
            }

            /// The leftmost match from byte `start` on. Assertions see what comes before it.
            #[inline]
            pub fn find_at<'h>(
                &self,
                haystack: &'h $haystack,
                start: __rt::usize,
            ) -> __rt::Option<$crate::Match<'h, $haystack>> {
                __rt::calls::find_at(Self, haystack, start)
            }

            /// Each match, from left to right.
            #[inline]
            pub fn find_iter<'h>(&self, haystack: &'h $haystack) -> $crate::Matches<'h, Self> {
                __rt::calls::find_iter(Self, haystack)
            }

            /// The groups of the leftmost match.
            #[inline]
            pub fn captures<'h>(&self, haystack: &'h $haystack) -> __rt::Option<$captures<'h>> {
                __rt::calls::captures_at::<Self>(haystack, 0)
            }

            /// The groups of the leftmost match from byte `start` on.
            #[inline]
            pub fn captures_at<'h>(
                &self,
                haystack: &'h $haystack,
                start: __rt::usize,
            ) -> __rt::Option<$captures<'h>> {
                __rt::calls::captures_at::<Self>(haystack, start)
            }

            /// The groups of each match, from left to right.
            #[inline]
            pub fn captures_iter<'h>(&self, haystack: &'h $haystack) -> $crate::CaptureMatches<'h, Self> {
                $crate::Pattern::captures_iter(self, haystack)
            }

            /// The groups, if all of `haystack` is a match.
            #[inline]
            pub fn full_captures<'h>(&self, haystack: &'h $haystack) -> __rt::Option<$captures<'h>> {
                let groups = $engine::full_captures($crate::__fa_raw!($mode, haystack))?;
                __rt::Some($captures::__new(haystack, groups))
            }

            /// The pieces between the matches.
            #[inline]
            pub fn split<'h>(&self, haystack: &'h $haystack) -> $crate::Split<'h, Self> {
                __rt::calls::split(Self, haystack)
            }

            /// At most `limit` pieces between the matches. The last is all the rest.
            #[inline]
            pub fn splitn<'h>(&self, haystack: &'h $haystack, limit: __rt::usize) -> $crate::SplitN<'h, Self> {
                __rt::calls::splitn(Self, haystack, limit)
            }

            /// `is_full_match` for input that arrives in pieces.
            #[inline]
            pub fn stream(&self) -> $crate::Stream<Self> {
                __rt::Default::default()
            }

            /// `is_match` for input that arrives in pieces.
            #[inline]
            pub fn search_stream(&self) -> $crate::SearchStream<Self> {
                __rt::Default::default()
            }

            /// The pattern as written.
            #[inline]
            pub const fn as_str(&self) -> &'static __rt::str {
                $engine::SOURCE
            }

            /// The states of the minimal full-match DFA, without the dead state. `None` past
            /// `max_states`.
            #[inline]
            pub const fn state_count(&self) -> __rt::Option<__rt::usize> {
                $engine::STATE_COUNT
            }

            $crate::__fa_replace_into!($mode, $captures);
            $crate::__fa_if_alloc!($crate::__fa_replace!($captures, $haystack););
        }

        impl $crate::Pattern for $name {
            type Captures<'h> = $captures<'h>;
            type __Whole = $engine::FullStream;
            type __Anywhere = $engine::SearchStream;

            const __VALUE: Self = Self;
            const __WHOLE: &'static $engine::FullStream = $engine::FULL_STREAM;
            const __ANYWHERE: &'static $engine::SearchStream = $engine::SEARCH_STREAM;

            #[inline]
            fn __is_full_match(haystack: &[__rt::u8]) -> __rt::bool {
                $engine::full(haystack) != 0
            }

            #[inline]
            fn __is_match(haystack: &[__rt::u8]) -> __rt::bool {
                $engine::is_match(haystack)
            }

            #[inline]
            fn __captures<'h>(
                haystack: &'h $haystack,
                start: __rt::usize,
                cursor: &mut __rt::Cursor,
            ) -> __rt::Option<$captures<'h>> {
                let groups = $engine::captures($crate::__fa_raw!($mode, haystack), start, cursor)?;
                __rt::Some($captures::__new(haystack, groups))
            }
        }

        impl<'h> __rt::Deref for $captures<'h> {
            type Target = $crate::Groups<'h, $haystack, $groups>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.__groups
            }
        }

        impl __rt::Debug for $captures<'_> {
            #[inline]
            fn fmt(&self, formatter: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {
                __rt::Debug::fmt(&self.__groups, formatter)
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_replace_into {
    (text, $captures:ident) => {
        /// Writes `haystack` to `output`, with every match replaced. It needs no allocator.
        ///
        /// # Errors
        ///
        /// The first error of `output`.
        #[inline]
        pub fn replace_all_into<'h>(
            &self,
            haystack: &'h __rt::str,
            replacement: impl $crate::Replacer<$captures<'h>>,
            output: &mut dyn __rt::fmt::Write,
        ) -> __rt::fmt::Result {
            __rt::replacing::write::<Self>(haystack, replacement, output)
        }
    };
    (bytes, $captures:ident) => {
        /// Appends `haystack` to `output`, with every match replaced. It needs no allocator.
        #[inline]
        pub fn replace_all_into<'h>(
            &self,
            haystack: &'h [__rt::u8],
            replacement: impl $crate::Replacer<$captures<'h>, [__rt::u8]>,
            output: &mut impl for<'a> __rt::Extend<&'a __rt::u8>,
        ) {
            __rt::replacing::extend::<Self>(haystack, replacement, output);
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_replace {
    ($captures:ident, $haystack:ty) => {
        /// `haystack` with its first match replaced. It is borrowed if nothing matches.
        #[inline]
        pub fn replace<'h>(
            &self,
            haystack: &'h $haystack,
            replacement: impl $crate::Replacer<$captures<'h>, $haystack>,
        ) -> __rt::Cow<'h, $haystack> {
            __rt::replacing::replacen::<Self>(haystack, 1, replacement)
        }

        /// `haystack` with its first `limit` matches replaced; with 0, all of them.
        #[inline]
        pub fn replacen<'h>(
            &self,
            haystack: &'h $haystack,
            limit: __rt::usize,
            replacement: impl $crate::Replacer<$captures<'h>, $haystack>,
        ) -> __rt::Cow<'h, $haystack> {
            __rt::replacing::replacen::<Self>(haystack, limit, replacement)
        }

        /// `haystack` with every match replaced. It is borrowed if nothing matches.
        #[inline]
        pub fn replace_all<'h>(
            &self,
            haystack: &'h $haystack,
            replacement: impl $crate::Replacer<$captures<'h>, $haystack>,
        ) -> __rt::Cow<'h, $haystack> {
            __rt::replacing::replacen::<Self>(haystack, 0, replacement)
        }

        /// `replace_all` for a closure whose parameter has no written type.
        #[inline]
        pub fn replace_all_with<'h, __Text: __rt::AsRef<$haystack>>(
            &self,
            haystack: &'h $haystack,
            replacement: impl __rt::FnMut(&$captures<'h>) -> __Text,
        ) -> __rt::Cow<'h, $haystack> {
            __rt::replacing::replacen::<Self>(haystack, 0, replacement)
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_set {
    ($name:ident, $engine:ident, $mode:ident, $haystack:ty, $words:literal) => {
        use $crate::__private as __rt;
        $crate::__fa_finder!($name, $engine, $haystack);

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
                    $engine::matches($crate::__fa_raw!($mode, haystack)),
                    self.len(),
                )
            }

            /// Which patterns match all of `haystack`.
            #[inline]
            pub fn full_matches(&self, haystack: &$haystack) -> $crate::SetMatches<$words> {
                $crate::SetMatches::__new(
                    $engine::full_matches($crate::__fa_raw!($mode, haystack)),
                    self.len(),
                )
            }

            /// The leftmost match and the index of its pattern. Of several, the earlier pattern wins.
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
            fn __token(haystack: &[__rt::u8], start: __rt::usize) -> (__rt::u32, __rt::usize, __rt::usize) {
                $engine::token(haystack, start)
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
