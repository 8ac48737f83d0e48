//! Characters and bytes: their sets, their classes, and the assertions between them.

pub(crate) mod byte_set;
pub(crate) mod classes;
pub(crate) mod common;
pub(crate) mod encoding;
pub(crate) mod look;
mod spellings;
pub(crate) mod units;
pub(crate) mod utf8;
