//! What [`regex_lexer!`](crate::regex_lexer) gives.

pub(crate) mod action;
pub(crate) mod iterator;
pub(crate) mod lexicon;
pub(crate) mod partial;
pub(crate) mod token;
