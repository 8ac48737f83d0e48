//! The methods that replace.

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
