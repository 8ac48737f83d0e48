//! The functions that find the leftmost match, and the machine of a search stream.

use fa_automata::Error;
use fa_automata::stages::{Dfa, Nfa};
use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::machine::Reports;
use super::scanner::{runs, scanner};
use super::tokens::{bound, bytes, length, number};
use crate::plan::search::{Anchored, Rewind, SearchPlan, Slow, Strategy, Sweep};

/// With more states than this, going through a bit vector costs more than following the threads.
const MOST_BIT_STATES: usize = 4096;

impl Module<'_> {
    /// Adds `search` and `is_match`, and with `streams`, `SEARCH_STREAM`.
    pub fn search(&mut self, plan: &SearchPlan, nfa: &Nfa, streams: bool) -> Result<(), Error> {
        let before = &self.compiler.pipeline.alphabet.before;
        let simulates = matches!(
            plan.strategy,
            Strategy::Scanned { scanner: None, sweep: Sweep::Slow(Slow::Nfa), .. }
        );
        let by_bits = simulates && nfa.states.len() <= MOST_BIT_STATES;
        let (candidates, value) = match &plan.strategy {
            Strategy::Scanned { scanner: Some(plan), .. } => scanner(plan),
            _ => (quote!(Everywhere), quote!(Everywhere)),
        };
        self.add(quote!(const SCANNER: &#candidates = &#value;));
        let stream = match &plan.forward {
            Some(dfa) => {
                let (forward, machine) = self.searcher("Forward", dfa, before, Reports::Pattern);
                Some((
                    quote!(Anywhere<#machine, #candidates>),
                    quote!(&Anywhere(#forward, SCANNER)),
                ))
            }
            None => (streams || by_bits)
                .then(|| (self.bits("SEARCH_BITS", nfa, true), quote!(SEARCH_BITS))),
        };
        if let Some((kind, stream)) = stream.filter(|_| streams) {
            self.add(quote! {
                pub type SearchStream = #kind;
                pub const SEARCH_STREAM: &SearchStream = #stream;
            });
        }
        let strategy = self.strategy(plan, nfa)?;
        let is_match = if by_bits {
            quote!(SEARCH_BITS.is_match(haystack))
        } else {
            quote!(search().find(haystack, 0, &mut Cursor::default(), true).is_some())
        };
        self.add(quote! {
            #[inline(always)]
            pub fn search() -> &'static impl Search { const { &#strategy } }
            #[inline]
            pub fn is_match(haystack: &[u8]) -> bool { #is_match }
        });
        Ok(())
    }

    fn strategy(&mut self, plan: &SearchPlan, nfa: &Nfa) -> Result<TokenStream, Error> {
        Ok(match &plan.strategy {
            Strategy::Runs(plan) => runs(plan),
            Strategy::AtStart(anchored) => {
                let anchored = self.anchored(anchored, nfa, plan.longest)?;
                quote!(AtStart(#anchored))
            }
            Strategy::AtEnd(reverse) => {
                let reverse = self.reverse(reverse);
                quote!(AtEnd(#reverse))
            }
            Strategy::Scanned { min_length, scanner: candidates, anchored, sweep } => {
                let anchored = match anchored {
                    Some(anchored) => self.anchored(anchored, nfa, plan.longest)?,
                    None => quote!(&NoAttempt),
                };
                let sweeper = self.sweeper(sweep, &anchored, nfa, plan.longest)?;
                let selective = candidates.as_ref().is_some_and(|scanner| scanner.is_selective());
                let min_length = length(*min_length);
                quote!(Scanned {
                    min_length: #min_length,
                    selective: #selective,
                    candidates: SCANNER,
                    anchored: #anchored,
                    sweeper: #sweeper,
                })
            }
        })
    }

    /// A reference to the runtime's `Attempt`.
    pub(super) fn anchored(
        &mut self,
        anchored: &Anchored,
        nfa: &Nfa,
        longest: bool,
    ) -> Result<TokenStream, Error> {
        Ok(match anchored {
            Anchored::Literals(literals) => {
                let strings = literals.iter().map(|(string, _)| bytes(string));
                let verdicts = literals.iter().map(|(_, pattern)| number(pattern + 1));
                quote!(&Literals(&[#((#strings, #verdicts)),*]))
            }
            Anchored::Dfa(dfa) => {
                let before = &self.compiler.pipeline.alphabet.before;
                let (name, _) = self.searcher("Anchored", dfa, before, Reports::Pattern);
                quote!(#name)
            }
            Anchored::Nfa => self.pike(nfa, longest).map(|_| quote!(PIKE))?,
        })
    }

    fn reverse(&mut self, dfa: &Dfa) -> TokenStream {
        let (name, _) =
            self.searcher("Reverse", dfa, &self.compiler.pipeline.alphabet.after, Reports::Pattern);
        quote!(#name)
    }

    fn sweeper(
        &mut self,
        sweep: &Sweep,
        anchored: &TokenStream,
        nfa: &Nfa,
        longest: bool,
    ) -> Result<TokenStream, Error> {
        let mut slow = |slow: &Slow| match slow {
            Slow::Restarts => Ok(quote!(&Restarts(#anchored, ALPHABET))),
            Slow::Nfa => self.pike(nfa, longest).map(|_| quote!(PIKE)),
        };
        let back = match sweep {
            Sweep::Slow(kind) => return slow(kind),
            Sweep::TwoWay(Rewind::Again(kind, max)) => {
                let (sweeper, max) = (slow(kind)?, bound(*max));
                quote!(&Again(#sweeper, #max))
            }
            Sweep::TwoWay(Rewind::Width(width)) => {
                let width = length(*width);
                quote!(&Width(#width))
            }
            Sweep::TwoWay(Rewind::Dfa(dfa)) => self.reverse(dfa),
        };
        Ok(quote!(&TwoWay(FORWARD, #back)))
    }
}
