//! The engines: each runs one kind of automaton, which it is given as data.
//!
//! They have no type parameter for the pattern, so each is compiled once. A program points to the
//! ones that it uses, and the linker drops the others.

mod debt;
mod dfa;
mod doomed;
mod fixed;
#[cfg(feature = "std")]
mod lazy;
mod literals;
mod nfa;
mod oracle;
mod query;
mod whole_run;
mod words;

pub(crate) use debt::Debt;

pub use dfa::counted::Counted;
pub use dfa::overlapping::{AllInFull, Lists, Overlapping};
pub use dfa::search::TwoWay;
pub use dfa::shift::{Detector, Shift};
pub use dfa::skip::Loop;
pub use dfa::table::{Dfa, Kinds};
pub use dfa::tagged::TaggedDfa;
pub use doomed::{Doomed, Memoizer};
pub use fixed::Fixed;
#[cfg(feature = "std")]
pub use lazy::{LazyBits, LazyDetector, LazyDfa};
pub use literals::Literals;
pub(crate) use nfa::bits::Threads;
pub use nfa::bits::{BitVector, Bits};
pub use nfa::obligations::Obligations;
pub use nfa::pike::{PikeVm, scratch};
pub use nfa::states::Nfa;
pub(crate) use nfa::states::State;
pub use oracle::{Assertions, Body};
pub(crate) use oracle::{KnownRuns, Oracle};
pub use query::{
    Collector, Engine, EngineKind, Found, Outcome, Query, Recognizer, Scope, UNSET, Want,
};
pub use whole_run::WholeRun;
pub(crate) use words::ROOT;
pub use words::Words;
