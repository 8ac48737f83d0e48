#![doc = include_str!("../README.md")]
//!
//! A call goes through [`input`], [`plan`] and [`emit`]; [`expand`] joins them for each macro.
#![allow(rustdoc::private_intra_doc_links)]

mod emit;
mod expand;
mod input;
mod layout;
mod plan;

use proc_macro::TokenStream;

macro_rules! entry_points {
    ($($name:ident => $expand:path, $avoidance:ident;)*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $name(tokens: TokenStream) -> TokenStream {
            expand::run(tokens.into(), expand::guard::Avoidance::$avoidance, $expand).into()
        }
    )*};
}

entry_points! {
    regex_dfa => expand::pattern::regex_dfa, SimplerEngine;
    regex_set => expand::set::regex_set, SimplerEngine;
    regex_match => expand::dispatch::regex_match, SimplerEngine;
    regex_lexer => expand::lexer::regex_lexer, SimplerEngine;
    assert_equivalent => expand::language::assert_equivalent, Rewording;
    assert_subset => expand::language::assert_subset, Rewording;
    assert_disjoint => expand::language::assert_disjoint, Rewording;
    to_regex => expand::language::to_regex, Rewording;
    to_dot => expand::language::to_dot, Rewording;
}
