//! The longest match at a position, by the slowest engine of `regex-automata`.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

pub struct EndAt(PikeVM);

impl EndAt {
    /// Without `longest`, the end of the preferred match.
    pub fn new(pattern: &str, longest: bool) -> Self {
        let kind = if longest { MatchKind::All } else { MatchKind::LeftmostFirst };
        Self(PikeVM::builder().configure(PikeVM::config().match_kind(kind)).build(pattern).unwrap())
    }

    pub fn end(&self, haystack: &str, start: usize) -> Option<usize> {
        let input = Input::new(haystack).range(start..).anchored(Anchored::Yes);
        self.0.find(&mut self.0.create_cache(), input).map(|found| found.end())
    }
}

/// Every position in `text` between characters, with both ends.
pub fn boundaries(text: &str) -> impl Iterator<Item = usize> {
    (0..=text.len()).filter(|&at| text.is_char_boundary(at))
}
