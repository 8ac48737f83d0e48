//! The search that puts a scanner and machines together, in linear time.

use super::parts::{Attempt, Cursor, Failure, Found, Search, Sweep, Swept, Want};
use super::scanner::{Candidate, Candidates};

/// The debt at which the scanner is set aside, in steps of a DFA.
const HIGHEST_DEBT: usize = 384;
/// How far that rises as the search moves on, so that a long haystack can afford a few long
/// attempts.
const FURTHER_DEBT: usize = 4096;
/// What a scanner that is not selective pays for a false candidate. It is set high, since a wrong
/// guess in its favour costs more than one against it.
const UNSELECTIVE_OVERHEAD: usize = 24;
/// For how many bytes the sweep then works alone.
const SCANNER_PAUSE: usize = 1024;
/// A window this close to its candidate is cheaper to find again than to sweep past.
const NEAR_WINDOW: usize = 2;

/// So few places are tried sooner than scanned, as in a field that is just one date.
const FEW_STARTS: usize = 3;

/// Stands in where there is no anchored DFA, and leaves all to the sweep.
pub struct NoAttempt;

impl Attempt for NoAttempt {
    const FAILURE: Failure = Failure { decides: false, ..Failure::OF_DFA };

    #[inline]
    fn attempt(&self, _: &[u8], start: usize, _: Want) -> Result<Found, usize> {
        Err(start)
    }
}

/// The general search: a scanner finds the earliest place where a match could start, an anchored
/// machine tries there, and where that is not enough, a sweep takes over until it is idle.
///
/// # Why it is linear
///
/// What a failed attempt reads is a debt, which is paid off as the search moves on. Once the debt
/// is too high, a sweep goes on past all that has been read, and nothing looks back beyond its end.
pub struct Scanned<C: 'static, A: 'static, S: 'static> {
    /// The least length of a match.
    pub min_length: usize,
    /// Whether false candidates are expected to be rare. If not, as for `[a-z]{3} [a-z]`, the
    /// scanner starts with no credit, and stays only in text on which it proves itself.
    pub selective: bool,
    /// The scanner.
    pub candidates: &'static C,
    /// The anchored machine.
    pub anchored: &'static A,
    /// The unanchored machine.
    pub sweeper: &'static S,
}

/// Which of the two machines found the match.
enum Hit<T> {
    Attempted(T),
    Swept(Found),
}

impl<C: Candidates, A, S: Sweep> Scanned<C, A, S> {
    /// The leftmost match from `floor` on. `attempt` runs an anchored machine that fails as
    /// `failure` says.
    #[inline(always)]
    fn run<T>(
        &self,
        haystack: &[u8],
        mut floor: usize,
        cursor: &mut Cursor,
        want: Want,
        failure: Failure,
        attempt: impl Fn(usize) -> Result<T, usize>,
    ) -> Option<Hit<T>> {
        let last_start = haystack.len().checked_sub(self.min_length)?;
        // No match starts before `floor`.
        while floor <= last_start {
            let Candidate { start, seen } = if self.selective && last_start - floor < FEW_STARTS {
                Candidate { start: floor, seen: floor }
            } else {
                self.candidates.next(haystack, floor, cursor)?
            };
            cursor.debt = cursor.debt.saturating_sub(start - floor);
            let read_up_to = match attempt(start) {
                Ok(result) => {
                    cursor.misses = 0;
                    return Some(Hit::Attempted(result));
                }
                Err(stop) => stop.max(seen),
            };
            cursor.misses = cursor.misses.saturating_add(1);
            let (credit, overhead) = if self.selective {
                (HIGHEST_DEBT, failure.overhead)
            } else {
                (0, UNSELECTIVE_OVERHEAD)
            };
            cursor.debt = (cursor.debt + overhead).saturating_add(read_up_to - start);

            let highest_debt = credit + (start / 4).min(FURTHER_DEBT);
            let until = if cursor.debt > highest_debt {
                cursor.debt = highest_debt;
                read_up_to.saturating_add(SCANNER_PAUSE)
            } else if failure.decides && seen - start <= NEAR_WINDOW {
                floor = start + 1;
                continue;
            } else {
                // The match may start anywhere between the candidate and its window.
                read_up_to
            };
            match self.sweeper.sweep(haystack, start, until, want) {
                Swept::Found(found) => return Some(Hit::Swept(found)),
                Swept::Idle(at) => floor = at,
                Swept::Nothing(_) => break,
            }
        }
        None
    }
}

impl<C: Candidates, A: Attempt, S: Sweep> Search for Scanned<C, A, S> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, cursor: &mut Cursor, want: Want) -> Option<Found> {
        let attempt = |start| self.anchored.attempt(haystack, start, want);
        match self.run(haystack, at, cursor, want, A::FAILURE, attempt)? {
            Hit::Attempted(found) | Hit::Swept(found) => Some(found),
        }
    }

    #[inline]
    fn find_with<T>(
        &self,
        haystack: &[u8],
        at: usize,
        cursor: &mut Cursor,
        attempt: impl Fn(usize) -> (Option<T>, usize),
    ) -> Option<(T, usize)> {
        let outcome = |start| match attempt(start) {
            (Some(result), read_to) => Ok((result, read_to)),
            (None, read_to) => Err(read_to),
        };
        match self.run(haystack, at, cursor, Want::Span, Failure::OF_DFA, outcome)? {
            Hit::Attempted(result) => Some(result),
            Hit::Swept(found) => Some((attempt(found.start).0?, found.read_to)),
        }
    }
}
