//! What patterns and sets share.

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

            const __MAY_BE_EMPTY: $crate::__private::bool = $engine::MAY_BE_EMPTY;

            #[inline(always)]
            fn __find(
                self,
                haystack: &[$crate::__private::u8],
                start: $crate::__private::usize,
                cursor: &mut $crate::__private::Cursor,
                want: $crate::__private::Want,
            ) -> $crate::__private::Option<$crate::__private::Found> {
                $engine::find(haystack, start, cursor, want)
            }
        }
    };
}
