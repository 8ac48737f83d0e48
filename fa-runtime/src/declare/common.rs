//! What patterns and sets share.

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_finder {
    ($name:ident, $haystack:ty) => {
        impl __rt::Sealed for $name {}

        impl $crate::Finder for $name {
            type Haystack = $haystack;

            #[inline(always)]
            fn __search(self) -> &'static dyn __rt::Strategy {
                __program::SEARCH
            }
        }
    };
}
