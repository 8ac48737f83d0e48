//! What one letter makes of a thread's obligation and of its past.

use std::rc::Rc;

use super::formula::{Atom, Formula, Formulas, Memo};
use super::letters::first_alike;
use super::needs::{family, needs};
use super::shortcuts::Shortcuts;
use crate::alphabet::classes::Alphabet;
use crate::alphabet::look::{Context, Look, PerContext, representatives};
use crate::collect::IntoVec;
use crate::ids::{AroundId, ClassId, NfaId};
use crate::intern::Interner;
use crate::limits::OverBudget;
use crate::nfa::marks::{Marks, Role};
use crate::nfa::states::{Nfa, State};

/// All that the look-arounds can still see of the text so far. It is the number of a list: the
/// context behind, and then each look-behind whose body is under way, with the formula of its
/// states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Past(pub(super) u32);

/// A position: what lies before it, and the class after it unless the haystack ends.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) past: Past,
    pub(super) class: Option<ClassId>,
}

/// What the body of a look-behind is to do at a site. Other bodies may do either.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    Read,
    End,
}

pub(super) struct Stepper<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) marks: &'a Marks,
    pub(super) alphabet: &'a Alphabet,
    pub(super) formulas: Formulas,
    /// For each class, one that is the same to every formula.
    pub(super) letters: Vec<ClassId>,
    /// For each context, the one that the assertions in the bodies take it for.
    contexts: PerContext<Context>,
    shortcuts: Shortcuts,
    needs_of_states: Vec<Vec<AroundId>>,
    needs_of_formulas: Vec<Rc<[AroundId]>>,
    pasts: Interner,
    stepped: Memo,
    followed: Memo,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(
        nfa: &'a Nfa,
        marks: &'a Marks,
        alphabet: &'a Alphabet,
    ) -> Result<Self, OverBudget> {
        let in_bodies =
            nfa.states.iter().zip(&marks.of_states).filter(|(_, mark)| mark.within.is_some());
        let contexts = representatives(&looks(in_bodies.map(|(state, _)| state)));
        let (formulas, pasts, stepped, followed) = Default::default();
        let (letters, needs_of_states) = (first_alike(nfa, marks, alphabet), needs(nfa, marks)?);
        let needs_of_formulas = vec![Rc::from([]); 2];
        Ok(Self {
            nfa,
            marks,
            alphabet,
            formulas,
            letters,
            contexts,
            shortcuts: Shortcuts::new(nfa, marks),
            needs_of_states,
            needs_of_formulas,
            pasts,
            stepped,
            followed,
        })
    }

    /// The past of a position with `before` behind it, at which no look-behind is under way.
    pub(super) fn blank(&mut self, before: Context) -> Past {
        Past(self.pasts.intern(&[self.contexts[before as usize] as u32]) as u32)
    }

    /// Whether some body can tell the contexts behind apart.
    pub(super) fn sees_context(&self) -> bool {
        self.contexts != [Context::Other; Context::ALL.len()]
    }

    /// What a thread owes for passing the test of `around`.
    pub(super) fn test(&mut self, around: AroundId) -> Result<Formula, OverBudget> {
        let matches = self.formulas.atom(Atom { around, ladder: Atom::WHOLE, state: Atom::WHOLE });
        self.signed(around, matches)
    }

    /// That a path leads from `state` to the end of the body of `around`.
    pub(super) fn reaches_end(&mut self, around: AroundId, state: NfaId) -> Formula {
        let (mark, around) = (self.marks.of(state), self.deciding(around, state));
        if mark.within == Some(around)
            && self.shortcuts.surely_ends(state)
            && !self.is_behind(around)
        {
            return Formula::TRUE;
        }
        // An atomic group inside the body takes all the rounds that it can, so there more is not
        // better.
        let ladder = mark.ladder.filter(|_| mark.within == Some(around)).unwrap_or(state);
        self.formulas.atom(Atom { around, ladder, state })
    }

    /// The look-behinds that a thread in `states` with `obligation` has to keep track of, in order.
    pub(super) fn needs(&mut self, states: &[NfaId], obligation: Formula) -> Vec<AroundId> {
        // The parts of a formula have lower numbers.
        while let Some(decision) = self.formulas.decisions.get(self.needs_of_formulas.len() - 2) {
            let mut all = match decision.atom {
                Atom { around, state: Atom::WHOLE, .. } if self.is_behind(around) => {
                    family(self.marks, around).into_vec()
                }
                Atom { around, state: Atom::WHOLE, .. } => {
                    self.needs_of_states[self.marks.bodies[around.index()].entry.index()].clone()
                }
                Atom { state, .. } => self.needs_of_states[state.index()].clone(),
            };
            for part in [decision.if_true, decision.if_false] {
                merge(&mut all, &self.needs_of_formulas[part.0 as usize]);
            }
            self.needs_of_formulas.push(all.into());
        }
        let mut all = self.needs_of_formulas[obligation.0 as usize].to_vec();
        states.iter().for_each(|state| merge(&mut all, &self.needs_of_states[state.index()]));
        all
    }

    /// `past` without what a thread in `states` with `obligation` does not need.
    pub(super) fn narrowed(&mut self, past: Past, states: &[NfaId], obligation: Formula) -> Past {
        if self.pasts.get(past.0 as usize).len() == 1 {
            return past;
        }
        let needs = self.needs(states, obligation);
        let (context, behinds) = self.pasts.get(past.0 as usize).split_at(1);
        let kept = behinds.chunks(2).filter(|pair| needs.contains(&AroundId(pair[0])));
        let list: Vec<u32> = context.iter().chain(kept.flatten()).copied().into_vec();
        Past(self.pasts.intern(&list) as u32)
    }

    /// The past after `class`, for the look-behinds in `needs`.
    pub(super) fn past_after(
        &mut self,
        past: Past,
        class: ClassId,
        needs: &[AroundId],
    ) -> Result<Past, OverBudget> {
        let mut list =
            vec![self.contexts[self.alphabet.before.of_class[class.index()] as usize] as u32];
        for &around in needs {
            let states = self.behind(around, Site { past, class: Some(class) }, Aim::Read)?;
            if states != Formula::FALSE {
                list.extend([around.0, states.0]);
            }
        }
        self.formulas.spend(needs.len())?;
        Ok(Past(self.pasts.intern(&list) as u32))
    }

    /// What is left of `obligation` after the class of `site`. At the haystack's end, that is true
    /// or false.
    pub(super) fn obligation_after(
        &mut self,
        obligation: Formula,
        site: Site,
    ) -> Result<Formula, OverBudget> {
        self.step(obligation, site, Aim::Read)
    }

    fn is_behind(&self, around: AroundId) -> bool {
        self.marks.bodies[around.index()].around.kind.is_behind()
    }

    /// The end of a look-behind has to be at one place, so nothing stands in for it.
    fn deciding(&self, around: AroundId, state: NfaId) -> AroundId {
        let inner = self.marks.of(state).within.filter(|_| !self.is_behind(around));
        inner.map_or(around, |inner| self.shortcuts.deciding(around, inner))
    }

    fn signed(&mut self, around: AroundId, matches: Formula) -> Result<Formula, OverBudget> {
        let is_negated = self.marks.bodies[around.index()].around.kind.is_negated();
        if is_negated { self.formulas.not(matches) } else { Ok(matches) }
    }

    /// Steps the states that the body of a look-behind is in, with a fresh start among them.
    fn behind(&mut self, around: AroundId, site: Site, aim: Aim) -> Result<Formula, OverBudget> {
        let pair =
            self.pasts.get(site.past.0 as usize)[1..].chunks(2).find(|pair| pair[0] == around.0);
        let under_way =
            self.step(pair.map_or(Formula::FALSE, |pair| Formula(pair[1])), site, aim)?;
        let fresh = self.follow(around, self.marks.bodies[around.index()].entry, site, aim)?;
        self.formulas.or(under_way, fresh)
    }

    /// On what condition, after `site`, the body of `around` matches at it.
    fn matches(&mut self, around: AroundId, site: Site) -> Result<Formula, OverBudget> {
        if self.is_behind(around) {
            return self.behind(around, site, Aim::End);
        }
        self.follow(around, self.marks.bodies[around.index()].entry, site, Aim::Read)
    }

    /// Replaces each atom of `formula` by what it comes to after `site`.
    fn step(&mut self, formula: Formula, site: Site, aim: Aim) -> Result<Formula, OverBudget> {
        let Some(decision) = self.formulas.decision(formula) else { return Ok(formula) };
        let place = match self.stepped.get(&[formula.0, site.past.0, site.letter(), aim as u32]) {
            Ok(known) => return Ok(known),
            Err(place) => place,
        };
        self.formulas.enter()?;
        let condition = match decision.atom {
            Atom { around, state: Atom::WHOLE, .. } => self.matches(around, site)?,
            Atom { around, state, .. } => self.follow(around, state, site, aim)?,
        };
        let mut branch = |formula, unless| {
            if condition == unless { Ok(unless) } else { self.step(formula, site, aim) }
        };
        let (yes, no) =
            (branch(decision.if_true, Formula::FALSE)?, branch(decision.if_false, Formula::TRUE)?);
        let result = self.formulas.choose(condition, yes, no)?;
        self.formulas.leave();
        Ok(self.stepped.set(place, result))
    }

    /// What [`Self::reaches_end`] comes to after `site`: through the ε-closure, and over the class.
    fn follow(
        &mut self,
        around: AroundId,
        id: NfaId,
        site: Site,
        aim: Aim,
    ) -> Result<Formula, OverBudget> {
        let around = self.deciding(around, id);
        let (role, state) = (self.marks.of(id).role, self.nfa.states[id.index()]);
        let (is_behind, aim) =
            if self.is_behind(around) { (true, aim) } else { (false, Aim::Read) };
        match (state, site.class) {
            _ if role == Role::End(around) => {
                return Ok(Formula::constant(!is_behind || aim == Aim::End));
            }
            (State::Step(set, next), Some(class))
                if aim == Aim::Read
                    && self.alphabet.sets()[set.index()].binary_search(&class).is_ok() =>
            {
                return Ok(self.reaches_end(around, next));
            }
            (State::Step(..) | State::Accept(_) | State::Fail, _) => return Ok(Formula::FALSE),
            _ => {}
        }
        let place =
            match self.followed.get(&[around.0, id.0, site.past.0, site.letter(), aim as u32]) {
                Ok(known) => return Ok(known),
                Err(place) => place,
            };
        self.formulas.enter()?;
        let (preferred, gate, next) = match (state, role) {
            (State::Split(first, second), Role::Choice(group)) if group != around => {
                let better = self.follow(group, first, site, Aim::Read)?;
                (self.follow(around, first, site, aim)?, self.formulas.not(better)?, second)
            }
            (State::Split(first, second), _) => {
                (self.follow(around, first, site, aim)?, Formula::TRUE, second)
            }
            (State::Look(_, next), Role::Test(inner)) => {
                let matches = self.matches(inner, site)?;
                (Formula::FALSE, self.signed(inner, matches)?, next)
            }
            (State::Look(look, next), _) => {
                (Formula::FALSE, Formula::constant(self.holds(look, site)), next)
            }
            (state, _) => (Formula::FALSE, Formula::TRUE, state.successors().next().unwrap_or(id)),
        };
        let onward =
            if gate == Formula::FALSE { gate } else { self.follow(around, next, site, aim)? };
        let onward = self.formulas.and(gate, onward)?;
        let result = self.formulas.or(preferred, onward)?;
        self.formulas.leave();
        Ok(self.followed.set(place, result))
    }

    fn holds(&self, look: Look, site: Site) -> bool {
        let (before, after) = (self.pasts.get(site.past.0 as usize)[0], &self.alphabet.after);
        look.holds(
            Context::ALL[before as usize],
            site.class.map_or(after.edge, |class| after.of_class[class.index()]),
        )
    }
}

impl Site {
    fn letter(self) -> u32 {
        self.class.map_or(u32::MAX, |class| class.0)
    }
}

/// The assertions of `states`, each once.
pub(super) fn looks<'s>(states: impl Iterator<Item = &'s State>) -> Vec<Look> {
    let mut looks = Vec::new();
    for state in states {
        match state {
            State::Look(look, _) if !looks.contains(look) => looks.push(*look),
            _ => {}
        }
    }
    looks
}

/// Both lists are sorted, and `all` stays so.
fn merge(all: &mut Vec<AroundId>, more: &[AroundId]) {
    for around in more {
        if let Err(place) = all.binary_search(around) {
            all.insert(place, *around);
        }
    }
}
