//! The traits for code that takes any pattern.

use core::fmt::Debug;

use crate::declare::calls;
use crate::find::finder::Sealed;

use crate::{AnyPattern, Match, Matches, Split, Typed};

macro_rules! matcher {
    ($(#[$doc:meta])* $name:ident, $haystack:ty) => {
        $(#[$doc])*
        #[diagnostic::on_unimplemented(
            note = "`regex_dfa!` makes such a pattern; `fa_runtime::compat::Regex` has the same \
             methods itself"
        )]
        pub trait $name: Sealed + Debug + Send + Sync {
            /// The pattern as written.
            fn as_str(&self) -> &'static str;

            /// Whether all of `haystack` is a match.
            fn is_full_match(&self, haystack: &$haystack) -> bool;

            /// Whether there is a match anywhere in `haystack`.
            fn is_match(&self, haystack: &$haystack) -> bool;

            /// The leftmost match.
            fn find<'h>(&self, haystack: &'h $haystack) -> Option<Match<'h, $haystack>> {
                self.find_at(haystack, 0)
            }

            /// The leftmost match from byte `start` on. Assertions see what comes before it.
            fn find_at<'h>(
                &self,
                haystack: &'h $haystack,
                start: usize,
            ) -> Option<Match<'h, $haystack>>;

            /// Each match, from left to right.
            fn find_iter<'h>(&self, haystack: &'h $haystack) -> Matches<'h, AnyPattern<$haystack>>;

            /// The pieces between the matches.
            fn split<'h>(&self, haystack: &'h $haystack) -> Split<'h, AnyPattern<$haystack>> {
                Split::new(self.find_iter(haystack))
            }
        }

        impl<P: Typed<Haystack = $haystack>> $name for P {
            #[inline]
            fn as_str(&self) -> &'static str {
                const { P::__PROGRAM.source }
            }

            #[inline]
            fn is_full_match(&self, haystack: &$haystack) -> bool {
                calls::is_full_match::<P>(haystack)
            }

            #[inline]
            fn is_match(&self, haystack: &$haystack) -> bool {
                calls::is_match::<P>(haystack)
            }

            #[inline]
            fn find_at<'h>(
                &self,
                haystack: &'h $haystack,
                start: usize,
            ) -> Option<Match<'h, $haystack>> {
                calls::find_at(*self, haystack, start)
            }

            #[inline]
            fn find_iter<'h>(&self, haystack: &'h $haystack) -> Matches<'h, AnyPattern<$haystack>> {
                Matches::new(AnyPattern::new(self.__search()), haystack)
            }
        }
    };
}

matcher! {
    /// Any pattern for text, in generic code or as `&dyn Matcher`. Only the macros implement it.
    ///
    /// ```
    /// use fa_runtime::{Matcher, regex_dfa};
    ///
    /// static RULES: [&dyn Matcher; 2] = [&regex_dfa!("[0-9]+"), &regex_dfa!("[a-z]+")];
    /// assert_eq!(RULES.iter().position(|rule| rule.is_full_match("abc")), Some(1));
    /// ```
    Matcher, str
}

matcher! {
    /// Any pattern with the option `bytes`: the twin of [`Matcher`].
    ByteMatcher, [u8]
}
