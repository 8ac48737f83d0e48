//! Turns plans into tokens: one module for each pattern, set or lexer.
//!
//! A module sees none of the user's names. All that it uses comes from one import of the runtime.

mod around;
mod captures;
mod decoder;
mod dfa;
mod direct;
mod fallback;
mod full;
mod many;
mod masks;
mod module;
mod search;
mod tokens;

pub use many::lexer::Tokens;
pub use module::Module;
pub use tokens::{ident, number};
