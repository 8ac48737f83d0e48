//! Patterns that are a few strings, which are compared with no DFA.

use super::parts::{Attempt, Failure, Found, Want};
use crate::engine::steps;

/// A few strings that are not empty, each with its verdict, the preferred one first.
pub struct Literals(pub &'static [(&'static [u8], u32)]);

impl Attempt for Literals {
    const FAILURE: Failure = Failure { decides: true, overhead: 2 };

    #[inline]
    fn attempt(&self, haystack: &[u8], start: usize, _: Want) -> Result<Found, usize> {
        let (rest, mut read) = (haystack.get(start..).unwrap_or_default(), 0);
        for &(string, verdict) in self.0.iter().filter(|(string, _)| string.first() == rest.first())
        {
            let common = common_prefix(string, rest);
            steps::count(common);
            if common == string.len() {
                return Ok(Found { verdict, ..Found::exactly(start, start + common) });
            }
            read = read.max(common / 8);
        }
        // Eight bytes are compared in the time of one step.
        Err(start + read)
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
