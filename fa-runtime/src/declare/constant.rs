//! The methods that `engine = plain` makes `const`. A `const fn` cannot go through `Deref`, so they
//! stand in front of those of `Methods` and `Groups`.

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_const_captures {
    (
        $name:ident, $haystack:ty,
        [$($captures:ident)::+ $(, $argument:ty)?]
    ) => {
        impl $name {
            /// The groups of the leftmost match.
            #[inline]
            pub const fn captures<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> __rt::Option<$($captures)::+<'h $(, $argument)?>> {
                match __program::captures(haystack, false) {
                    __rt::Some(groups) => {
                        __rt::Some($($captures)::+$(::<$argument>)?::__new(groups))
                    }
                    __rt::None => __rt::None,
                }
            }

            /// The groups, if all of `haystack` is a match.
            #[inline]
            pub const fn full_captures<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> __rt::Option<$($captures)::+<'h $(, $argument)?>> {
                match __program::captures(haystack, true) {
                    __rt::Some(groups) => {
                        __rt::Some($($captures)::+$(::<$argument>)?::__new(groups))
                    }
                    __rt::None => __rt::None,
                }
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_const_groups {
    ([$captures:ident $(, $argument:ty)?], $haystack:ty) => {
        impl<'h> $captures<'h $(, $argument)?> {
            /// The group with this number, if it exists and took part in the match.
            #[inline]
            pub const fn get(
                &self,
                index: __rt::usize,
            ) -> __rt::Option<$crate::Match<'h, $haystack>> {
                self.__groups.__get(index)
            }

            /// The whole match.
            #[inline]
            pub const fn get_match(&self) -> $crate::Match<'h, $haystack> {
                self.__groups.__get(0).expect("group 0 takes part in every match")
            }

            /// The group with this name, if it exists and took part in the match.
            #[inline]
            pub const fn name(
                &self,
                name: &__rt::str,
            ) -> __rt::Option<$crate::Match<'h, $haystack>> {
                self.__groups.__name(name)
            }

            /// How many groups the pattern has, with group 0.
            #[inline]
            #[allow(clippy::len_without_is_empty)]
            pub const fn len(&self) -> __rt::usize {
                self.__groups.len()
            }
        }
    };
}
