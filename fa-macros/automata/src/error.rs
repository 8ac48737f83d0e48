//! Why a pattern or a construction was refused.

use std::fmt;

/// A refusal. Its message names the cause and the way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    /// More text before or after the pattern could have made it well formed.
    incomplete: bool,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The pattern or expression is not well formed.
    Invalid,
    /// A size limit was passed.
    TooBig,
}

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Invalid, message: message.into(), incomplete: false }
    }

    pub(crate) fn too_big(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::TooBig, message: message.into(), incomplete: false }
    }

    pub(crate) fn incomplete_if(self, incomplete: bool) -> Self {
        Self { incomplete, ..self }
    }

    /// The same error for a pattern that is one of several operands, such as `"("` in `"(" + a`.
    #[doc(hidden)]
    pub fn __in_operand(mut self) -> Self {
        if self.incomplete {
            self.message += "\nnote: each operand is parsed alone, so brackets and repetitions \
                             cannot span two; write `(a + b)`, `star(a)` or `repeat(a, 1..)`, or \
                             join the texts with `concat!`";
        }
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
