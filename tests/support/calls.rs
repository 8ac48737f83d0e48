//! Expands calls of the four matching macros in process. Needs `stages.rs` at the crate's root.

use fastrand::Rng;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::expand::guard::OUR_BUG;
use crate::expand::run;
use crate::plan::Platform;

#[derive(Clone, Copy, Debug)]
pub enum Macro {
    Dfa,
    Set,
    Match,
    Lexer,
}

impl Macro {
    #[allow(dead_code, reason = "the fuzz target picks from it")]
    pub const ALL: [Self; 4] = [Self::Dfa, Self::Set, Self::Match, Self::Lexer];

    /// Expands a call with `patterns`, and says whether they were accepted. Panics unless that
    /// gives code that parses, or a deliberate error.
    pub fn expand(self, patterns: &[String], options: &TokenStream) -> bool {
        let rules = (0..patterns.len()).map(|index| format_ident!("Rule{index}"));
        let (call, name) = match self {
            Self::Dfa => (quote!(struct It = #(#patterns)|* #options;), quote!(regex_dfa)),
            Self::Set => (quote!(struct It = [#(#patterns),*] #options;), quote!(regex_set)),
            Self::Match => {
                (quote!(it #options { #(#patterns => 1,)* _ => 0 }), quote!(regex_match))
            }
            Self::Lexer => {
                (quote!(enum It { #(#rules = #patterns),* } #options), quote!(regex_lexer))
            }
        };
        // The length of the call stands in for a coin, so that a fuzzer can pick either.
        let platform = if call.to_string().len() % 3 == 0 { Platform::Core } else { Platform::Std };
        let code = run(quote!(#name fa_runtime #call), platform);
        if let Some(message) = error_in(code.clone()) {
            assert!(!message.contains(OUR_BUG) && message.contains("help: "), "{call}: {message}");
            return false;
        }
        if let Err(error) = syn::parse2::<syn::Block>(quote!({ #code })) {
            panic!("{self:?} of {call} does not parse: {error}");
        }
        true
    }
}

/// The text of the first `compile_error!`. It is never more than one bracket deep.
fn error_in(code: TokenStream) -> Option<String> {
    use proc_macro2::{Delimiter, TokenTree};
    let mut tokens = code.into_iter();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name) if name == "compile_error" => {
                return Some(tokens.nth(1)?.to_string());
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                if let Some(message) = error_in(group.stream()) {
                    return Some(message);
                }
            }
            _ => {}
        }
    }
    None
}

/// One of the engines, for text or for bytes.
pub fn options(rng: &mut Rng) -> TokenStream {
    let mode = (rng.u32(..5) == 0).then(|| quote!(, bytes));
    match rng.u32(..6) {
        0 => quote!(#mode, engine = plain),
        1 => quote!(#mode, engine = nfa),
        2 => quote!(#mode, max_states = 6),
        _ => quote!(#mode),
    }
}
