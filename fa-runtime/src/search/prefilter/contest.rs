//! Lets the text at hand choose between two prefilters.
//!
//! For `(?:id|name)\s*=`, the plan guesses that `=` is rarer than the words. In source code it is
//! not, and the false candidates show that.

use core::num::NonZeroU16;

use super::Prefilter;
use crate::polyfill::cold_path;

/// The false candidates by which a prefilter is judged.
const ROUND: u8 = 16;
/// A round that covers this many bytes spends less on its candidates than a slower scan would cost.
const GOOD_ROUND: u32 = 512 * ROUND as u32;

/// Which of a prefilter and its rival is in use, and how both have done.
#[derive(Clone, Copy)]
pub(crate) struct Contest {
    rival_leads: bool,
    /// The false candidates of this round, and where it began.
    misses: u8,
    since: u32,
    /// The bytes in the last round of the one that is not in use, once it has had one.
    to_beat: Option<NonZeroU16>,
}

impl Contest {
    pub(in crate::search) const OPEN: Self =
        Self { rival_leads: false, misses: 0, since: 0, to_beat: None };
    /// One in which the rival never gets a turn.
    #[cfg(feature = "std")]
    pub(crate) const CLOSED: Self = Self { to_beat: Some(NonZeroU16::MIN), ..Self::OPEN };

    /// `first`, or its rival.
    #[inline(always)]
    pub(in crate::search) fn leader(&self, first: &'static Prefilter) -> &'static Prefilter {
        match first.rival {
            Some(rival) if self.rival_leads => {
                cold_path();
                rival
            }
            _ => first,
        }
    }

    /// Notes a false candidate at `at`, and says whether the other prefilter takes over.
    #[inline]
    pub(in crate::search) fn changes_lead(&mut self, at: usize) -> bool {
        // Positions wrap round, which at worst misjudges one round.
        self.since = if self.misses == 0 { at as u32 } else { self.since };
        self.misses = (self.misses + 1) % ROUND;
        let covered = (at as u32).wrapping_sub(self.since);
        let is_beaten = self.misses == 0
            && covered < GOOD_ROUND
            && self.to_beat.is_none_or(|other| 2 * covered + 1 < other.get().into());
        if is_beaten {
            self.rival_leads = !self.rival_leads;
            self.to_beat = Some(NonZeroU16::MIN.saturating_add(covered as u16));
        }
        is_beaten
    }
}

#[test]
fn the_lead_goes_to_the_prefilter_with_fewer_false_candidates() {
    let (mut contest, mut at) = (Contest::OPEN, 0);
    let mut round = |contest: &mut Contest, gap: usize| {
        for _ in 0..ROUND {
            at += gap;
            contest.changes_lead(at);
        }
        contest.rival_leads
    };
    let leads = [1000, 100, 60, 40, 30, 10].map(|gap| round(&mut contest, gap));
    assert_eq!(leads, [false, true, true, false, false, true]);
    #[cfg(feature = "std")]
    assert!(!round(&mut { Contest::CLOSED }, 1));
}
