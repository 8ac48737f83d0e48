//! The methods of one pattern.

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
            pub fn find<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> __rt::Option<$crate::Match<'h, $haystack>> {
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
            pub fn captures_iter<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> $crate::CaptureMatches<'h, Self> {
                $crate::Pattern::captures_iter(self, haystack)
            }

            /// The groups, if all of `haystack` is a match.
            #[inline]
            pub fn full_captures<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> __rt::Option<$captures<'h>> {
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
            pub fn splitn<'h>(
                &self,
                haystack: &'h $haystack,
                limit: __rt::usize,
            ) -> $crate::SplitN<'h, Self> {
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
