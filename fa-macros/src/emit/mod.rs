//! Prints plans as Rust source: one module of constants for each pattern, set or lexer.
//!
//! A module sees none of the user's names. All that it uses comes from one import of the runtime.
//! It is printed as text and parsed once, which is much faster than building it token by token.

mod alphabet;
mod apart;
mod around;
mod code;
mod constant;
mod dfa;
mod full;
mod groups;
mod many;
mod module;
mod nfa;
mod program;
mod search;
mod syntax;

pub use alphabet::trie;
pub use groups::group_finder;
pub use many::lexer::Tokens;
pub use module::{Emitter, Module, parse};
pub use program::{Pattern, describe_states};
