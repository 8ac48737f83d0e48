//! Reads what the user wrote.

pub mod action;
pub mod arms;
mod attributes;
mod automaton;
mod expression;
mod file;
mod fragments;
mod literal;
mod options;
mod refusal;
pub mod rules;
mod statement;

pub use attributes::Conditional;
pub use expression::{Expression, Kind};
pub use fragments::Fragments;
pub use literal::Literal;
pub use options::{Engine, Options};
pub use refusal::refusal;
pub use statement::{Declaration, Statement, statements};
