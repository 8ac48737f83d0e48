//! Patterns that are a few strings, which are compared with no DFA.

use super::{Engine, Outcome, Query, Recognizer, Scope};
use crate::engine::EngineKind;
use crate::steps;

/// A few strings that are not empty, each with its verdict, the preferred one first.
pub struct Literals(pub &'static [(&'static [u8], u32)]);

/// Unanchored, it tries each position. That is linear, since the strings are short.
impl Engine for Literals {
    fn kind(&self) -> EngineKind<'_> {
        EngineKind::Literals(self)
    }

    fn run(&self, query: &Query<'_>, _: &mut [usize]) -> Outcome {
        let Query { haystack, from, .. } = *query;
        let until = match query.scope {
            Scope::Unanchored { until } => until,
            Scope::Anchored => return self.at(haystack, from),
            Scope::Exactly { end } => return self.exactly(haystack, from, end),
        };
        let end = haystack.len().min(until.saturating_add(1));
        let mut start = from;
        while start < end {
            if let found @ Outcome::Found(_) = self.at(haystack, start) {
                return found;
            }
            start += 1;
        }
        Outcome::Idle(end.max(from + 1))
    }
}

/// It says whether the haystack has one of them.
impl Recognizer for Literals {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        let mut from = 0;
        while from < haystack.len() && !matches!(self.at(haystack, from), Outcome::Found(_)) {
            from += 1;
        }
        (from < haystack.len()).into()
    }
}

impl Literals {
    #[cold]
    fn exactly(&self, haystack: &[u8], start: usize, end: usize) -> Outcome {
        let equal = self.0.iter().find(|one| Some(one.0) == haystack.get(start..end));
        Outcome::of(equal.map_or(0, |one| one.1), start, end, end)
    }

    #[inline(always)]
    fn at(&self, haystack: &[u8], start: usize) -> Outcome {
        let (mut strings, mut read) = (self.0, 0);
        while let [(string, verdict), later @ ..] = strings {
            if start < haystack.len() && matches!(string, [first, ..] if *first == haystack[start])
            {
                let common = common_prefix(string, &haystack[start..]);
                steps::count(1 + common / 8);
                if common == string.len() {
                    return Outcome::of(*verdict, start, start + common, start + common);
                }
                // Eight bytes are compared in the time of one step.
                read = read.max(common / 8);
            }
            strings = later;
        }
        Outcome::Nothing(start + read)
    }
}

/// Eight bytes at a time where `string` allows: its last word overlaps the one before.
#[inline(always)]
fn common_prefix(string: &[u8], rest: &[u8]) -> usize {
    let word = |bytes: &[u8], at: usize| Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
    let mut at = 0;
    while string.len() >= 8 && !cfg!(fa_unoptimised) {
        let last = string.len() - 8;
        let Some((ours, theirs)) = word(string, at.min(last)).zip(word(rest, at.min(last))) else {
            break;
        };
        if ours != theirs || at >= last {
            return at.min(last) + (ours ^ theirs).trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < string.len() && at < rest.len() && string[at] == rest[at] {
        at += 1;
    }
    at
}
