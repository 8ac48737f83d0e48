//! Boolean formulas as reduced, ordered decision diagrams, so that equal formulas have equal
//! numbers.

use crate::ids::{AroundId, NfaId};
use crate::intern::Interner;
use crate::limits::OverBudget;

/// Calls that may enclose one another.
const DEEPEST: usize = 1_500;

/// That a path leads from `state` to the end of the body of `around`. In a look-behind, that end is
/// where the test will be.
///
/// The order of the fields is that of the diagrams. Of two atoms with one ladder, the lower implies
/// the higher.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Atom {
    pub(super) around: AroundId,
    pub(super) ladder: NfaId,
    pub(super) state: NfaId,
}

impl Atom {
    /// In place of a state: that the body matches here, ahead or behind.
    pub(super) const WHOLE: NfaId = NfaId(u32::MAX);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Formula(pub(super) u32);

impl Formula {
    pub(super) const FALSE: Self = Self(0);
    pub(super) const TRUE: Self = Self(1);

    pub(super) fn constant(value: bool) -> Self {
        Self(value.into())
    }
}

/// A formula by its first atom.
#[derive(Clone, Copy)]
pub(super) struct Decision {
    pub(super) atom: Atom,
    pub(super) if_true: Formula,
    pub(super) if_false: Formula,
}

/// The results of a function, by its arguments.
#[derive(Default)]
pub(super) struct Memo {
    arguments: Interner,
    results: Vec<Option<Formula>>,
}

impl Memo {
    /// The result, or else the place for it.
    pub(super) fn get(&mut self, arguments: &[u32]) -> Result<Formula, usize> {
        let place = self.arguments.intern(arguments);
        if place == self.results.len() {
            self.results.push(None);
        }
        self.results[place].ok_or(place)
    }

    pub(super) fn set(&mut self, place: usize, result: Formula) -> Formula {
        *self.results[place].insert(result)
    }
}

#[derive(Default)]
pub(super) struct Formulas {
    numbers: Interner,
    /// Those of the formulas from 2 on.
    pub(super) decisions: Vec<Decision>,
    choices: Memo,
    pub(super) work: usize,
    pub(super) most_work: usize,
    depth: usize,
}

impl Formulas {
    pub(super) fn spend(&mut self, work: usize) -> Result<(), OverBudget> {
        self.work += work;
        if self.work > self.most_work || self.depth > DEEPEST { Err(OverBudget) } else { Ok(()) }
    }

    /// Counts a call that may recurse, until [`Self::leave`].
    pub(super) fn enter(&mut self) -> Result<(), OverBudget> {
        self.depth += 1;
        self.spend(1)
    }

    pub(super) fn leave(&mut self) {
        self.depth -= 1;
    }

    /// `None` for a constant.
    pub(super) fn decision(&self, formula: Formula) -> Option<Decision> {
        if formula.0 < 2 { None } else { Some(self.decisions[formula.0 as usize - 2]) }
    }

    pub(super) fn atom(&mut self, atom: Atom) -> Formula {
        self.decide(Decision { atom, if_true: Formula::TRUE, if_false: Formula::FALSE })
    }

    pub(super) fn not(&mut self, formula: Formula) -> Result<Formula, OverBudget> {
        self.choose(formula, Formula::FALSE, Formula::TRUE)
    }

    pub(super) fn and(&mut self, left: Formula, right: Formula) -> Result<Formula, OverBudget> {
        self.choose(left, right, Formula::FALSE)
    }

    pub(super) fn or(&mut self, left: Formula, right: Formula) -> Result<Formula, OverBudget> {
        self.choose(left, Formula::TRUE, right)
    }

    /// `if condition { yes } else { no }`.
    pub(super) fn choose(
        &mut self,
        condition: Formula,
        yes: Formula,
        no: Formula,
    ) -> Result<Formula, OverBudget> {
        let Some(first) = self.decision(condition).filter(|_| yes != no) else {
            return Ok(if condition == Formula::TRUE { yes } else { no });
        };
        if (yes, no) == (Formula::TRUE, Formula::FALSE) {
            return Ok(condition);
        }
        let place = match self.choices.get(&[condition.0, yes.0, no.0]) {
            Ok(known) => return Ok(known),
            Err(place) => place,
        };
        self.enter()?;
        let earlier =
            |atom: Atom, other| self.decision(other).map_or(atom, |other| atom.min(other.atom));
        let atom = earlier(earlier(first.atom, yes), no);
        let [a, b, c] = [condition, yes, no].map(|formula| self.if_true(formula, atom));
        let if_true = self.choose(a, b, c)?;
        let [a, b, c] = [condition, yes, no].map(|formula| self.if_false(formula, atom));
        let if_false = self.choose(a, b, c)?;
        self.leave();
        let result = self.decide(Decision { atom, if_true, if_false });
        Ok(self.choices.set(place, result))
    }

    /// What `formula` comes to if `atom` holds, and with it the higher ones of its ladder.
    fn if_true(&self, mut formula: Formula, atom: Atom) -> Formula {
        let on_ladder =
            |first: &Decision| (first.atom.around, first.atom.ladder) == (atom.around, atom.ladder);
        while let Some(first) = self.decision(formula).filter(on_ladder) {
            formula = first.if_true;
        }
        formula
    }

    fn if_false(&self, formula: Formula, atom: Atom) -> Formula {
        self.decision(formula)
            .filter(|first| first.atom == atom)
            .map_or(formula, |first| first.if_false)
    }

    fn decide(&mut self, decision: Decision) -> Formula {
        let Decision { atom, if_true, if_false } = decision;
        if if_true == self.if_true(if_false, atom) {
            return if_false;
        }
        let number = self.numbers.intern(&[atom.around.0, atom.state.0, if_true.0, if_false.0]);
        if number == self.decisions.len() {
            self.decisions.push(decision);
        }
        Formula(number as u32 + 2)
    }
}
