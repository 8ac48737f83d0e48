//! Sets, lexers, word lists and rule sets.

pub mod lexer;
pub mod rules;
pub mod set;
pub mod word_trie;
pub mod words;
