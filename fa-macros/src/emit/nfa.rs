//! An NFA as data, and the simulations that run it. A module has one NFA.

use fa_automata::Error;
use fa_automata::stages::{Alphabet, Nfa, State, live_contexts};
use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::tokens::{bytes, ident, number, words};
use crate::plan::fallback::Storage;
use crate::plan::numbering::index_in;

/// Words of masks, past which a simulation takes its steps one by one.
const MOST_SHIFT_WORDS: usize = 4096;

impl Module<'_> {
    fn nfa(&mut self, nfa: &Nfa) {
        if !self.lacks("NFA") {
            return;
        }
        let alphabet = &self.compiler.pipeline.alphabet;
        let (mut sets, mut looks) = (Vec::new(), Vec::new());
        let mut rows = vec![None; alphabet.sets().len()];
        let encode = |state: &State| {
            let (kind, operand, next) = match *state {
                State::Step(set, next) => match alphabet.sets()[set.index()].as_slice() {
                    [only] => (0, only.index(), next.0),
                    classes => {
                        let row = rows[set.index()].get_or_insert_with(|| {
                            let row = sets.len();
                            sets.resize(row + alphabet.class_count().div_ceil(8), 0);
                            classes
                                .iter()
                                .for_each(|c| sets[row + c.index() / 8] |= 1 << (c.0 % 8));
                            row
                        });
                        (1, *row, next.0)
                    }
                },
                State::Split(first, second) => (2, first.index(), second.0),
                State::Look(look, next) => (3, index_in(&mut looks, &look.0), next.0),
                State::Save(slot, next) => (4, slot, next.0),
                State::Accept(pattern) => {
                    let lazy_rule = nfa.rules.get(pattern.index()).filter(|rule| rule.lazy);
                    (5, pattern.index() + 1, lazy_rule.map_or(0, |rule| rule.end.0))
                }
                State::Fail => (6, 0, 0),
            };
            kind | (operand as u64) << 3 | u64::from(next) << 32
        };
        let states = words(&nfa.states.iter().map(encode).collect::<Vec<_>>());
        let (before, after) = (&alphabet.before, &alphabet.after);
        let pairs =
            before.of_class.iter().zip(&after.of_class).chain([(&before.edge, &after.edge)]);
        let contexts: Vec<u8> =
            pairs.map(|(&behind, &ahead)| behind as u8 | (ahead as u8) << 4).collect();
        let (classes, sets, contexts, start) =
            (self.classes(), bytes(&sets), bytes(&contexts), number(nfa.start.index()));
        self.add(quote! {
            const NFA: &Nfa = &Nfa {
                alphabet: ALPHABET,
                classes: #classes,
                states: #states,
                sets: #sets,
                contexts: #contexts,
                looks: &[#(#looks),*],
                start: #start,
            };
        });
    }

    /// Adds the constant `PIKE`, which simulates `nfa` with ordered threads.
    pub(super) fn pike(&mut self, nfa: &Nfa, longest: bool) -> Result<Storage, Error> {
        let storage = Storage::of(nfa, &self.compiler.pipeline.alphabet)?;
        if self.lacks("PIKE") {
            self.nfa(nfa);
            let [states, width, depth] = [storage.states, storage.width, storage.depth].map(number);
            self.add(quote! {
                const PIKE: &Pike<#states, #width, #depth> = &Pike { nfa: NFA, longest: #longest };
            });
        }
        Ok(storage)
    }

    /// Adds the constant `name`, which simulates `nfa` with a bit vector, and returns its type.
    pub(super) fn bits(&mut self, name: &str, nfa: &Nfa, searches: bool) -> TokenStream {
        self.nfa(nfa);
        let alphabet = &self.compiler.pipeline.alphabet;
        let [silent, shifts, jumps] = masks(nfa, alphabet).map(|mask| words(&mask));
        let live = live_contexts(nfa, alphabet, !searches);
        let can_start = alphabet
            .before
            .of_class
            .iter()
            .any(|&behind| live[nfa.start.index()] >> behind as u8 & 1 == 1);
        let hopeful = if searches && can_start { u8::MAX } else { 0 };
        let (name, width, live) =
            (ident(name), number(nfa.states.len().div_ceil(64)), bytes(&live));
        self.add(quote! {
            const #name: &Bits<#width> = &Bits {
                nfa: NFA,
                silent: #silent,
                shifts: #shifts,
                jumps: #jumps,
                live: #live,
                searches: #searches,
                hopeful: #hopeful,
            };
        });
        quote!(Bits<#width>)
    }
}

/// The silent states, the steps to the next lower state by class, and the other steps.
fn masks(nfa: &Nfa, alphabet: &Alphabet) -> [Vec<u64>; 3] {
    let width = nfa.states.len().div_ceil(64);
    let shift_words =
        Some(width * alphabet.class_count()).filter(|&words| words <= MOST_SHIFT_WORDS);
    let [mut silent, mut shifts, mut jumps] =
        [width, shift_words.unwrap_or(0), width].map(|words| vec![0; words]);
    for (id, state) in nfa.states.iter().enumerate() {
        let (word, bit) = (id / 64, 1 << (id % 64));
        match state {
            State::Step(set, next) if next.index() + 1 == id && shift_words.is_some() => {
                alphabet.sets()[set.index()]
                    .iter()
                    .for_each(|class| shifts[class.index() * width + word] |= bit);
            }
            State::Step(..) => jumps[word] |= bit,
            State::Split(..) | State::Look(..) | State::Save(..) => silent[word] |= bit,
            State::Accept(_) | State::Fail => {}
        }
    }
    [silent, shifts, jumps]
}
