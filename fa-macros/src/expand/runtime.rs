//! How generated code names `fa-runtime`.

use fa_automata::Mode;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Result};

use super::guard::{Avoidance, guarded};
use crate::plan::Platform;

/// The `fa-runtime` that generated code will call.
pub struct Runtime {
    /// As the user's crate can name it.
    pub(super) path: TokenStream,
    pub(super) platform: Platform,
}

impl quote::ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.path.to_tokens(tokens);
    }
}

/// Runs one macro. Its first token is the `$crate` that the public wrapper passes.
pub fn run(
    tokens: TokenStream,
    platform: Platform,
    avoidance: Avoidance,
    expand: fn(&Runtime, TokenStream) -> Result<TokenStream>,
) -> TokenStream {
    let mut tokens = tokens.into_iter();
    let runtime = Runtime { path: tokens.by_ref().take(1).collect(), platform };
    let call: TokenStream = tokens.collect();
    guarded(&call, avoidance, || expand(&runtime, call.clone()))
        .unwrap_or_else(Error::into_compile_error)
}

impl Runtime {
    /// The word by which the runtime's macros know `mode`, and the type of its haystacks.
    pub(super) fn haystack(&self, mode: Mode) -> (TokenStream, TokenStream) {
        match mode {
            Mode::Text => (quote!(text), quote!(#self::__private::str)),
            Mode::Bytes => (quote!(bytes), quote!([#self::__private::u8])),
        }
    }
}
