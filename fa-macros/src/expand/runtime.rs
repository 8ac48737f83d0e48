//! How generated code names `fa-runtime`.

use fa_automata::stages::Effort;
use fa_automata::{Expr, Mode};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use super::guard::{Avoidance, guarded};
use super::{dispatch, language, lexer, pattern, set};
use crate::input::{Fragments, Options};
use crate::plan::{Compiler, Interface, Platform};

/// The `fa-runtime` that generated code will call.
pub struct Runtime {
    /// As the user's crate can name it.
    pub(super) path: TokenStream,
    pub(super) platform: Platform,
    pub(super) interface: Interface,
    /// Whether the call comes from `compat::bytes`, and so has the option `bytes` unwritten.
    implies_bytes: bool,
}

impl quote::ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.path.to_tokens(tokens);
    }
}

/// Runs one macro. Its first tokens are its name and the `$crate` that the public wrapper passes,
/// and `@bytes` may follow.
pub fn run(tokens: TokenStream, platform: Platform) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let name = tokens.next().map(|name| name.to_string()).unwrap_or_default();
    let (expand, avoidance): (fn(&Runtime, TokenStream) -> Result<TokenStream>, _) = match &*name {
        "regex_dfa" | "compat_regex" => (pattern::regex_dfa, Avoidance::SimplerEngine),
        "regex_set" | "compat_set" => (set::regex_set, Avoidance::SimplerEngine),
        "regex_match" => (dispatch::regex_match, Avoidance::SimplerEngine),
        "regex_lexer" => (lexer::regex_lexer, Avoidance::SimplerEngine),
        "assert_equivalent" => (language::assert_equivalent, Avoidance::Rewording),
        "assert_subset" => (language::assert_subset, Avoidance::Rewording),
        "assert_disjoint" => (language::assert_disjoint, Avoidance::Rewording),
        "to_regex" => (language::to_regex, Avoidance::Rewording),
        "to_dot" => (language::to_dot, Avoidance::Rewording),
        _ => return quote!(compile_error!("call the macros of `fa_runtime`, not this one");),
    };
    let interface = if name.starts_with("compat") { Interface::Compat } else { Interface::Typed };
    let path = tokens.by_ref().take(1).collect();
    let implies_bytes = tokens
        .next_if(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == '@'))
        .is_some();
    let call: TokenStream = tokens.skip(implies_bytes.into()).collect();
    let runtime = Runtime { path, platform, interface, implies_bytes };
    guarded(&call, avoidance, || expand(&runtime, call.clone()))
        .unwrap_or_else(Error::into_compile_error)
}

impl Runtime {
    /// The options that are written, and the one that may be implied.
    pub(super) fn options(&self, written: Options) -> Options {
        Options { mode: if self.implies_bytes { Mode::Bytes } else { written.mode }, ..written }
    }

    /// The items that go with the patterns which `fragments` has evaluated.
    pub(super) fn notices(&self, fragments: &Fragments) -> TokenStream {
        // A macro cannot give a warning, but it can use something that is deprecated.
        let warn = |warning: &Error| {
            let (note, name) = (warning.to_string(), Ident::new("pattern", warning.span()));
            quote!(const _: () = { #[deprecated(note = #note)] const fn #name() {} #name() };)
        };
        fragments.warnings().iter().map(warn).chain([self.depend_on(fragments)]).collect()
    }

    /// Items that make Cargo build again when a file that `fragments` has read changes.
    pub(super) fn depend_on(&self, fragments: &Fragments) -> TokenStream {
        let private = quote!(#self::__private);
        let item = |path: &String| {
            quote!(
                const _: &[#private::u8] = #private::include_bytes!(
                    #private::concat!(#private::env!("CARGO_MANIFEST_DIR"), "/", #path)
                );
            )
        };
        fragments.files().iter().map(item).collect()
    }

    /// The type of the haystacks in `mode`.
    pub(super) fn haystack(&self, mode: Mode) -> TokenStream {
        match mode {
            Mode::Text => quote!(#self::__private::str),
            Mode::Bytes => quote!([#self::__private::u8]),
        }
    }

    pub(super) fn compiler(
        &self,
        patterns: Vec<Expr>,
        options: Options,
    ) -> std::result::Result<Compiler, fa_automata::Error> {
        Compiler::new(patterns, options, self.platform, self.interface, Some(Effort::FULL))
    }
}
