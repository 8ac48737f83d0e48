//! Counterexamples.

use std::fmt;

use crate::alphabet::encoding::Mode;

/// A string that settles a question about languages. It is displayed as a Rust literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    bytes: Vec<u8>,
    mode: Mode,
}

impl Witness {
    #[doc(hidden)]
    pub fn new(bytes: Vec<u8>, mode: Mode) -> Self {
        Self { bytes, mode }
    }

    /// The string. With [`Mode::Text`] it is UTF-8.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.mode {
            Mode::Text => write!(f, "{:?}", String::from_utf8_lossy(&self.bytes)),
            Mode::Bytes => write!(f, "b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}
