//! Re-exports the macros from a renamed dependency, and wraps them in macros of its own.

pub use renamed::*;

#[macro_export]
macro_rules! forward {
    (literal $pattern:literal) => { $crate::regex_dfa!($pattern) };
    (expr $pattern:expr) => { $crate::regex_dfa!($pattern) };
    (concat $pattern:expr) => { $crate::regex_dfa!(concat!("<", $pattern, concat!('>', 1))) };
    (item $(#[$meta:meta])* $visibility:vis $name:ident $pattern:expr) => {
        $crate::regex_dfa!($(#[$meta])* $visibility struct $name = $pattern;);
    };
    (arm $input:expr, $pattern:literal => $value:expr) => {
        $crate::regex_match!($input { $pattern => $value, _ => "" })
    };
}
