// The modules of `fa-macros`, for `include!` at the root of a crate. A procedural macro can export
// no functions, so this is the only way to expand calls in process.

#[allow(unused_imports)]
#[path = "../../fa-macros/src/emit/mod.rs"]
mod emit;
#[allow(dead_code)]
#[path = "../../fa-macros/src/expand/mod.rs"]
mod expand;
#[path = "../../fa-macros/src/input/mod.rs"]
mod input;
#[path = "../../fa-macros/src/layout.rs"]
mod layout;
#[path = "../../fa-macros/src/plan/mod.rs"]
mod plan;
