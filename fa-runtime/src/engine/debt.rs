//! The one rule by which any fast path is given up.
//!
//! Each fast path can waste work: a prefilter on false candidates, a lazy DFA on states that it
//! never meets again, an iterator on text that it reads past each match. That waste is charged to a
//! [`Debt`], and progress through the haystack repays it. While the debt is past the path's limit,
//! a slower engine that wastes nothing takes over. So all waste stays in proportion to the
//! haystack.

/// Wasted work, in steps of a DFA.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Debt(usize);

impl Debt {
    pub(crate) const NONE: Self = Self(0);

    #[inline(always)]
    pub(crate) fn charge(&mut self, steps: usize) {
        self.0 = self.0.saturating_add(steps);
    }

    #[inline(always)]
    pub(crate) fn repay(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }

    #[inline(always)]
    pub(crate) fn exceeds(self, limit: usize) -> bool {
        self.0 > limit
    }

    /// As [`Self::exceeds`], but forgives the excess. The fast path then gets another chance after
    /// a little progress, however much one failure has cost.
    #[inline(always)]
    pub(crate) fn overflows(&mut self, limit: usize) -> bool {
        let exceeded = self.exceeds(limit);
        self.0 = self.0.min(limit);
        exceeded
    }
}
