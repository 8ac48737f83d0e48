//! Each macro, from its input to its output.

mod declare;
pub mod dispatch;
mod fields;
pub mod guard;
pub mod language;
pub mod lexer;
pub mod pattern;
mod runtime;
pub mod set;
mod word_list;

pub use runtime::{Runtime, run};
