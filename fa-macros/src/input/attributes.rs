//! The user's attributes, with those inside `cfg_attr` brought out.

use fa_automata::stages::IntoVec;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Path, Result, Token};

/// An attribute that applies if all of its `cfg` predicates hold.
pub struct Conditional {
    predicates: Vec<TokenStream>,
    pub meta: Meta,
}

impl Conditional {
    /// Those of `attributes` that are called `name`. A malformed one is left for Rust to report.
    pub fn named(attributes: &[Attribute], name: &str) -> Vec<Self> {
        let metas = attributes.iter().flat_map(|one| syn::parse2(one.meta.to_token_stream()));
        let mut pending = metas.rev().map(|meta| Self { predicates: Vec::new(), meta }).into_vec();
        let mut found = Vec::new();
        while let Some(attribute) = pending.pop() {
            match &attribute.meta {
                Meta::List(list) if list.path.is_ident("cfg_attr") => {
                    let Ok((predicate, inner)) = list.parse_args_with(cfg_attr) else { continue };
                    let predicates = [attribute.predicates, vec![predicate]].concat();
                    let nested = |meta| Self { predicates: predicates.clone(), meta };
                    pending.extend(inner.into_iter().rev().map(nested));
                }
                meta if meta.path().is_ident(name) => found.push(attribute),
                _ => {}
            }
        }
        found
    }

    /// The one predicate under which it applies.
    pub fn predicate(&self) -> TokenStream {
        let predicates = &self.predicates;
        quote!(all(#(#predicates),*))
    }

    /// Whether it lists the trait `name`, by any path.
    pub fn lists(&self, name: &str) -> bool {
        let Meta::List(list) = &self.meta else { return false };
        let paths = Punctuated::<Path, Token![,]>::parse_terminated.parse2(list.tokens.clone());
        let is_named = |path: &Path| path.segments.last().is_some_and(|last| last.ident == name);
        paths.is_ok_and(|paths| paths.iter().any(is_named))
    }
}

fn cfg_attr(input: ParseStream<'_>) -> Result<(TokenStream, Punctuated<Meta, Token![,]>)> {
    let mut predicate = TokenStream::new();
    while input.parse::<Option<Token![,]>>()?.is_none() {
        predicate.extend([input.parse::<TokenTree>()?]);
    }
    Ok((predicate, Punctuated::parse_terminated(input)?))
}
