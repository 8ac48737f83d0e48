//! The macros run in process, which is fast enough for thousands of calls.

include!("../support/stages.rs");

#[path = "../support/calls.rs"]
mod calls;
mod seeded;
mod snapshots;
