//! Dense, typed indices.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id of the item at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's place in its list.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A letter of the alphabet: units of input that no part of the pattern tells apart.
    ClassId,
    /// A set of classes that labels an edge of the NFA.
    SetId,
    /// A state of an NFA.
    NfaId,
    /// A look-around or an atomic group.
    AroundId,
    /// A state of a DFA.
    StateId,
    /// One of several patterns compiled together.
    PatternId,
    /// The list of patterns that a DFA state reports.
    Verdict,
}

impl StateId {
    /// The state from which nothing is accepted. Every DFA has it.
    pub const DEAD: Self = Self(0);
}

impl Verdict {
    /// No pattern matches.
    pub const NONE: Self = Self(0);
}
