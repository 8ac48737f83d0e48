//! The methods of one pattern.

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_pattern {
    (
        $name:ident, $haystack:ty,
        [$($captures:ident)::+ $(, $argument:ty)?] $(, $as_bytes:ident)?;
        $($calls:ident)::+ $(, $constness:ident)?
    ) => {
        $crate::__fa_finder!($name, $haystack);

        impl $name {
            /// Whether all of `haystack` is a match.
            #[inline]
            pub const fn is_full_match(&self, haystack: &$haystack) -> __rt::bool {
                __program::is_full_match(haystack$(.$as_bytes())?)
            }

            /// Whether there is a match anywhere in `haystack`.
            #[inline]
            pub $($constness)? fn is_match(&self, haystack: &$haystack) -> __rt::bool {
                $($calls)::+::is_match::<Self>(haystack)
            }

            /// The leftmost match.
            #[inline]
            pub $($constness)? fn find<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> __rt::Option<$crate::Match<'h, $haystack>> {
                $($calls)::+::find::<Self>(haystack)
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
                __program::SOURCE
            }

            /// The states of the minimal full-match DFA, without the dead state. `None` if they are
            /// more than `max_states`, or take too long to find.
            #[inline]
            pub const fn state_count(&self) -> __rt::Option<__rt::usize> {
                __program::STATE_COUNT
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
            type __Captures<'h> = $($captures)::+<'h $(, $argument)?>;
            type __Whole = __program::FullStream;
            type __Anywhere = __program::SearchStream;

            const __VALUE: Self = Self;
            const __PROGRAM: &'static __rt::Program = __program::PROGRAM;
            const __WHOLE: &'static Self::__Whole = __program::FULL_STREAM;
            const __ANYWHERE: &'static Self::__Anywhere = __program::SEARCH_STREAM;

            #[inline(always)]
            fn __captures<'h>(
                haystack: &'h $haystack,
                fill: impl __rt::FnOnce(&mut [__rt::usize]) -> __rt::Option<()>,
            ) -> __rt::Option<Self::__Captures<'h>> {
                $crate::Groups::__new(haystack, __program::NAMES, fill).map(Self::__Captures::__new)
            }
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
