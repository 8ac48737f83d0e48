#![doc = include_str!("../README.md")]
//!
//! A call goes through [`input`], [`plan`] and [`emit`]; [`expand`] joins them for each macro.
#![allow(rustdoc::private_intra_doc_links)]

mod emit;
mod expand;
mod input;
mod plan;

use proc_macro::TokenStream;

macro_rules! entry_points {
    ($($name:ident => $expand:expr,)*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $name(tokens: TokenStream) -> TokenStream {
            expand::run(tokens.into(), $expand).into()
        }
    )*};
}

entry_points! {
    regex_dfa => expand::pattern::regex_dfa,
    regex_set => expand::set::regex_set,
    regex_match => expand::dispatch::regex_match,
    regex_lexer => expand::lexer::regex_lexer,
    assert_equivalent => expand::language::assert_equivalent,
    assert_subset => expand::language::assert_subset,
    assert_disjoint => expand::language::assert_disjoint,
    to_regex => expand::language::to_regex,
    to_dot => expand::language::to_dot,
}
