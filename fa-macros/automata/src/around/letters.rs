//! Groups the classes that no look-around tells apart, so that a formula is stepped once for each
//! group.

use crate::alphabet::classes::Alphabet;
use crate::collect::IntoVec;
use crate::ids::{ClassId, NfaId};
use crate::intern::Interner;
use crate::nfa::marks::Marks;
use crate::nfa::states::{Nfa, State};
use crate::sorted::sort;

/// For each class, the first one that has the same contexts and is in the same sets of the bodies.
pub(super) fn first_alike(nfa: &Nfa, marks: &Marks, alphabet: &Alphabet) -> Vec<ClassId> {
    let set_of = |(id, state): (usize, &State)| match state {
        State::Step(set, _) if marks.of(NfaId::new(id)).within.is_some() => Some(set.0),
        _ => None,
    };
    let contexts = alphabet.before.of_class.iter().zip(&alphabet.after.of_class);
    let mut traits = contexts.map(|(&before, &after)| vec![before as u32, after as u32]).into_vec();
    let mut sets = nfa.states.iter().enumerate().filter_map(set_of).into_vec();
    sort(&mut sets);
    sets.dedup();
    for set in sets {
        alphabet.sets()[set as usize].iter().for_each(|class| traits[class.index()].push(set));
    }
    let (mut groups, mut firsts) = (Interner::default(), Vec::new());
    let first = |(class, traits): (ClassId, &Vec<u32>)| {
        let group = groups.intern(traits);
        firsts.extend((group == firsts.len()).then_some(class));
        firsts[group]
    };
    alphabet.classes().zip(&traits).map(first).into_vec()
}
