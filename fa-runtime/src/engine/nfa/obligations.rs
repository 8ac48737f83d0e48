//! What a thread of an NFA with look-around still has to see once its match has ended.
//!
//! `\w(?=\w*;)` on `aaaa…;` reads to the `;` for each `a`. To keep that iteration linear, a search
//! has to pass on that an obligation *is* met, as well as which threads are doomed. Each state with
//! an open obligation has an opposite, which succeeds on just the texts on which it fails. So both
//! are one thing: an obligation is known to be met if its opposite is doomed.

use core::cmp::Ordering;

use crate::cells::Cells;

/// For each state with an open obligation, in order: itself, its opposite, and where it is once
/// that is met.
#[derive(Clone, Copy)]
pub struct Obligations(pub Cells<4>);

impl Obligations {
    /// The opposite of `state`, and where it is once its obligation is met.
    pub(super) fn of(self, state: u32) -> Option<(u32, u32)> {
        let (Self(cells), mut rows) = (self, 0..self.0.count() / 3);
        while !rows.is_empty() {
            let row = (rows.start + rows.end) / 2;
            match cells.get(3 * row).cmp(&state) {
                Ordering::Less => rows.start = row + 1,
                Ordering::Greater => rows.end = row,
                Ordering::Equal => return Some((cells.get(3 * row + 1), cells.get(3 * row + 2))),
            }
        }
        None
    }
}
