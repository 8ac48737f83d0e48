#![doc = include_str!("../README.md")]

mod alphabet;
mod around;
mod collect;
mod dfa;
mod error;
mod ids;
mod intern;
mod language;
mod limits;
mod nfa;
mod show;
mod sorted;
mod syntax;

pub use crate::alphabet::encoding::Mode;
pub use crate::error::{Error, ErrorKind};
pub use crate::language::expr::Expr;
pub use crate::language::machine::Machine;
pub use crate::language::questions::Language;
pub use crate::language::witness::Witness;
pub use crate::show::draw::Format;
pub use crate::show::explain::{Explanation, Stage};

/// What `fa-macros` builds on. It can change in any release.
#[doc(hidden)]
pub mod stages {
    pub use crate::alphabet::byte_set::ByteSet;
    pub use crate::alphabet::classes::{Alphabet, Side};
    pub use crate::alphabet::common::{KINDS, WORD_KINDS, common_stretches};
    pub use crate::alphabet::encoding::{Encoding, STRAY};
    pub use crate::alphabet::look::{Context, Look};
    pub use crate::alphabet::units::{BySet, UnitSet};
    pub use crate::around::apart::{Apart, Body, Question};
    pub use crate::around::effort::{Effort, is_futile};
    pub use crate::around::search::{Entrance, OpenObligation, Searching, Starts, Tracker};
    pub use crate::collect::IntoVec;
    pub use crate::dfa::minimize::{minimize, quotient};
    pub use crate::dfa::pipeline::Pipeline;
    pub use crate::dfa::subset::{Goal, determinize};
    pub use crate::dfa::table::{Dfa, Output};
    pub use crate::dfa::tagged::{Register, Source, Tagged, TaggedEdge, TaggedState};
    pub use crate::ids::{ClassId, NfaId, PatternId, SetId, StateId, Verdict};
    pub use crate::intern::Interner;
    pub use crate::language::product::shortest;
    pub use crate::limits::{
        Budget, DEFAULT_MAX_STATES, LARGEST_MAX_STATES, PATTERN_BYTES, WORD_LIST_BYTES, check,
    };
    pub use crate::nfa::reach::{is_anchored, live_contexts};
    pub use crate::nfa::room::{
        closure_depth, widest_by_prefixes, widest_from_one_start, widest_step,
    };
    pub use crate::nfa::states::{Nfa, Preference, State};
    pub use crate::nfa::tidy::only;
    pub use crate::sorted::{SortedMap, sort, sort_by_key, sort_wide};
    pub use crate::syntax::groups::{Group, GroupLayout, Place};
    pub use crate::syntax::parse::Reading;
    pub use crate::syntax::relax::{Uncounted, essence, unguarded, unit_count};
    pub use crate::syntax::shape::{Shape, heads};
    pub use crate::syntax::tree::{Around, AroundKind, Facts, Node, Repeat, Tree};
}
