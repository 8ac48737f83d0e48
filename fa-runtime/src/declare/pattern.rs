//! The methods of one pattern.

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_pattern {
    ($name:ident, $engine:ident, $mode:ident, $haystack:ty, $($captures:ident)?) => {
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

            /// The pieces between the matches.
            #[inline]
            pub fn split<'h>(&self, haystack: &'h $haystack) -> $crate::Split<'h, Self> {
                __rt::calls::split(Self, haystack)
            }

            /// The pattern as written.
            #[inline]
            pub const fn as_str(&self) -> &'static __rt::str {
                $engine::FACTS.source
            }

            /// The states of the minimal full-match DFA, without the dead state. `None` if they are
            /// more than `max_states`, or take too long to find.
            #[inline]
            pub const fn state_count(&self) -> __rt::Option<__rt::usize> {
                $engine::FACTS.state_count
            }
        }



        impl __rt::Deref for $name {
            type Target = $crate::Methods<Self, $haystack>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &$crate::Methods::__VALUE
            }
        }

        impl __rt::Typed for $name {
            type __Whole = $engine::FullStream;
            type __Anywhere = $engine::SearchStream;

            const __VALUE: Self = Self;
            const __FACTS: &'static __rt::Facts = $engine::FACTS;
            const __WHOLE: &'static $engine::FullStream = $engine::FULL_STREAM;
            const __ANYWHERE: &'static $engine::SearchStream = $engine::SEARCH_STREAM;

            #[inline]
            fn __is_full_match(haystack: &[__rt::u8]) -> __rt::bool {
                $engine::full_at_run_time(haystack) != 0
            }

            #[inline]
            fn __is_match(haystack: &[__rt::u8]) -> __rt::bool {
                $engine::is_match(haystack)
            }

            $crate::__fa_captures!($engine, $mode, $haystack, $($captures)?);
        }
    };
}

/// The part of the impl of `Pattern` that gives groups. Without a struct, there is only group 0.
#[doc(hidden)]
#[macro_export]
macro_rules! __fa_captures {
    ($engine:ident, $mode:ident, $haystack:ty,) => {
        type __Captures<'h> = __rt::WholeMatch<'h, $haystack>;

        #[inline]
        fn __captures<'h>(
            haystack: &'h $haystack,
            start: __rt::usize,
            cursor: &mut __rt::Cursor,
        ) -> __rt::Option<Self::__Captures<'h>> {
            __rt::WholeMatch::find::<Self>(haystack, start, cursor)
        }

        #[inline]
        fn __full_captures<'h>(haystack: &'h $haystack) -> __rt::Option<Self::__Captures<'h>> {
            __rt::WholeMatch::full::<Self>(haystack)
        }
    };
    ($engine:ident, $mode:ident, $haystack:ty, $captures:ident) => {
        type __Captures<'h> = $captures<'h>;

        #[inline]
        fn __captures<'h>(
            haystack: &'h $haystack,
            start: __rt::usize,
            cursor: &mut __rt::Cursor,
        ) -> __rt::Option<$captures<'h>> {
            let groups = $engine::captures($crate::__fa_raw!($mode, haystack), start, cursor)?;
            __rt::Some($captures::__new(haystack, groups))
        }

        #[inline]
        fn __full_captures<'h>(haystack: &'h $haystack) -> __rt::Option<$captures<'h>> {
            let groups = $engine::full_captures($crate::__fa_raw!($mode, haystack))?;
            __rt::Some($captures::__new(haystack, groups))
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_groups {
    ($captures:ident, $haystack:ty, $groups:literal) => {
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
macro_rules! __fa_display {
    ($name:ident) => {
        /// The pattern as written.
        impl __rt::fmt::Display for $name {
            #[inline]
            fn fmt(&self, formatter: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {
                formatter.write_str($name::as_str(self))
            }
        }
    };
}
