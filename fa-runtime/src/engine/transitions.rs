//! What the loops need of a DFA, whether it is a `match` or a table.

/// The edges and outputs of a DFA. State 0 is dead.
pub trait Transitions {
    /// Whether each byte is known to be its own symbol.
    const BYTES: bool = false;
    /// Whether a sweep gains enough by a further loop, which has several copies of `next`.
    const CRUISES: bool = false;

    /// Where `state` goes on `symbol`.
    fn next(&self, state: u32, symbol: char) -> u32;

    /// The verdict if the haystack ends in `state`.
    fn at_end(&self, state: u32) -> u32;

    /// The verdict of the match that ended just before the symbol that led to `state`.
    #[inline]
    fn matched(&self, _state: u32) -> u32 {
        0
    }

    /// The start state next to `symbol`, for a machine that has several.
    #[inline]
    fn start_after(&self, _symbol: char) -> u32 {
        0
    }

    /// The difference between the numbers of consecutive states.
    #[inline]
    fn stride(&self) -> u32 {
        1
    }
}
