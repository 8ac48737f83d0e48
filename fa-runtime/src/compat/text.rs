//! The types for `&str`. `twins` has what they share with those for bytes.

use core::fmt;

#[path = "twins/captures.rs"]
mod captures;
#[path = "twins/iterators.rs"]
mod iterators;
#[path = "twins/locations.rs"]
mod locations;
#[path = "twins/pattern.rs"]
mod pattern;
#[cfg(feature = "std")]
#[path = "twins/reader.rs"]
mod reader;
#[cfg(feature = "alloc")]
#[path = "twins/replacer.rs"]
mod replacer;
#[path = "twins/set.rs"]
mod set;

pub use captures::{Captures, Match};
pub use iterators::{CaptureMatches, CaptureNames, Matches, Split, SplitN, SubCaptureMatches};
pub use locations::CaptureLocations;
pub use pattern::Regex;
#[cfg(feature = "alloc")]
pub use replacer::{NoExpand, Replacer, ReplacerRef};
pub use set::{RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter};

type Slice = str;
#[cfg(feature = "alloc")]
type Owned = alloc::string::String;

/// What `Debug` calls the text of a match.
const FIELD: &str = "string";

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.0.as_str()
    }
}

fn show(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    fmt::Debug::fmt(text, f)
}

#[cfg(feature = "alloc")]
#[inline]
fn append(owned: &mut Owned, text: &str) {
    // A template is mostly single characters between groups, which are not worth a call to copy.
    match *text.as_bytes() {
        [] => {}
        [byte] => owned.push(char::from(byte & 0x7F)),
        _ => owned.push_str(text),
    }
}
