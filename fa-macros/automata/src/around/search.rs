//! The NFA that finds the matches of patterns with look-around inside a longer haystack.
//!
//! A match can end while its thread still owes something. The thread then notes the end in slot 1,
//! and reads on until its obligation is met. So the NFA accepts later than the match ends.

use super::effort::Effort;
use super::formula::Formula;
use super::needs::reach;
use super::product::{Product, Thread, with_product};
use super::step::{Past, Site, looks};
use crate::alphabet::classes::Alphabet;
use crate::alphabet::look::{Context, Look, representatives};
use crate::collect::IntoVec;
use crate::error::Error;
use crate::ids::{ClassId, NfaId, PatternId};
use crate::intern::Interner;
use crate::limits::OverBudget;
use crate::nfa::states::{Nfa, Preference, State};
use crate::nfa::tidy::{leads_to_match, tidy};
use crate::sorted::sort_by_key;
use crate::syntax::tree::Tree;

/// The most cells in the table of a [`Tracker`].
const MOST_CELLS: usize = 500_000;

/// Where a match can start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Starts {
    /// Only at the haystack's start.
    AtEdge,
    /// Where the caller says, as a lexer does.
    Given,
    /// Anywhere.
    Anywhere,
}

impl Starts {
    /// That of a search, given whether every match starts at the haystack's start, and whether it
    /// ends at its end. `None` if both hold: a match is then a full match.
    pub fn of(anchors: (bool, bool)) -> Option<Self> {
        match anchors {
            (true, true) => None,
            (true, false) => Some(Self::AtEdge),
            (false, _) => Some(Self::Anywhere),
        }
    }
}

/// A DFA over classes whose state is all that a new match can see of the text before it. State 0 is
/// that of the haystack's start.
#[derive(Clone, Debug)]
pub struct Tracker {
    /// The target of each state on each class, row after row.
    pub targets: Vec<u32>,
    /// After so many units, it does not matter in which state it began.
    pub reach: Option<usize>,
}

/// The ways into the NFA, for one state of the [`Tracker`].
#[derive(Clone, Copy, Debug)]
pub struct Entrance {
    /// The context behind, as far as the patterns care.
    pub before: Context,
    /// For a match that starts here.
    pub attempt: NfaId,
    /// For one that starts here or later. It notes that start in slot 0.
    pub unanchored: NfaId,
}

/// A state past the end of a match, whose obligation is still open.
#[derive(Clone, Copy, Debug)]
pub struct OpenObligation {
    /// The state.
    pub state: NfaId,
    /// The state for the opposite obligation: whatever text follows, exactly one of the two
    /// matches.
    pub opposite: NfaId,
    /// The state that it comes to once its obligation is met.
    pub met: NfaId,
}

/// Patterns with look-around, ready to be searched for.
#[derive(Clone, Debug)]
pub struct Searching {
    /// From its start, a run that begins at the haystack's start finds any match.
    pub nfa: Nfa,
    /// Where a match can start.
    pub starts: Starts,
    /// What picks the entrance.
    pub tracker: Tracker,
    /// One for each state of the tracker.
    pub entrances: Vec<Entrance>,
    /// The states with an open obligation, in order.
    pub open: Vec<OpenObligation>,
    /// Whether an attempt can read any distance.
    pub loops: bool,
    /// Where the longest match wins: pairs of a pattern, and an earlier one that can end at the
    /// same place.
    pub ties: Vec<(PatternId, PatternId)>,
}

