//! What runs where a DFA is too big to build.

pub mod nfa;
