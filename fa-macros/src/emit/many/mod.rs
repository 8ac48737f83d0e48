//! Sets and lexers.

pub mod lexer;
pub mod set;
