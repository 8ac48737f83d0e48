#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod automaton;
mod captures;
mod declare;
mod engine;
mod haystack;
mod lexer;
mod macros;
mod matcher;
mod matches;
mod methods;
mod pattern;
mod replace;
mod set;
mod split;
mod stream;
mod template;
mod vector;
mod whole_match;

pub use automaton::Automaton;
pub use captures::{CaptureMatches, Captures, GroupIter, Groups};
pub use haystack::Haystack;
pub use lexer::{LexError, Lexer, Token, TokenKind};
pub use matcher::{AnyPattern, ByteMatcher, Matcher};
pub use matches::{Match, Matches};
pub use methods::Methods;
pub use pattern::{Finder, Pattern};
pub use replace::{NoExpand, Replacer};
pub use set::{SetFindIter, SetMatches, SetMatchesIter};
pub use split::{Split, SplitN};
pub use stream::{SearchStream, Stream};

/// What generated code calls. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::clone::Clone;
    pub use core::cmp::{Eq, PartialEq};

    pub use core::default::Default;
    pub use core::fmt::{self, Debug};
    pub use core::hash::Hash;
    pub use core::marker::Copy;
    pub use core::ops::Deref;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, char, str, u8, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use fa_macros as macros;

    pub use crate::captures::{field, optional_field};
    pub use crate::engine::*;
    pub use crate::pattern::{Sealed, calls};
    pub use crate::vector::{Masked, Ranges, Teddy, skip};
    pub use crate::whole_match::WholeMatch;

    /// Imported beside generated methods, so that a user's constant with the name of a parameter
    /// does not turn that parameter into a pattern.
    pub mod parameters {
        macro_rules! functions {
            ($($name:ident)*) => { $(pub const fn $name() {})* };
        }
        functions!(haystack start cursor groups formatter verdict);
    }
}
