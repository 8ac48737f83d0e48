//! Errors of `fa-automata` as compile errors.

use proc_macro2::Span;

/// A refusal by `fa-automata`, as an error at `span`.
pub fn refusal(span: Span) -> impl Fn(fa_automata::Error) -> syn::Error {
    move |error| syn::Error::new(span, error)
}
