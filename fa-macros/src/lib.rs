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
    ($($name:ident => $expand:path, $platform:ident, $interface:ident, $avoidance:ident;)*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $name(tokens: TokenStream) -> TokenStream {
            let (platform, interface) = (plan::Platform::$platform, plan::Interface::$interface);
            let avoidance = expand::guard::Avoidance::$avoidance;
            expand::run(tokens.into(), platform, interface, avoidance, $expand).into()
        }
    )*};
}

// A macro cannot see the runtime's features, so the runtime picks the entry point that fits them.
entry_points! {
    regex_dfa => expand::pattern::regex_dfa, Core, Typed, SimplerEngine;
    regex_dfa_with_std => expand::pattern::regex_dfa, Std, Typed, SimplerEngine;
    regex_set => expand::set::regex_set, Core, Typed, SimplerEngine;
    regex_set_with_std => expand::set::regex_set, Std, Typed, SimplerEngine;
    regex_match => expand::dispatch::regex_match, Core, Typed, SimplerEngine;
    regex_match_with_std => expand::dispatch::regex_match, Std, Typed, SimplerEngine;
    regex_lexer => expand::lexer::regex_lexer, Core, Typed, SimplerEngine;
    regex_lexer_with_std => expand::lexer::regex_lexer, Std, Typed, SimplerEngine;
    compat_regex => expand::pattern::regex_dfa, Core, Compat, SimplerEngine;
    compat_regex_with_std => expand::pattern::regex_dfa, Std, Compat, SimplerEngine;
    compat_set => expand::set::regex_set, Core, Compat, SimplerEngine;
    compat_set_with_std => expand::set::regex_set, Std, Compat, SimplerEngine;
    assert_equivalent => expand::language::assert_equivalent, Core, Typed, Rewording;
    assert_subset => expand::language::assert_subset, Core, Typed, Rewording;
    assert_disjoint => expand::language::assert_disjoint, Core, Typed, Rewording;
    to_regex => expand::language::to_regex, Core, Typed, Rewording;
    to_dot => expand::language::to_dot, Core, Typed, Rewording;
}

/// Gives the runtime the module [`layout`](mod@layout), so that both sides read one file.
#[doc(hidden)]
#[proc_macro]
pub fn layout(_: TokenStream) -> TokenStream {
    emit::parse(concat!("mod layout {", include_str!("layout.rs"), "}")).into()
}

/// Gives the runtime the trie that serves every pattern with no classes beyond `\w`, `\d` and `\s`.
#[doc(hidden)]
#[proc_macro]
pub fn common_characters(_: TokenStream) -> TokenStream {
    emit::parse(&emit::trie(&plan::trie::Trie::new(fa_automata::stages::common_stretches()))).into()
}
