//! The macros run in process, which is fast enough for thousands of calls.

include!("../support/stages.rs");

mod agreement;
#[path = "../support/calls.rs"]
mod calls;
mod seeded;
mod snapshots;
