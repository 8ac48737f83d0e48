//! A pattern's text as a tree, and what can be read off that tree.

mod around;
pub(crate) mod diagnose;
mod dialects;
pub(crate) mod groups;
pub(crate) mod notation;
pub(crate) mod parse;
pub(crate) mod relax;
pub(crate) mod shape;
pub(crate) mod spell;
pub(crate) mod tree;
pub(crate) mod word_list;
