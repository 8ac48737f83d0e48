//! The `const fn` that tests a whole haystack, and the same machine for streams.

use fa_automata::stages::{Dfa, Nfa};
use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::drivers::{bytewise, fixed};
use super::machine::{Machine, Reports, suits_match};
use super::tokens::{length, number};
use crate::plan::full::{BeyondAscii, Drivers, FullPlan};

/// A lower bound below this saves less than its branch costs.
const USEFUL_LEAST_LENGTH: usize = 16;

impl Module<'_> {
    /// Adds `full`, which gives a verdict, and with `streams`, `FULL_STREAM`.
    pub fn full(&mut self, plan: &FullPlan, nfa: &Nfa, streams: bool) {
        let (body, (kind, stream)) = match (&plan.dfa, &plan.drivers) {
            (None, _) => {
                let kind = self.bits("FULL_BITS", nfa, false);
                (quote!(FULL_BITS.verdict(haystack)), (kind, quote!(FULL_BITS)))
            }
            (Some(dfa), None) => self.bare(dfa),
            (Some(dfa), Some(drivers)) => self.tuned(dfa, drivers, streams),
        };
        let (min, max) = plan.bounds;
        let mut tests = Vec::from_iter(max.map(length).map(|max| quote!(haystack.len() > #max)));
        tests.extend(
            (min >= USEFUL_LEAST_LENGTH)
                .then(|| length(min))
                .map(|min| quote!(haystack.len() < #min)),
        );
        let bounds = (!tests.is_empty()).then(|| quote!(if #(#tests)||* { return 0; }));
        self.add(quote!(#[inline] pub const fn full(haystack: &[u8]) -> u32 { #bounds #body }));
        if streams {
            self.add(
                quote!(pub type FullStream = #kind; pub const FULL_STREAM: &FullStream = #stream;),
            );
        }
    }

    /// Adds the machine as a `match`. With `constant`, it is also the functions `next` and `at_end`.
    fn readable(&mut self, dfa: &Dfa, constant: bool) -> Machine {
        let verdict = |state| Reports::Pattern.of(dfa, dfa.output(state).at_end);
        let (mut next, mut at_end) = (self.transitions(dfa), Self::verdicts(dfa, verdict));
        if constant {
            self.add(quote! {
                #[inline] const fn next(state: u32, symbol: char) -> u32 { #next }
                #[inline] const fn at_end(state: u32) -> u32 { #at_end }
            });
            (next, at_end) = (quote!(next(state, symbol)), quote!(at_end(state)));
        }
        let bytes = self.reads_bytes();
        self.add(quote! {
            pub struct FullMachine;
            impl Machine for FullMachine {
                const BYTES: bool = #bytes;
                #[inline] fn next(&self, state: u32, symbol: char) -> u32 { #next }
                #[inline] fn at_end(&self, state: u32) -> u32 { #at_end }
            }
        });
        Machine { kind: quote!(FullMachine), value: quote!(FullMachine), stride: 1 }
    }

    /// Adds `FULL_TABLE`, and returns it with the call that runs it.
    fn full_table(&mut self, dfa: &Dfa) -> (Machine, TokenStream) {
        let Machine { kind, value, stride } = self.table(dfa, &[], Reports::Pattern);
        self.add(quote!(const FULL_TABLE: &#kind = &#value;));
        let start = number(dfa.start.index() * stride);
        let call = quote!(FULL_TABLE.verdict(ALPHABET, #start, haystack));
        (Machine { kind, value: quote!(*FULL_TABLE), stride }, call)
    }

    fn bare(&mut self, dfa: &Dfa) -> (TokenStream, (TokenStream, TokenStream)) {
        let start = number(dfa.start.index());
        let run = quote! {
            let (mut state, mut at) = (#start, 0);
            while at < haystack.len() && state != 0 {
                let (symbol, length) = ALPHABET.read(haystack, at);
                state = next(state, symbol);
                at += length;
            }
            at_end(state)
        };
        let (machine, body) =
            if suits_match(dfa) { (self.readable(dfa, true), run) } else { self.full_table(dfa) };
        (body, whole(dfa, &machine, &quote!(()), &quote!(())))
    }

    fn tuned(
        &mut self,
        dfa: &Dfa,
        drivers: &Drivers,
        streams: bool,
    ) -> (TokenStream, (TokenStream, TokenStream)) {
        let (table, last_resort) = self.full_table(dfa);
        let (kind, value) =
            drivers.bytewise.as_ref().map_or((quote!(()), quote!(())), |plan| bytewise(dfa, plan));
        self.add(quote!(const BYTEWISE: &#kind = &#value;));

        let mut body = TokenStream::new();
        if let Some(positions) = &drivers.fixed {
            self.add(fixed(positions));
            body.extend(quote!(if let Some(verdict) = FIXED.verdict(haystack) {
                return verdict;
            }));
        }
        let start = number(dfa.start.index());
        body.extend(match drivers.bytewise.as_ref().filter(|_| drivers.fixed.is_none()) {
            None => last_resort,
            Some(plan) => {
                let otherwise = if plan.beyond_ascii == BeyondAscii::Undecided {
                    last_resort
                } else {
                    quote!(0)
                };
                quote! {
                    match BYTEWISE.verdict(#start, haystack) {
                        Some(verdict) => verdict,
                        None => #otherwise,
                    }
                }
            }
        });
        let machine = if streams && suits_match(dfa) { self.readable(dfa, false) } else { table };
        let parameters = self.table_parameters(dfa);
        (
            body,
            whole(
                dfa,
                &machine,
                &quote!(Tuned<#kind, #parameters>),
                &quote!(Tuned(BYTEWISE, FULL_TABLE)),
            ),
        )
    }
}

/// The type and the value of the runtime's `Whole`.
fn whole(
    dfa: &Dfa,
    machine: &Machine,
    driver_kind: &TokenStream,
    driver: &TokenStream,
) -> (TokenStream, TokenStream) {
    let Machine { kind, value, stride } = machine;
    let start = number(dfa.start.index() * stride);
    let value =
        quote!(&Whole { alphabet: ALPHABET, machine: #value, start: #start, driver: #driver });
    (quote!(Whole<#kind, #driver_kind>), value)
}
