//! Runs the NFA that searches for look-around directly, and compares it with a backtracker.

use std::ops::Range;

use fa_automata::stages::{
    Alphabet, ClassId, Encoding, NfaId, Pipeline, Preference, Searching, Starts, State,
};
use fa_automata::{Expr, Mode};

use super::backtrack::Backtracker;
use super::random::has_empty_loop;

/// Both sides recurse for each state and unit.
const LARGEST_PATTERN: u64 = 100;
const LONGEST_TEXT: usize = 30;

pub struct AroundMachine {
    pattern: String,
    alphabet: Alphabet,
    searching: Searching,
    oracle: Backtracker,
}

impl AroundMachine {
    /// `None` if the pattern has no look-around, is refused or is big, or if the oracle cannot
    /// judge it.
    pub fn new(pattern: &str) -> Option<Self> {
        let tree = Expr::parse(pattern, Mode::Text).ok()?.tree().clone();
        if !tree.facts().arounds || tree.facts().size > LARGEST_PATTERN || has_empty_loop(&tree) {
            return None;
        }
        let mut pipeline = Pipeline::new(&[tree], Mode::Text).ok()?;
        let searching =
            pipeline.searching(Preference::First, &[Preference::First], Starts::Anywhere).ok()?;
        let oracle = Backtracker::new(pattern, Mode::Text);
        Some(Self { pattern: pattern.into(), alphabet: pipeline.alphabet, searching, oracle })
    }

    /// Searches from each position of `text`, by the entrance that the tracker picks.
    pub fn compare(&self, text: &str) {
        let text = &text[..text.floor_char_boundary(LONGEST_TEXT)];
        let units: Vec<(usize, u32)> = match self.alphabet.encoding {
            Encoding::Chars => text.char_indices().map(|(at, c)| (at, c.into())).collect(),
            _ => text.bytes().map(u32::from).enumerate().collect(),
        };
        let classes = Vec::from_iter(units.iter().map(|unit| self.alphabet.class_of(unit.1)));
        let offset = |index: usize| units.get(index).map_or(text.len(), |unit| unit.0);
        let mut tracked = 0;
        for from in 0..=classes.len() {
            let mut tried = vec![false; self.searching.nfa.states.len() * (classes.len() + 1)];
            let found =
                self.path(self.searching.entrances[tracked].unanchored, &classes, from, &mut tried);
            let expected = self
                .oracle
                .captures_at(text.as_bytes(), offset(from))
                .and_then(|groups| groups[0].clone());
            let found = found.map(|span| offset(span.start)..offset(span.end));
            assert!(
                self.oracle.gave_up() || found == expected,
                "{:?} on {text:?} from unit {from}: {found:?}",
                self.pattern
            );
            if let Some(class) = classes.get(from) {
                tracked = self.searching.tracker.targets
                    [tracked * self.alphabet.class_count() + class.index()]
                    as usize;
            }
        }
    }

    /// The ends that the preferred path from `state` at `at` notes.
    fn path(
        &self,
        state: NfaId,
        classes: &[ClassId],
        at: usize,
        tried: &mut [bool],
    ) -> Option<Range<usize>> {
        if std::mem::replace(&mut tried[state.index() * (classes.len() + 1) + at], true) {
            return None;
        }
        let Alphabet { before, after, .. } = &self.alphabet;
        let behind =
            classes[..at].last().map_or(before.edge, |class| before.of_class[class.index()]);
        let ahead = classes.get(at).map_or(after.edge, |class| after.of_class[class.index()]);
        let mut onward = |next, at| self.path(next, classes, at, tried);
        match self.searching.nfa.states[state.index()] {
            State::Step(set, next)
                if self.alphabet.sets()[set.index()].contains(classes.get(at)?) =>
            {
                onward(next, at + 1)
            }
            State::Split(first, second) => onward(first, at).or_else(|| onward(second, at)),
            State::Look(look, next) if look.holds(behind, ahead) => onward(next, at),
            State::Save(0, next) => Some(at..onward(next, at)?.end),
            State::Save(1, next) => onward(next, at).map(|_| at..at),
            State::Save(_, next) => onward(next, at),
            State::Accept(_) => Some(at..at),
            _ => None,
        }
    }
}
