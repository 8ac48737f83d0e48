//! The strategies, which put engines and scans together to find the leftmost match in linear time.

mod anchored;
mod around;
mod asking;
mod contest;
mod cursor;

mod fingerprints;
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
pub(crate) use contest::Contest;
pub use cursor::{Cursor, Strategy, StrategyKind};

pub use fingerprints::{Confirmed, Samples};
pub use memoized::{Memo, Memoized};
pub use prefilter::{LookBack, Prefilter};
pub use prefiltered::{Inlined, Prefiltered};
pub use rules::Rules;
pub use runs::Runs;
pub use sets::{FromCandidate, Lengthened, WordHits};
pub use test::Test;
#[cfg(feature = "std")]
pub(crate) use tracker::Tracked;
pub use tracker::Tracker;
