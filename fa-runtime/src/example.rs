//! What the macros make, with all its methods on one page. This module exists only in the docs.
//!
//! ```
//! fa_runtime::regex_dfa! { pub struct Date = "(?<year>[0-9]{4})-(?<month>[0-9]{2})"; }
//! fa_runtime::regex_set! { pub struct Kinds = ["[a-z]+", "[0-9]+"]; }
//! ```

crate::regex_dfa! {
    /// A pattern. Each is a type of its own; to keep several in one `Vec` or field, use
    /// [`compat::Regex`](crate::compat::Regex).
    pub struct Date = "(?<year>[0-9]{4})-(?<month>[0-9]{2})";
}

crate::regex_set! {
    /// A set of patterns.
    pub struct Kinds = ["[a-z]+", "[0-9]+"];
}
