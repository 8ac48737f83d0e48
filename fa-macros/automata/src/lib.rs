#![doc = include_str!("../README.md")]

mod alphabet;
mod byte_set;
mod closure;
mod dfa;
mod diagnose;
mod draw;
mod eliminate;
mod encoding;
mod error;
mod explain;
mod expr;
mod groups;
mod ids;
mod intern;
mod label;
mod language;
mod limits;
mod look;
mod minimize;
mod nfa;
mod notation;
mod pipeline;
mod product;
mod reach;
mod reverse;
mod shape;
mod subset;
mod syntax;
mod tagged;
mod term;
mod thompson;
mod tree;
mod units;
mod unmark;
mod utf8;

pub use draw::Format;
pub use encoding::Mode;
pub use error::{Error, ErrorKind};
pub use explain::{Explanation, Stage};
pub use expr::{Expr, Machine};
pub use language::{Language, Witness};

/// What `fa-macros` builds on. It can change in any release.
#[doc(hidden)]
pub mod stages {
    pub use crate::alphabet::{Alphabet, Side};
    pub use crate::byte_set::ByteSet;
    pub use crate::dfa::{Dfa, Output};
    pub use crate::encoding::{Encoding, STRAY};
    pub use crate::groups::{Group, Groups, Place};
    pub use crate::ids::{ClassId, NfaId, PatternId, SetId, StateId, Verdict};
    pub use crate::intern::Interner;
    pub use crate::limits::{Budget, DEFAULT_MAX_STATES, LARGEST_MAX_STATES, check};
    pub use crate::look::{Context, Look};
    pub use crate::minimize::{minimize, quotient};
    pub use crate::nfa::{Nfa, State};
    pub use crate::pipeline::Pipeline;
    pub use crate::product::shortest;
    pub use crate::reach::{closure_depth, is_anchored, live_contexts, widest_step};
    pub use crate::shape::{Shape, heads};
    pub use crate::subset::{Goal, Preference, determinize};
    pub use crate::tagged::{Register, Source, Tagged, TaggedEdge, TaggedState};
    pub use crate::tree::{Facts, Node, Repeat, Tree};
    pub use crate::units::UnitSet;
}
