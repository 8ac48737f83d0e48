//! One type for every pattern, with the interface of the `regex` crate.
//!
//! A program written for `regex` changes its `use` line, and `Regex::new(p).unwrap()` to
//! `regex!(p)`.
//!
//! ```
//! use fa_runtime::compat::{Captures, Regex, regex};
//!
//! static RULES: [(Regex, &str); 2] = [(regex!("([^aeiou])y$"), "${1}ies"), (regex!("$"), "s")];
//! let (rule, ending) = RULES.iter().find(|(rule, _)| rule.is_match("pony")).unwrap();
//! assert_eq!(rule.replace("pony", *ending), "ponies");
//!
//! let loud = regex!(r"\w+").replace_all("a b", |caps: &Captures| caps[0].to_uppercase());
//! assert_eq!(loud, "A B");
//! ```
//!
//! A `Regex` points to the same tables and engines that a typed pattern of
//! [`regex_dfa!`](crate::regex_dfa) has. Replacing needs the feature `alloc`. Without it, a pattern
//! can have 16 groups and a set 1,024 patterns.

pub mod bytes;

mod small;
mod text;

pub use text::*;

/// A [`Regex`], made while compiling. It takes the expressions and options of
/// [`regex_dfa!`](crate::regex_dfa), and can stand in a `const` or a `static`.
#[doc(inline)]
pub use crate::__fa_compat_regex as regex;
/// A [`RegexSet`], made while compiling. It takes what [`regex_set!`](crate::regex_set) takes.
#[doc(inline)]
pub use crate::__fa_compat_regex_set as regex_set;

/// `text` as a pattern that matches just that text, as `regex::escape` gives it. It needs the
/// feature `alloc`. In a macro, write `literal("..")`.
#[cfg(feature = "alloc")]
#[inline]
pub fn escape(text: &str) -> alloc::string::String {
    let spelling =
        |c: char| r"\.+*?()|[]{}^$#&-~".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(spelling).collect()
}

// These names would hide those of `regex` from a glob import of the crate's root.
#[doc(hidden)]
#[macro_export]
macro_rules! __fa_compat_regex {
    ($($input:tt)*) => { const { $crate::__private::call! { compat_regex $crate $($input)* } } };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_compat_regex_set {
    ($($input:tt)*) => { const { $crate::__private::call! { compat_set $crate $($input)* } } };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_compat_bytes_regex {
    ($($input:tt)*) => { $crate::__fa_compat_regex!(@bytes $($input)*) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __fa_compat_bytes_regex_set {
    ($($input:tt)*) => { $crate::__fa_compat_regex_set!(@bytes $($input)*) };
}
