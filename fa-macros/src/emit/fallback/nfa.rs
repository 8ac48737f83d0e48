//! An NFA as data, and the simulations that run it. A module has one NFA.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use fa_automata::Error;
use fa_automata::stages::{Alphabet, Nfa, Preference, State, live_contexts};
use quote::quote;

use crate::emit::Module;
use crate::emit::tokens::{Typed, bytes, ident, number, words};
use crate::layout::opcode;
use crate::plan::Extent;
use crate::plan::fallback::storage::Storage;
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
            let (code, operand, next) = match *state {
                State::Step(set, next) => match alphabet.sets()[set.index()].as_slice() {
                    [only] => (opcode::CLASS, only.index(), next.0),
                    classes => {
                        let row = rows[set.index()].get_or_insert_with(|| {
                            let row = sets.len();
                            sets.resize(row + alphabet.class_count().div_ceil(8), 0);
                            classes
                                .iter()
                                .for_each(|c| sets[row + c.index() / 8] |= 1 << (c.0 % 8));
                            row
                        });
                        (opcode::SET, *row, next.0)
                    }
                },
                State::Split(first, second) => (opcode::SPLIT, first.index(), second.0),
                State::Look(look, next) => (opcode::LOOK, index_in(&mut looks, &look.0), next.0),
                State::Save(slot, next) => (opcode::SAVE, slot, next.0),
                State::Accept(pattern) => {
                    let lazy_rule = nfa.rules.get(pattern.index()).filter(|rule| rule.lazy);
                    (opcode::ACCEPT, pattern.index() + 1, lazy_rule.map_or(0, |rule| rule.end.0))
                }
                State::Fail => (opcode::FAIL, 0, 0),
            };
            code | (operand as u64) << opcode::BITS | u64::from(next) << 32
        };
        let states: Vec<u64> = nfa.states.iter().map(encode).collect();
        let (before, after) = (&alphabet.before, &alphabet.after);
        let pairs =
            before.of_class.iter().zip(&after.of_class).chain([(&before.edge, &after.edge)]);
        let contexts: Vec<u8> =
            pairs.map(|(&behind, &ahead)| behind as u8 | (ahead as u8) << 4).collect();
        let fingerprint = BuildHasherDefault::<DefaultHasher>::new()
            .hash_one((&states, &sets, &contexts, &looks));
        let states = words(&states);
        let (classes, sets, contexts, start) =
            (self.classes(), bytes(&sets), bytes(&contexts), number(nfa.start.index()));
        self.add(quote! {
            const NFA: &Nfa = &Nfa {
                decoder: DECODER,
                classes: #classes,
                states: #states,
                sets: #sets,
                contexts: #contexts,
                looks: &[#(#looks),*],
                start: #start,
                fingerprint: #fingerprint,
            };
        });
    }

    /// Adds the constant `ORDERED`, which runs `nfa` with ordered threads, behind the cache if
    /// there is one.
    pub(in crate::emit) fn ordered(
        &mut self,
        nfa: &Nfa,
        preference: Preference,
    ) -> Result<Storage, Error> {
        let storage = Storage::of(nfa, &self.compiler.pipeline.alphabet)?;
        self.ordered_in(storage, nfa, preference);
        Ok(storage)
    }

    /// As [`Self::ordered`], with the `storage` given.
    pub(in crate::emit) fn ordered_in(
        &mut self,
        storage: Storage,
        nfa: &Nfa,
        preference: Preference,
    ) {
        let longest = preference == Preference::Longest;
        if self.lacks("PIKE") {
            self.nfa(nfa);
            let [states, width, depth] = [storage.states, storage.width, storage.depth].map(number);
            let ty = quote!(Pike<#states, #width, #depth>);
            self.add(quote!(const PIKE: &#ty = &Pike { nfa: NFA, longest: #longest };));
            let Typed { ty, value } = self.behind_cache(Typed { ty, value: quote!(PIKE) });
            self.add(quote!(pub type Ordered = #ty; const ORDERED: &Ordered = #value;));
        }
    }

    /// Adds `PIKE` for the careful searches that keep an iteration linear, unless it would need too
    /// much stack. Says whether it has.
    pub(in crate::emit) fn careful(&mut self, nfa: &Nfa, preference: Preference) -> bool {
        let fits = Storage::of(nfa, &self.compiler.pipeline.alphabet)
            .is_ok_and(|storage| storage.is_roomy);
        fits && self.ordered(nfa, preference).is_ok()
    }

    /// As [`Self::bits`], behind the cache if there is one.
    pub(in crate::emit) fn unordered(
        &mut self,
        name: &'static str,
        nfa: &Nfa,
        extent: Extent,
    ) -> Typed {
        let bits = self.bits(name, nfa, extent);
        self.behind_cache(bits)
    }

    fn behind_cache(&self, Typed { ty, value }: Typed) -> Typed {
        if self.compiler.caches() {
            Typed { ty: quote!(Lazy<#ty>), value: quote!((&Lazy(#value))) }
        } else {
            Typed { ty, value }
        }
    }

    /// Adds the constant `name`, which simulates `nfa` with a bit vector, and returns it.
    pub(in crate::emit) fn bits(&mut self, name: &'static str, nfa: &Nfa, extent: Extent) -> Typed {
        let (constant, width) = (ident(name), number(nfa.states.len().div_ceil(64)));
        let typed = Typed { ty: quote!(Bits<#width>), value: quote!(#constant) };
        if !self.lacks(name) {
            return typed;
        }
        let searches = extent == Extent::Anywhere;
        self.nfa(nfa);
        let alphabet = &self.compiler.pipeline.alphabet;
        let [silent, shifts, jumps] = masks(nfa, alphabet).map(|mask| words(&mask));
        let live = live_contexts(nfa, alphabet, !searches);
        let can_start = alphabet
            .before
            .of_class
            .iter()
            .any(|&behind| live[nfa.start.index()] >> behind as u8 & 1 == 1);
        let start_contexts = if searches && can_start { u8::MAX } else { 0 };
        let live = bytes(&live);
        self.add(quote! {
            const #constant: &Bits<#width> = &Bits {
                nfa: NFA,
                silent: #silent,
                shifts: #shifts,
                jumps: #jumps,
                live: #live,
                searches: #searches,
                start_contexts: #start_contexts,
            };
        });
        typed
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
