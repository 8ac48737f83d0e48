//! Reads what the user wrote.

pub mod arms;
mod attributes;
mod automaton;
mod expression;
mod fragments;
mod literal;
mod options;
mod statement;

pub use attributes::Conditional;
pub use expression::Expression;
pub use fragments::Fragments;
pub use options::{Engine, Options};
pub use statement::{Declaration, Statement, statements};

use proc_macro2::Span;

/// A refusal by `fa-automata`, as an error at `span`.
pub fn refusal(span: Span) -> impl Fn(fa_automata::Error) -> syn::Error {
    move |error| syn::Error::new(span, error)
}
