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
    ($($name:ident => $expand:path, $platform:ident, $avoidance:ident;)*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $name(tokens: TokenStream) -> TokenStream {
            let (platform, avoidance) = (
                plan::Platform::$platform, expand::guard::Avoidance::$avoidance
            );
            expand::run(tokens.into(), platform, avoidance, $expand).into()
        }
    )*};
}

// A macro cannot see the runtime's features, so the runtime picks the entry point that fits them.
entry_points! {
    regex_dfa => expand::pattern::regex_dfa, Core, SimplerEngine;
    regex_dfa_with_std => expand::pattern::regex_dfa, Std, SimplerEngine;
    regex_set => expand::set::regex_set, Core, SimplerEngine;
    regex_set_with_std => expand::set::regex_set, Std, SimplerEngine;
    regex_match => expand::dispatch::regex_match, Core, SimplerEngine;
    regex_match_with_std => expand::dispatch::regex_match, Std, SimplerEngine;
    regex_lexer => expand::lexer::regex_lexer, Core, SimplerEngine;
    regex_lexer_with_std => expand::lexer::regex_lexer, Std, SimplerEngine;
    assert_equivalent => expand::language::assert_equivalent, Core, Rewording;
    assert_subset => expand::language::assert_subset, Core, Rewording;
    assert_disjoint => expand::language::assert_disjoint, Core, Rewording;
    to_regex => expand::language::to_regex, Core, Rewording;
    to_dot => expand::language::to_dot, Core, Rewording;
}
