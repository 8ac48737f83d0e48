//! The tests that depend most on the processor. As a package of their own, they need none of the
//! tools that the other tests do.
#![cfg(test)]

#[path = "../../fast_paths.rs"]
mod fast_paths;
#[path = "../../generated.rs"]
mod generated;
#[path = "../../short_haystacks.rs"]
mod short_haystacks;
