//! Tests a field that has to be one run of a class, with no step for each byte.

use super::Recognizer;
use crate::vector::{Chunk, Nibbles, Task, Vector, first_bits, with_widest};

/// A pattern such as `^[a-z_]\w{0,31}$`. It answers for ASCII of up to 64 bytes.
pub struct WholeRun {
    /// The class of the first byte.
    pub first: Nibbles,
    /// That of the others.
    pub rest: Nibbles,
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
        if V::WIDTH >= 32 && (1..=64).contains(&haystack.len()) {
            let chunk = Chunk::load(vector, haystack);
            if chunk.is_ascii() {
                let members = chunk.members(&self.first) & 1 | chunk.members(&self.rest) & !1;
                let is_run = !members & first_bits(haystack.len()) == 0;
                return u32::from(is_run) & (self.lengths >> (haystack.len() - 1)) as u32;
            }
        }
        self.otherwise.recognize(haystack)
    }
}
