//! Which names for classes an expression was written with.
//!
//! `\d`, `\s` and `\w` mean other sets in other engines, such as JavaScript's, while `\p{..}` means
//! the same everywhere. So an exported regex has a shorthand only where its author chose that one.

use std::ops::BitOr;

/// The kinds of class name that occur.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Notation {
    pub(crate) digit: bool,
    pub(crate) space: bool,
    pub(crate) word: bool,
    /// `\p{..}`, which an equal shorthand could not be told from afterwards.
    pub(crate) properties: bool,
}

impl Notation {
    /// For pictures, in which the shortest name is the best.
    pub(crate) const SHORTEST: Self =
        Self { digit: true, space: true, word: true, properties: false };

    /// Whether the class `name` may be written.
    pub(crate) fn allows(self, name: &str) -> bool {
        match name {
            r"\d" => self.digit && !self.properties,
            r"\s" => self.space && !self.properties,
            r"\w" => self.word && !self.properties,
            _ => true,
        }
    }
}

impl BitOr for Notation {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            digit: self.digit | other.digit,
            space: self.space | other.space,
            word: self.word | other.word,
            properties: self.properties | other.properties,
        }
    }
}
