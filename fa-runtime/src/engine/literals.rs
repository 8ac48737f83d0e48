//! Patterns that are a few strings, which are compared with no DFA.

use super::{Engine, Outcome, Query, Recognizer, Scope};
use crate::steps;

/// A few strings that are not empty, each with its verdict, the preferred one first.
pub struct Literals(pub &'static [(&'static [u8], u32)]);

/// Unanchored, it tries each position. That is linear, since the strings are short.
impl Engine for Literals {
    fn run(&self, query: &Query<'_>, _: &mut [usize]) -> Outcome {
        let Scope::Unanchored { until } = query.scope else {
            return self.at(query.haystack, query.from);
        };
        let end = query.haystack.len().min(until.saturating_add(1));
        let found = (query.from..end).find_map(|start| self.at(query.haystack, start).found());
        found.map_or(Outcome::Idle(end.max(query.from + 1)), Outcome::Found)
    }
}

impl Recognizer for Literals {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.0.iter().find(|(string, _)| *string == haystack).map_or(0, |&(_, verdict)| verdict)
    }
}

impl Literals {
    #[inline(always)]
    fn at(&self, haystack: &[u8], start: usize) -> Outcome {
        let mut read = 0;
        let rest = haystack.get(start..).unwrap_or_default();
        for &(string, verdict) in self.0.iter().filter(|(string, _)| string.first() == rest.first())
        {
            let common = common_prefix(string, rest);
            steps::count(1 + common / 8);
            if common == string.len() {
                return Outcome::of(verdict, start, start + common, start + common);
            }
            read = read.max(common / 8);
        }
        // Eight bytes are compared in the time of one step.
        Outcome::Nothing(start + read)
    }
}

/// Eight bytes at a time where `string` allows: its last word overlaps the one before.
#[inline(always)]
fn common_prefix(string: &[u8], rest: &[u8]) -> usize {
    let word = |bytes: &[u8], at: usize| Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
    let mut at = 0;
    while let Some(last) = string.len().checked_sub(8) {
        let Some((ours, theirs)) = word(string, at.min(last)).zip(word(rest, at.min(last))) else {
            break;
        };
        if ours != theirs || at >= last {
            return at.min(last) + (ours ^ theirs).trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at + string.iter().zip(rest).skip(at).take_while(|(ours, theirs)| ours == theirs).count()
}
