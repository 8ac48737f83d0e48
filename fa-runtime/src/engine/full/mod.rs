//! The drivers that test a whole haystack, in a `const fn`.

pub(crate) mod bytewise;
pub(crate) mod fixed;
pub(crate) mod middle;
pub(crate) mod padded;
pub(crate) mod skip;
