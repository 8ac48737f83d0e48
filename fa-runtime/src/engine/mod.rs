//! The generic half of every matcher. Generated code supplies the data, and picks the parts.
//!
//! What direct code calls in each state is not inlined in debug builds, where each copy would take
//! its own room on the stack.

mod around;
mod cells;
mod fallback;
mod full;
mod input;
#[cfg(feature = "std")]
mod lazy;
mod many;
mod masks;
mod position;
mod search;
pub mod steps;
mod stream;
mod table;
mod transitions;
mod waste;

pub use around::search::{Around, Attempted, Hit};
pub use around::tracker::Tracker;
pub use cells::{Cells, has_bit};
pub use fallback::bits::{Bits, Threads};
pub use fallback::nfa::Nfa;
pub use fallback::owing::Obligations;
pub use fallback::pike::Pike;
pub use fallback::simulation::Simulation;
pub use full::bytewise::{BeyondAscii, Bytewise, Rows, Shift};
pub use full::fixed::Fixed;
pub use full::middle::Middle;
pub use full::padded::character_count;
pub use full::skip::Loop;
pub use input::decoder::{Decoder, Encoding, is_member};
pub use input::trie::Trie;
pub(crate) use input::utf8;
#[cfg(feature = "std")]
pub use lazy::ordered::Lazy;
pub use many::fingerprints::Fingerprints;
pub use many::rules::Rules;
pub use many::word_streams::{WordsAnywhere, WordsInFull};
pub use many::words::Words;
pub use masks::marks::Marks;
pub use masks::program::{MaskProgram, Masks};
pub use masks::stencil::Stencil;
pub use position::{UNSET, is_between, saturated};
pub use search::anchored::{AtEnd, AtStart, Entire};
pub use search::dfa::Dfa;
pub use search::linear::{Careful, Linear};
pub use search::literals::Literals;
pub use search::loops::{NoSkips, SkipState};
pub use search::overlap::Lists;
pub use search::parts::{Attempt, Cursor, Found, Search, Want};
pub use search::runs::{LeadRanges, Runs};
pub use search::scanned::{NoAttempt, Scanned};
pub use search::scanner::{Everywhere, LookBack, Scanner};
pub use search::sweep::{Restarts, Resweep, TwoWay, Width};
pub use stream::anywhere::Anywhere;
pub use stream::resume::Resume;
pub(crate) use stream::seam::StreamState;
pub use stream::whole::{BytesThenTable, Whole};
pub use table::Table;
pub use transitions::Transitions;
pub use waste::Waste;
