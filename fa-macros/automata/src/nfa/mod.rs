//! The ε-NFA: how it is built, turned round and walked.

pub(crate) mod closure;
pub(crate) mod marks;
pub(crate) mod reach;
pub(crate) mod reverse;
pub(crate) mod room;
pub(crate) mod states;
pub(crate) mod thompson;
pub(crate) mod tidy;
