//! What one pattern can be used as.

pub(crate) mod automaton;
pub(crate) mod dyn_matcher;
pub(crate) mod pattern_trait;
pub(crate) mod shared_methods;
pub(crate) mod stream;
