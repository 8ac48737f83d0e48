//! The strategies, which put engines and scans together to find the leftmost match in linear time.

mod anchored;
mod around;
mod asking;
mod cursor;
mod memoized;
mod prefilter;
mod prefiltered;
mod rules;
mod runs;
mod sets;
mod test;
mod tracker;

pub use anchored::ReverseAnchored;
pub use around::{Around, AroundHits};
pub use asking::{Apart, Asking, AskingForGroups, InnerGroup};
pub use cursor::{Cursor, Strategy, StrategyKind};
pub use memoized::{Memo, Memoized};
pub(crate) use prefilter::Contest;
pub use prefilter::{Confirmed, LookBack, Prefilter, Samples};
pub use prefiltered::{Inlined, Prefiltered};
pub use rules::Rules;
pub use runs::Runs;
pub use sets::{FromCandidate, Lengthened, WordHits};
pub use test::Test;
#[cfg(feature = "std")]
pub(crate) use tracker::Tracked;
pub use tracker::Tracker;
