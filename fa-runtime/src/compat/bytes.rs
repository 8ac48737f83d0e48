//! The twins of the types of [`compat`](super) for `&[u8]`, as in `regex::bytes`.
//!
//! ```
//! let magic = fa_runtime::compat::bytes::regex!(r"(?-u)^\xFF\xD8");
//! assert!(magic.is_match(b"\xFF\xD8\xFF"));
//! ```
#![allow(clippy::duplicate_mod, reason = "the twins are one source, for two kinds of haystack")]

use core::fmt::{self, Write};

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

/// A [`Regex`], made while compiling. It is [`compat::regex!`](super::regex) with the option
/// `bytes`.
#[doc(inline)]
pub use crate::__fa_compat_bytes_regex as regex;
/// A [`RegexSet`], made while compiling. It is [`compat::regex_set!`](super::regex_set) with the
/// option `bytes`.
#[doc(inline)]
pub use crate::__fa_compat_bytes_regex_set as regex_set;

type Slice = [u8];
#[cfg(feature = "alloc")]
type Owned = alloc::vec::Vec<u8>;

/// What `Debug` calls the bytes of a match.
const FIELD: &str = "bytes";

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.0.as_bytes()
    }
}

/// As text where they are valid, with the escapes that `regex` prints.
fn show(bytes: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c as u32 {
                code @ (1..=8 | 0x0B | 0x0C | 0x0E..=0x19 | 0x7F) => write!(f, "\\x{code:02x}")?,
                _ => write!(f, "{}", c.escape_debug())?,
            }
        }
        chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
    }
    f.write_char('"')
}

#[cfg(feature = "alloc")]
#[inline]
fn append(owned: &mut Owned, bytes: &[u8]) {
    owned.extend_from_slice(bytes);
}

#[cfg(feature = "alloc")]
replacer::templates!([const N: usize] [u8; N], [const N: usize] &[u8; N]);
