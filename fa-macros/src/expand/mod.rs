//! Each macro, from its input to its output.

mod declare;
mod dispatch;
mod fields;
pub mod guard;
mod language;
mod lexer;
mod pattern;
mod runtime;
mod set;
mod word_list;

use runtime::Runtime;
pub use runtime::run;
