//! What Thompson's construction notes of look-around, beside an NFA that takes no notice of it.

use crate::ids::{AroundId, NfaId};
use crate::syntax::tree::Around;

/// What a state has to do with a look-around or an atomic group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Plain,
    /// A thread passes it only where the look-around holds.
    Test(AroundId),
    /// A split in an atomic group. Its second way is open only if its first cannot reach the
    /// group's end.
    Choice(AroundId),
    /// The end of the body.
    End(AroundId),
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub(crate) role: Role,
    /// The look-around or atomic group that it is directly in.
    pub(crate) within: Option<AroundId>,
    /// In `x{0,9}`, a state with more rounds left can do all that one with fewer can. Each of them
    /// has the one with the fewest here, and a higher number than those with fewer.
    pub(crate) ladder: Option<NfaId>,
}

/// The states of one look-around's body, or of one atomic group.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub(crate) around: Around,
    pub(crate) entry: NfaId,
    /// Those that are nested in it have the numbers from its own up to this.
    pub(crate) last_nested: AroundId,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    /// By state. Those past its end have the default.
    pub(crate) of_states: Vec<Mark>,
    /// By [`AroundId`].
    pub(crate) bodies: Vec<Body>,
}

impl Marks {
    pub(crate) fn of(&self, state: NfaId) -> Mark {
        self.of_states.get(state.index()).copied().unwrap_or_default()
    }

    pub(crate) fn edit(&mut self, state: NfaId) -> &mut Mark {
        self.of_states.resize(self.of_states.len().max(state.index() + 1), Mark::default());
        &mut self.of_states[state.index()]
    }
}
