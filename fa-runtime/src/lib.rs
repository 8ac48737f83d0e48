#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod alphabet;
mod captures;
mod cells;
pub mod compat;
mod constant;
mod declare;
mod engine;
#[cfg(doc)]
pub mod example;
mod find;
mod haystack;
mod hits;
// The module `layout` says how the data that the macros emit is laid out. They have its one copy.
fa_macros::layout!();
mod lexer;
mod macros;
mod pattern;
mod polyfill;
mod program;
#[cfg(feature = "std")]
mod reader;
mod replace;
mod search;
mod set;
mod steps;
mod stream;
mod vector;

pub use captures::captures_iter::CaptureMatches;
pub use captures::captures_trait::Captures;
pub use captures::groups::{GroupIter, Groups};
pub use find::find_iter::Matches;
pub use find::finder::{AnyPattern, Finder};
pub use find::single_match::Match;
pub use find::split::{Split, SplitN};
pub use haystack::Haystack;
pub use lexer::iterator::Lexer;
pub use lexer::lexicon::TokenKind;
pub use lexer::partial::PartialLexer;
pub use lexer::token::{LexError, Token};
pub use pattern::automaton::Automaton;
pub use pattern::dyn_matcher::{ByteMatcher, Matcher};
pub use pattern::pattern_trait::Pattern;
use pattern::pattern_trait::Typed;
pub use pattern::shared_methods::Methods;
pub use pattern::stream::{SearchStream, Stream};
#[cfg(feature = "std")]
pub use reader::matches::{ReaderMatch, ReaderMatches};
pub use replace::replacer::{NoExpand, Replacer};
pub use set::{SetFindIter, SetMatches, SetMatchesIter};

/// What generated code calls. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::clone::Clone;
    pub use core::cmp::{Eq, PartialEq};

    pub use core::convert::{AsRef, From};
    pub use core::default::Default;
    pub use core::fmt::{self, Debug};
    pub use core::hash::Hash;
    pub use core::iter::Iterator;
    pub use core::marker::Copy;
    pub use core::ops::{Deref, FnOnce};
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, char, str, u8, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    #[cfg(not(feature = "std"))]
    pub use fa_macros::call;
    #[cfg(feature = "std")]
    pub use fa_macros::call_with_std as call;

    pub use crate::alphabet::*;
    pub use crate::captures::whole_match::WholeMatch;
    pub use crate::cells::{Cells, Table, saturated};
    pub use crate::constant::Simulation;
    pub use crate::declare::calls;
    pub use crate::engine::*;
    pub use crate::find::finder::Sealed;
    pub use crate::layout::ByteRange;
    pub use crate::lexer::action::AnyError;
    pub use crate::lexer::lexicon::{Actions, Lexicon, NoExtras, UNSETTLED, WithExtras};
    pub use crate::pattern::pattern_trait::Typed;
    pub use crate::program::{GroupFinder, LookAround, Program, SetProgram, add_offsets};
    pub use crate::search::*;
    pub use crate::set::Set;
    pub use crate::stream::*;
    pub use crate::vector::{Bytes, Scan, Stencil, Teddy, skip, skip_inside};
    pub use crate::{Groups, Match};
    pub use core::{concat, env, include_bytes};

    /// The count of steps, for tests.
    pub mod steps {
        pub use crate::steps::*;
    }

    /// Imported beside generated methods, so that a user's constant with the name of a parameter
    /// does not turn that parameter into a pattern.
    pub mod parameters {
        macro_rules! functions {
            ($($name:ident)*) => { $(pub const fn $name() {})* };
        }
        functions!(haystack start groups formatter verdict memo fill extras index name);
    }
}
