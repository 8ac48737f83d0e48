//! Tests a field that has to be one run of a class, with no step for each byte.

use super::Recognizer;
use crate::vector::{Nibbles, Task, Vector, beyond_ascii, first_bits, members, with_widest};

/// A pattern such as `^[a-z_]\w{0,31}$`. It accepts ASCII that fits a register, and rules most
/// other haystacks out.
pub struct WholeRun {
    /// The class of the first byte.
    pub first: Nibbles,
    /// That of the others.
    pub rest: Nibbles,
    /// Whether either class has members beyond ASCII, which those tables leave out.
    pub has_wide: bool,
    /// Bit `n` says whether a match can have `n + 1` bytes.
    pub lengths: u64,
    /// What answers for any other haystack.
    pub otherwise: &'static dyn Recognizer,
}

impl Recognizer for WholeRun {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        with_widest(self, haystack, 0)
    }
}

impl Task for &WholeRun {
    type Output = u32;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> u32 {
        // Narrower registers cannot load a field without a branch on its length.
        if V::WIDTH >= 32 && !haystack.is_empty() {
            let length = haystack.len().min(V::WIDTH);
            let bytes = vector.load_last(&haystack[..length], length);
            let unknown = if self.has_wide { vector.bits(beyond_ascii(vector, bytes)) } else { 0 };
            let members =
                members(vector, bytes, &self.first) & 1 | members(vector, bytes, &self.rest) & !1;
            let may_be_run = !(members | unknown) & first_bits(length) == 0;
            if unknown == 0 && length == haystack.len() {
                return u32::from(may_be_run) & (self.lengths >> (haystack.len() - 1)) as u32;
            } else if !may_be_run {
                return 0;
            }
        }
        self.otherwise.recognize(haystack)
    }
}
