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

/// Runs the macro that the first token names, for a runtime without `std`. A macro cannot see the
/// runtime's features, so the runtime picks the entry point that fits them.
#[doc(hidden)]
#[proc_macro]
pub fn call(tokens: TokenStream) -> TokenStream {
    expand::run(tokens.into(), plan::Platform::Core).into()
}

/// The same for a runtime with `std`, whose code can use the cache.
#[doc(hidden)]
#[proc_macro]
pub fn call_with_std(tokens: TokenStream) -> TokenStream {
    expand::run(tokens.into(), plan::Platform::Std).into()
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
