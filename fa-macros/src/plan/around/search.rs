//! The parts of a search for patterns with look-around.

use fa_automata::stages::{GroupLayout, Searching, Starts};

use super::attempt::AttemptCode;
use super::scanner::AroundScanner;
use crate::plan::captures::choice::CapturePlan;
use crate::plan::{Compiler, Extent};

/// An NFA with no loop and no more states than this cannot read far.
const SHORT_NFA: usize = 256;

pub struct AroundPlan<'s> {
    pub searching: &'s Searching,
    pub scanner: Option<AroundScanner>,
    /// Without it, attempts run the NFA.
    pub attempt: Option<AttemptCode>,
}

/// How the groups of such a pattern are found.
pub struct AroundGroups<'g> {
    pub layout: &'g GroupLayout,
    /// For a match of all the haystack.
    pub whole: CapturePlan,
    /// For any other.
    pub attempt: Option<AttemptCode>,
}

impl<'s> AroundPlan<'s> {
    pub fn new(compiler: &Compiler, searching: &'s Searching) -> Self {
        let scans = compiler.accelerates() && searching.starts == Starts::Anywhere;
        Self {
            searching,
            scanner: scans.then(|| AroundScanner::choose(compiler)).flatten(),
            attempt: AttemptCode::new(compiler, searching, &GroupLayout::whole()),
        }
    }

    pub fn groups<'g>(&self, compiler: &Compiler, layout: &'g GroupLayout) -> AroundGroups<'g> {
        let whole = CapturePlan::new(compiler, &compiler.pipeline.nfa(), layout, Extent::Whole);
        let may_fit = self.attempt.is_some() && !matches!(whole, CapturePlan::Offsets);
        AroundGroups {
            layout,
            whole,
            attempt: may_fit.then(|| AttemptCode::new(compiler, self.searching, layout)).flatten(),
        }
    }

    /// Whether attempts can cost so much that a sweep has to stand by.
    pub fn reads_far(&self) -> bool {
        self.searching.loops
            || self.searching.nfa.states.len() > SHORT_NFA
            || self.attempt.is_none()
    }

    /// A phrase for the generated docs.
    pub fn describe(&self, compiler: &Compiler) -> String {
        let scanner = if self.scanner.is_some() { "a vector scan, then " } else { "" };
        format!("{scanner}{}", describe(self.attempt.as_ref(), compiler))
    }
}

impl AroundGroups<'_> {
    /// A phrase for the generated docs.
    pub fn describe(&self, compiler: &Compiler) -> &'static str {
        match self.whole {
            CapturePlan::Offsets => self.whole.describe(compiler),
            _ => describe(self.attempt.as_ref(), compiler),
        }
    }
}

fn describe(attempt: Option<&AttemptCode>, compiler: &Compiler) -> &'static str {
    if attempt.is_some() { "a tagged DFA, in one pass" } else { compiler.fallback() }
}
