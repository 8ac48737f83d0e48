//! The sizes past which a pattern is refused, and the budget for building a DFA.

use crate::error::Error;

/// Bytes of one pattern.
pub const PATTERN_BYTES: u64 = 512 * 1024;
/// Bytes of a choice of plain words.
pub const WORD_LIST_BYTES: u64 = 16 << 20;
/// Bytes that the parser reads in all, as it starts again after each look-around.
pub const REREAD_BYTES: u64 = 4 << 20;
/// Depth of groups, classes and repetitions in one pattern. The `regex` crate has the same limit.
pub const NESTING: u64 = 250;
/// Depth of an expression, with its fragments spliced in.
pub const EXPRESSION_DEPTH: u64 = 1_000;
/// Uses of `\w`, `\p{..}` and the like in one pattern. The parser copies a table for each.
pub const NAMED_CLASSES: u64 = 10_000;
/// States of the NFA, with counted repetitions written out.
pub const NFA_STATES: u64 = 500_000;
/// Classes of characters that one pattern tells apart.
pub const CLASSES: u64 = 32_768;
/// Pairs of a set and a stretch of characters in it, which splitting the alphabet visits.
pub const CLASS_OVERLAPS: u64 = 5_000_000;
/// Bytes of a regex made by state elimination.
pub const REGEX_BYTES: u64 = 20_000;
/// The default size past which a DFA is given up.
pub const DEFAULT_MAX_STATES: usize = 10_000;
/// The largest `max_states`.
pub const LARGEST_MAX_STATES: usize = 1_000_000;

/// Refuses `size` if it is past `limit`. `what` reads on with the size; `remedy` is the way out.
pub fn check(size: u64, limit: u64, what: &str, remedy: &str) -> Result<(), Error> {
    if size <= limit {
        return Ok(());
    }
    let size = if size == u64::MAX { format!("more than {size}") } else { size.to_string() };
    Err(Error::too_big(format!("{what} is {size}, and the limit is {limit}\nhelp: {remedy}")))
}

/// Refuses an NFA of more than [`NFA_STATES`].
pub(crate) fn check_size(states: u64) -> Result<(), Error> {
    let remedy = "lower the counts of repetitions, or use `+` or `*` and check the length in Rust";
    check(states, NFA_STATES, "the number of NFA states", remedy)
}

/// The error for a DFA that is over its [`Budget`].
pub(crate) fn too_big(what: &str, max_states: usize) -> Error {
    Error::too_big(format!(
        "{what} is too big to determinise: its DFA does not fit the limit of {max_states} states\n\
         help: lower the counts of repetitions, or raise `max_states`"
    ))
}

/// How far a construction may go before it gives up.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// States of the minimal DFA, without the dead state.
    pub max_states: usize,
    /// Elementary steps that are left. Few states can still be costly, if each is a large set.
    pub work: usize,
}

impl Budget {
    /// The budget of one DFA.
    pub fn new(max_states: usize) -> Self {
        let max_states = max_states.min(LARGEST_MAX_STATES);
        Self { max_states, work: max_states.max(DEFAULT_MAX_STATES) * 200 }
    }

    /// The budget of a DFA that can be done without, and so is given up early.
    pub fn modest(max_states: usize, classes: usize) -> Self {
        Self { max_states, work: 20_000 + 12 * max_states * classes }
    }

    /// States before minimisation, which has yet to merge some.
    pub fn raw_states(&self) -> usize {
        self.max_states + (self.max_states / 2).max(1024)
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), OverBudget> {
        self.work = self.work.saturating_sub(steps);
        if self.work == 0 { Err(OverBudget) } else { Ok(()) }
    }
}

/// A DFA would be too big or take too long to build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget;