/// Patterns of which the first that matches wins, or with [`Preference::Longest`], the one with the
/// longest match. An earlier such list wins over a later one.
pub(crate) type Rank<'t> = (&'t [(PatternId, &'t Tree)], Preference);

pub(crate) fn searching(
    ranks: &[Rank<'_>],
    starts: Starts,
    alphabet: &mut Alphabet,
    effort: &mut Effort,
) -> Result<Searching, Error> {
    let lists = ranks.iter().map(|rank| rank.0).into_vec();
    let searching = with_product(&lists, alphabet, effort, |product, entries| {
        let (tracker, pasts) = product.track(entries, starts)?;
        let mut beginnings = Vec::new();
        for &(before, past) in &pasts {
            for &state in entries {
                beginnings.push((
                    before,
                    product.state(Thread { state, past, obligation: Formula::TRUE })?,
                ));
            }
        }
        product.expand_all()?;
        let is_longest = ranks.iter().map(|rank| rank.1 == Preference::Longest).cycle();
        let mut longest = beginnings
            .iter_mut()
            .zip(is_longest)
            .filter_map(|(one, is)| is.then_some(one))
            .into_vec();
        let ties = product.prefer_longest(&mut longest)?;
        let open = product.settle_obligations()?;

        let attempt =
            |own: &[(Context, NfaId)]| product.nfa.fork(&own.iter().map(|one| one.1).into_vec());
        let attempts = beginnings.chunks(entries.len()).map(attempt).into_vec();
        product.nfa.start = attempts[0];
        let loops = tidy(&product.nfa, &mut attempts.clone()).has_cycle();
        let searches = product.unanchored_entries(&attempts, &tracker, starts)?;
        product.nfa.start = product.nfa.push(State::Look(Look::START, searches[0]));

        let mut roots = attempts
            .iter()
            .zip(searches)
            .flat_map(|(&attempt, unanchored)| [attempt, unanchored])
            .into_vec();
        roots.extend(open.iter().flat_map(|one| [one.state, one.opposite, one.met]));
        let nfa = tidy(&product.nfa, &mut roots);
        let (ways_in, open) = roots.split_at(2 * pasts.len());
        let entrance = |(&(before, _), ways): (_, &[NfaId])| Entrance {
            before,
            attempt: ways[0],
            unanchored: ways[1],
        };
        let entrances = pasts.iter().zip(ways_in.chunks(2)).map(entrance).into_vec();
        let mut open = open
            .chunks(3)
            .map(|row| OpenObligation { state: row[0], opposite: row[1], met: row[2] })
            .into_vec();
        sort_by_key(&mut open, &|one| one.state.0);
        Ok(Searching { nfa, starts, tracker, entrances, open, loops, ties })
    })?;
    effort.note(searching.tracker.targets.len(), MOST_CELLS);
    Ok(searching)
}

impl Product<'_> {
    /// The tracker for threads that begin at `entries`, and the context and past of each of its
    /// states.
    fn track(
        &mut self,
        entries: &[NfaId],
        starts: Starts,
    ) -> Result<(Tracker, Vec<(Context, Past)>), OverBudget> {
        let stepper = &mut self.stepper;
        let (alphabet, needs) = (stepper.alphabet, stepper.needs(entries, Formula::TRUE));
        let contexts = representatives(&looks(stepper.nfa.states.iter()));
        let first = (contexts[alphabet.before.edge as usize], stepper.blank(alphabet.before.edge));
        let (mut states, mut numbers, mut targets) = (vec![first], Interner::default(), Vec::new());
        numbers.intern(&[first.0 as u32, first.1.0]);
        while starts != Starts::AtEdge && targets.len() < states.len() * alphabet.class_count() {
            let (row, class) =
                (targets.len() / alphabet.class_count(), targets.len() % alphabet.class_count());
            let letter = stepper.letters[class];
            if letter.index() < class {
                targets.push(targets[targets.len() - class + letter.index()]);
                continue;
            }
            let next = (
                contexts[alphabet.before.of_class[class] as usize],
                stepper.past_after(states[row].1, letter, &needs)?,
            );
            let number = numbers.intern(&[next.0 as u32, next.1.0]);
            states.extend((number == states.len()).then_some(next));
            targets.push(number as u32);
            if states.len() * alphabet.class_count() > MOST_CELLS {
                return Err(OverBudget);
            }
        }
        let bodies =
            needs.iter().map(|around| reach(&stepper.marks.bodies[around.index()].around.body));
        // An assertion sees one unit further.
        let further = usize::from(stepper.sees_context());
        let reach = bodies.max().unwrap_or(0).saturating_add(further).max(1);
        Ok((Tracker { targets, reach: Some(reach).filter(|&reach| reach != usize::MAX) }, states))
    }

    /// Leads each finish on to a match, through the states in which its obligation is open.
    fn settle_obligations(&mut self) -> Result<Vec<OpenObligation>, OverBudget> {
        let mut obligations = Obligations::default();
        for (id, thread) in self.finishes.clone() {
            self.nfa.states[id.index()] = State::Save(1, obligations.state(self, thread)?);
        }
        let (classes, mut open): (Vec<ClassId>, Vec<OpenObligation>) =
            (self.stepper.alphabet.classes().into_vec(), Vec::new());
        while let Some(&(id, thread)) = obligations.states.get(open.len()) {
            let Thread { state: met, past, obligation } = thread;
            let mut ways = self.steps(&classes, |product, class| {
                let obligation = product
                    .stepper
                    .obligation_after(obligation, Site { past, class: Some(class) })?;
                let needs = product.stepper.needs(&[], obligation);
                let past = product.stepper.past_after(past, class, &needs)?;
                (obligation != Formula::FALSE)
                    .then(|| obligations.state(product, Thread { past, obligation, ..thread }))
                    .transpose()
            })?;
            if self.stepper.obligation_after(obligation, Site { past, class: None })?
                == Formula::TRUE
            {
                ways.push(self.nfa.push(State::Look(Look::END, met)));
            }
            self.nfa.redirect(id, &ways);
            let obligation = self.stepper.formulas.not(obligation)?;
            open.push(OpenObligation {
                state: id,
                opposite: obligations.state(self, Thread { obligation, ..thread })?,
                met,
            });
        }
        // An obligation such as that of `(?=(?s).*$)` is met whatever follows.
        let leads = leads_to_match(&self.nfa);
        for one in open.iter().filter(|one| !leads[one.opposite.index()]) {
            self.nfa.redirect(one.state, &[one.met]);
        }
        open.retain(|one| leads[one.state.index()] && leads[one.opposite.index()]);
        Ok(open)
    }

    /// For each state of `tracker`, one that makes its attempt, and else waits for a later start.
    fn unanchored_entries(
        &mut self,
        attempts: &[NfaId],
        tracker: &Tracker,
        starts: Starts,
    ) -> Result<Vec<NfaId>, OverBudget> {
        let searches =
            attempts.iter().map(|_| self.placeholder()).collect::<Result<Vec<_>, _>>()?;
        let alphabet = self.stepper.alphabet;
        for (index, &attempt) in attempts.iter().enumerate() {
            let mut ways = vec![self.nfa.push(State::Save(0, attempt))];
            if starts == Starts::Anywhere {
                let row = tracker.targets[index * alphabet.class_count()..].iter();
                let edges = alphabet.classes().zip(row.map(|&target| searches[target as usize]));
                ways.extend(self.joined(&edges.into_vec())?);
            }
            self.nfa.redirect(searches[index], &ways);
        }
        Ok(searches)
    }
}

/// The states past the end of a match. The thread of each is in an accepting state.
#[derive(Default)]
struct Obligations {
    numbers: Interner,
    states: Vec<(NfaId, Thread)>,
}

impl Obligations {
    fn state(&mut self, product: &mut Product<'_>, thread: Thread) -> Result<NfaId, OverBudget> {
        if thread.obligation == Formula::TRUE {
            return Ok(thread.state);
        }
        let number = self.numbers.intern(&[thread.state.0, thread.past.0, thread.obligation.0]);
        if number == self.states.len() {
            self.states.push((product.placeholder()?, thread));
        }
        Ok(self.states[number].0)
    }
}
