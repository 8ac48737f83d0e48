//! The macros run in process, which is fast enough for thousands of calls.

include!("../support/stages.rs");

#[path = "../support/calls.rs"]
mod calls;
#[allow(dead_code)]
#[path = "../support/random.rs"]
mod random;
#[allow(dead_code)]
#[path = "../support/realistic.rs"]
mod realistic;
mod seeded;
mod snapshots;
