//! A full match that needs no state for each round of a counted class.

use super::shift::Shift;
use crate::alphabet::utf8::is_continuation;
use crate::engine::Recognizer;
use crate::layout::SHIFT_QUIT;

/// A pattern with one counted class, such as `\w{3,16}`: the DFA of `\w*`, and a test of the
/// length.
pub struct Counted {
    /// The DFA that does not count. If it has read a haystack, each byte of that is a unit.
    pub shift: Shift,
    /// The least and the greatest length, in units.
    pub lengths: [usize; 2],
    /// If units are characters, `shift` quits beyond ASCII, and this is the one that goes on.
    pub if_wide: Option<Shift>,
}

impl Counted {
    /// The verdict on the whole of `haystack`.
    #[inline(always)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        let [min, max] = self.lengths;
        if haystack.len() / 4 > max {
            return 0;
        }
        let (verdict, length) =
            match (self.shift.read(self.shift.start as u32, haystack), &self.if_wide) {
                (SHIFT_QUIT, Some(wide)) => (wide.verdict(haystack), character_count(haystack)),
                (state, _) => (self.shift.verdict_in(state, haystack), haystack.len()),
            };
        verdict & (length.wrapping_sub(min) <= max - min) as u32
    }
}

impl Recognizer for Counted {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}

#[inline(never)]
const fn character_count(mut text: &[u8]) -> usize {
    let mut count = 0;
    while let [byte, rest @ ..] = text {
        (count, text) = (count + !is_continuation(*byte) as usize, rest);
    }
    count
}
